// Cells that abut in a row, or that short nets tie across rows, form clusters in which no cell and no
// row gains by moving alone. With the order in each row fixed, the best positions of all the cells in
// a window are a linear program of differences, whose dual is a flow of least cost (Brenner and Vygen).
// Its solution moves each such cluster as a whole.
import { groupByKey, type CompressedRows, type Random } from 'placeflow/core';
import { minCostFlow } from '../../numeric/network-flow/min-cost-flow.js';
import type { RowProblem } from './row-problem.js';

/** A window's rows, and about how many cells it has in each. The simplex is slow on more. */
const WINDOW_ROWS = 12;
const WINDOW_CELLS = 32;
/** Larger nets are left out of the model. The move is priced exactly all the same. */
const LARGEST_NET = 64;
const OUTSIDE = -1;
/** A move must gain this much, in the integer units of the cost, so that rounding cannot cycle. */
const GAIN = -0.5;
const [RIGHT, LEFT] = [0, 2];

/** How far a side of the pin lies from its cell's centre. */
function edgeOf(pinBox: Int32Array, pin: number, side: number, flipped: number): number {
  return flipped ? 0 - pinBox[4 * pin + (side ^ 2)] : pinBox[4 * pin + side];
}

/** The nets of each cell. */
function netsOfCells({ nets, lists }: RowProblem): CompressedRows {
  const { netCount, netStart, pinCell } = nets;
  const pinNet = new Int32Array(netStart[netCount]);
  for (let net = 0; net < netCount; net++) pinNet.fill(net, netStart[net], netStart[net + 1]);
  const { start, items } = groupByKey(pinCell.subarray(0, pinNet.length), lists.cellCount);
  return { start, items: items.map((pin) => pinNet[pin]) };
}

/** Unknown shifts under bounds on their differences. Unknown 0 stands for all that is still. */
class Differences {
  private readonly supply = [0];
  private readonly tail: number[] = [];
  private readonly head: number[] = [];
  private readonly cost: number[] = [];

  /** A new unknown, of which each unit costs so much. */
  add(price: number): number {
    return this.supply.push(-price) - 1;
  }

  /** Asks that `high` − `low` is at least `least`. */
  require(low: number, high: number, least: number): void {
    this.tail.push(low);
    this.head.push(high);
    this.cost.push(-least);
  }

  solve(): Float64Array {
    const { supply, tail, head, cost } = this;
    const { potential } = minCostFlow({ supply, tail, head, cost });
    return potential.map((value) => value - potential[0]);
  }
}

class WindowShifter {
  private readonly unknownOf: Int32Array;
  private readonly lastWindowOf: Int32Array;
  private readonly netsOf: CompressedRows;
  private window = 0;

  constructor(private readonly problem: RowProblem) {
    this.unknownOf = new Int32Array(problem.lists.next.length).fill(OUTSIDE);
    this.lastWindowOf = new Int32Array(problem.nets.netCount);
    this.netsOf = netsOfCells(problem);
  }

  shift(cells: Int32Array): void {
    const { unknownOf, problem } = this;
    const { kernel, lists, perSite } = problem;
    const { start, items: nets } = this.netsOf;
    const program = new Differences();
    this.window++;
    for (const cell of cells) unknownOf[cell] = program.add(0);
    for (const cell of cells) {
      this.keepApart(program, cell, lists.next[cell]);
      if (unknownOf[lists.previous[cell]] === OUTSIDE)
        this.keepApart(program, lists.previous[cell], cell);
      for (let at = start[cell]; at < start[cell + 1]; at++) this.addNet(program, nets[at]);
    }
    const shifts = program.solve();
    kernel.beginMove();
    for (const cell of cells) {
      // Gaps are whole sites, so rounding keeps the cells apart.
      const sites = Math.round(shifts[unknownOf[cell]] / perSite);
      if (sites !== 0) kernel.addSlide(cell, lists.site[cell] + sites);
      unknownOf[cell] = OUTSIDE;
    }
    kernel.makeIfUnder(GAIN);
  }

  private keepApart(program: Differences, left: number, right: number): void {
    const { site, width } = this.problem.lists;
    const gap = site[right] - site[left] - width[left];
    const [low, high] = [left, right].map((node) => Math.max(0, this.unknownOf[node]));
    program.require(low, high, -gap * this.problem.perSite);
  }

  /** Two more unknowns are the net's edges, which hold all its pins between them. */
  private addNet(program: Differences, net: number): void {
    const { problem, unknownOf, lastWindowOf } = this;
    const { netStart: start, pinCell, pinBox, fixedBox } = problem.nets;
    if (lastWindowOf[net] === this.window || start[net + 1] - start[net] > LARGEST_NET) return;
    lastWindowOf[net] = this.window;
    const rightEdge = program.add(problem.weight[net]);
    const leftEdge = program.add(-problem.weight[net]);
    let stillRight = fixedBox[4 * net + RIGHT];
    let stillLeft = fixedBox[4 * net + LEFT];
    for (let at = start[net]; at < start[net + 1]; at++) {
      const cell = pinCell[at];
      const centre = problem.centreX(cell);
      const right = centre + edgeOf(pinBox, at, RIGHT, problem.flipped[cell]);
      const left = centre + edgeOf(pinBox, at, LEFT, problem.flipped[cell]);
      if (unknownOf[cell] === OUTSIDE) {
        stillRight = Math.max(stillRight, right);
        stillLeft = Math.min(stillLeft, left);
      } else {
        program.require(unknownOf[cell], rightEdge, right);
        program.require(leftEdge, unknownOf[cell], -left);
      }
    }
    if (stillRight < stillLeft) return;
    program.require(0, rightEdge, stillRight);
    program.require(leftEdge, 0, -stillLeft);
  }
}

/** Tiles the lanes with windows, from a random corner, and gives each its best positions. */
export function shiftClusters(problem: RowProblem, random: Random): void {
  const { cellCount, lane, site } = problem.lists;
  const rows = WINDOW_ROWS;
  const sites = Math.ceil(WINDOW_CELLS * problem.meanWidth);
  const [firstLane, firstSite] = [random.integer(rows), random.integer(sites)];
  const columnOf = site.subarray(0, cellCount).map((own) => (own + firstSite) / sites);
  const columns = 1 + columnOf.reduce((most, column) => Math.max(most, column), 0);
  const windowOf = columnOf.map(
    (column, cell) => column + columns * Math.floor((lane[cell] + firstLane) / rows),
  );
  const windowCount = columns * Math.ceil(problem.frames.length / rows + 1);
  const { start, items } = groupByKey(windowOf, windowCount);
  const shifter = new WindowShifter(problem);
  for (let window = 0; window < windowCount; window++) {
    if (start[window + 1] > start[window])
      shifter.shift(items.subarray(start[window], start[window + 1]));
  }
}
