import type { Point, Rect } from 'placeflow/core';
import type { ChargedLayer } from './charges.js';
import type { BinGrid } from '../../numeric/bin-grid.js';
import type { Centres, ElectrostaticProblem } from './problem.js';
import type { Heap } from './records.js';

/** Bodies in one task. */
export const BODIES_PER_TASK = 256;
/** Bodies lie in memory by strips of this many rows of bins, each from left to right. */
const STRIP_ROWS = 16;

/** The slots of one layer: its nodes from `cells`, and then its fillers from `fillers` to `end`. */
export interface SlotRange {
  readonly cells: number;
  readonly fillers: number;
  readonly end: number;
}

/** The kernels take two bodies at a time, so an odd count ends with one that nothing acts on. */
const even = (count: number): number => count + (count & 1);

/** A node's side in bins. It spans at least √2 of them, which smooths the density (as in ePlace). */
function footprint(side: number, bin: number, bins: number): number {
  return Math.min(bins, Math.max(Math.SQRT2, side / bin));
}

/** For each entry its rank when they are ordered by their keys. The ranks take the keys' place. */
function rankByKey(keys: Int32Array, keyCount: number): void {
  const next = new Int32Array(keyCount + 1);
  for (let entry = 0; entry < keys.length; entry++) next[keys[entry] + 1]++;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  for (let entry = 0; entry < keys.length; entry++) keys[entry] = next[keys[entry]]++;
}

/**
 * A rank for each entry of a layer, so that neighbours in memory are neighbours on the die. Within a task
 * they go by the tiles that they need, so that the kernels' branches are foreseen.
 */
function memoryRanks(
  { x, y }: Centres,
  width: Float64Array,
  { grid, nodes }: ChargedLayer,
): Int32Array {
  const { columns, rows, binWidth } = grid;
  const ranks = new Int32Array(nodes.length);
  const perStrip = Math.ceil(columns / 4);
  for (let entry = 0; entry < nodes.length; entry++) {
    const strip = Math.floor(grid.rowAt(y[nodes[entry]]) / STRIP_ROWS);
    ranks[entry] = strip * perStrip + (grid.columnAt(x[nodes[entry]]) >> 2);
  }
  rankByKey(ranks, Math.ceil(rows / STRIP_ROWS) * perStrip);
  for (let entry = 0; entry < nodes.length; entry++) {
    const tiles = Math.min(3, Math.ceil(width[nodes[entry]] / binWidth) >> 2);
    ranks[entry] = 4 * Math.floor(ranks[entry] / BODIES_PER_TASK) + tiles;
  }
  rankByKey(ranks, 4 * Math.ceil(nodes.length / BODIES_PER_TASK));
  return ranks;
}

/**
 * The nodes and fillers as the kernels hold them, each in a slot. Fixed nodes take the last slots.
 * assembly/records.ts describes the arrays. They are written in the nodes' order, since scattered writes
 * wait less for memory than scattered reads.
 */
export class BodyRecords {
  readonly slotOf: Int32Array;
  readonly ranges: SlotRange[] = [];
  readonly movableCount: number = 0;
  readonly positions: Float32Array;
  readonly majors: Float32Array;
  readonly slopes: Float32Array;
  readonly lows: Float32Array;
  readonly highs: Float32Array;
  readonly footprints: Float32Array;
  readonly densities: Float32Array;
  readonly charges: Float32Array;
  readonly pinWeights: Float32Array;

  constructor(
    heap: Heap,
    problem: ElectrostaticProblem,
    layers: readonly ChargedLayer[],
    private readonly origin: Point,
    likely: Centres,
  ) {
    let fixedCount = problem.layerOf.length;
    for (const { nodes, fillers } of layers) {
      const cells = this.movableCount;
      const firstFiller = cells + even(nodes.length);
      this.movableCount = firstFiller + even(fillers.x.length);
      this.ranges.push({ cells, fillers: firstFiller, end: this.movableCount });
      fixedCount -= nodes.length;
    }
    const { movableCount } = this;
    this.slotOf = new Int32Array(problem.layerOf.length);
    this.positions = heap.floats(2 * (movableCount + fixedCount));
    this.majors = heap.floats(2 * movableCount);
    this.slopes = heap.floats(2 * movableCount);
    this.lows = heap.floats(2 * movableCount);
    this.highs = heap.floats(2 * movableCount);
    this.footprints = heap.floats(2 * movableCount);
    this.densities = heap.floats(movableCount);
    this.charges = heap.floats(movableCount).fill(1);
    this.pinWeights = heap.floats(movableCount);
    layers.forEach((layer, index) => {
      const { cells, fillers } = this.ranges[index];
      this.writeNodes(problem, layer, memoryRanks(likely, problem.width, layer), cells);
      this.writeFillers(layer, fillers);
    });
    this.writeFixed(problem);
    this.majors.set(this.positions.subarray(0, 2 * movableCount));
  }

  private writeNodes(
    { x, y, width, height, confined }: ElectrostaticProblem,
    { grid, nodes, charge }: ChargedLayer,
    ranks: Int32Array,
    firstSlot: number,
  ): void {
    const confines = confined?.size ? confined : undefined;
    for (let entry = 0; entry < nodes.length; entry++) {
      const node = nodes[entry];
      const slot = (this.slotOf[node] = firstSlot + ranks[entry]);
      this.writeRange(
        slot,
        x[node],
        y[node],
        width[node],
        height[node],
        confines?.get(node) ?? grid.box,
      );
      this.writeCharge(slot, grid, width[node], height[node], charge[entry]);
    }
  }

  private writeFillers({ grid, fillers: { x, y, charge } }: ChargedLayer, firstSlot: number): void {
    const side = Math.sqrt(charge);
    for (let filler = 0; filler < x.length; filler++) {
      this.writeRange(firstSlot + filler, x[filler], y[filler], side, side, grid.box);
      this.writeCharge(firstSlot + filler, grid, side, side, charge);
    }
  }

  private writeFixed({ x, y, layerOf }: ElectrostaticProblem): void {
    for (let node = 0, slot = this.movableCount; node < layerOf.length; node++) {
      if (layerOf[node] >= 0) continue;
      this.positions[2 * slot] = x[node] - this.origin.x;
      this.positions[2 * slot + 1] = y[node] - this.origin.y;
      this.slotOf[node] = slot++;
    }
  }

  private writeRange(
    slot: number,
    x: number,
    y: number,
    width: number,
    height: number,
    box: Rect,
  ): void {
    const { positions, lows, highs, origin } = this;
    const marginX = Math.min(width, box.right - box.left) / 2;
    const marginY = Math.min(height, box.top - box.bottom) / 2;
    const left = (lows[2 * slot] = box.left + marginX - origin.x);
    const bottom = (lows[2 * slot + 1] = box.bottom + marginY - origin.y);
    const right = (highs[2 * slot] = box.right - marginX - origin.x);
    const top = (highs[2 * slot + 1] = box.top - marginY - origin.y);
    positions[2 * slot] = Math.max(left, Math.min(right, x - origin.x));
    positions[2 * slot + 1] = Math.max(bottom, Math.min(top, y - origin.y));
  }

  private writeCharge(
    slot: number,
    grid: BinGrid,
    width: number,
    height: number,
    charge: number,
  ): void {
    // A node that claims more than its own area swells to hold it.
    const swelling = width * height > 0 ? Math.sqrt(Math.max(1, charge / (width * height))) : 1;
    const columns = footprint(swelling * width, grid.binWidth, grid.columns);
    const rows = footprint(swelling * height, grid.binHeight, grid.rows);
    this.footprints[2 * slot] = columns;
    this.footprints[2 * slot + 1] = rows;
    this.densities[slot] = charge / (columns * rows * grid.binArea);
    this.charges[slot] = charge;
  }

  /** Turns the movable bodies about the origin. Their next step brings them back within their ranges. */
  turn(angle: number): void {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const points of [this.positions, this.majors]) {
      for (let at = 0; at < 2 * this.movableCount; at += 2) {
        const x = points[at];
        points[at] = cos * x - sin * points[at + 1];
        points[at + 1] = sin * x + cos * points[at + 1];
      }
    }
  }

  /** Moves everything to the given copy of `positions`, at rest. */
  restore(positions: Float32Array): void {
    this.positions.set(positions);
    this.majors.set(positions.subarray(0, this.majors.length));
    this.slopes.fill(0);
  }
}
