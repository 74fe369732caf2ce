import { groupByKey, InputError, nameAt } from 'placeflow/core';
import { loadKernel } from '../../numeric/kernels/load-kernel.js';
import type { Clearance, Stand } from '../rows/clearance.js';
import { sitesOf } from '../rows/row-space.js';
import { gathered, type Stands } from '../rows/stripes.js';
import { BIN_ROWS, laneAt, type Floor } from './floor.js';
import { lastSiteOf, openLanes, type LaneFrame, type LaneLists } from './lanes.js';
import { localNets, type LocalNets, type Wiring } from './local-nets.js';
import { MoveGuard } from './move-guard.js';
import type { WireKernel } from './wire-kernel.js';

export interface Objective {
  /** One for each net. */
  readonly weights: ArrayLike<number>;
  /** No bin may grow denser than this. */
  readonly density?: number;
  /** For each cell the width that it counts for in its bin, where that is not its own. */
  readonly claims?: ArrayLike<number>;
  /** For each cell 1 if it may be mirrored from left to right. */
  readonly mayFlip: Uint8Array;
}

/** About how many integer steps a row is high. */
const STEPS_IN_ROW = 1024;
/** Estimates count a net for no more than this many mean weights. Prices are exact all the same. */
const HEAVIEST = 8;
/** A weave follows 16 leads. They must span two cells, and are of most use at four to a mean cell. */
const UNITS_IN_CELL = { least: 4, most: 16 };
/** The share of the cells whose widths a weave's unit must divide, since only those can cross. */
const CROSSING_SHARE = 0.9;

/** The sites in a unit of the weave, or 0 if none suits the widths. */
function weaveUnit(widths: Int32Array, meanWidth: number): number {
  const coarsest = Math.max(1, Math.floor(meanWidth / UNITS_IN_CELL.least));
  for (let unit = coarsest; unit >= meanWidth / UNITS_IN_CELL.most; unit--) {
    let count = 0;
    for (let cell = 0; cell < widths.length; cell++) if (widths[cell] % unit === 0) count++;
    if (count >= CROSSING_SHARE * widths.length) return unit;
  }
  return 0;
}

/** The cells lane by lane and from left to right, with their lanes and sites. */
function byPosition({ netlist, placement }: Wiring, cells: Int32Array, floor: Floor): Int32Array[] {
  const [x, y] = [gathered(placement.x, cells), gathered(placement.y, cells)];
  const [lanes, sites] = [new Int32Array(cells.length), new Int32Array(cells.length)];
  const columns = new Int32Array(cells.length);
  const sitesInColumn = Math.ceil((lastSiteOf(floor.lanes) + 1) / cells.length);
  for (let index = 0; index < cells.length; index++) {
    const lane = (lanes[index] = laneAt(floor, x[index], y[index]));
    if (lane < 0) throw notLegal(netlist, cells[index]);
    sites[index] = Math.floor((x[index] - floor.lanes[lane].origin) / floor.siteWidth + 0.5);
    columns[index] = sites[index] / sitesInColumn;
  }
  const across = groupByKey(columns, cells.length).items;
  const order = gathered(across, groupByKey(gathered(lanes, across), floor.lanes.length).items);
  return [cells, lanes, sites].map((values) => gathered(values, order));
}

function notLegal({ cellNames }: Wiring['netlist'], cell: number): InputError {
  return new InputError(
    `cell ${nameAt(cellNames, cell)} does not stand on free sites; run legalize/abacus before detailed placement`,
  );
}

/** Cells that share segments of one height and one site width, made ready for moves. */
export class RowProblem {
  private moveGuard?: MoveGuard;
  readonly kernel = loadKernel<WireKernel>('wires', {
    noteStep: (cell: number, lane: number, site: number, flip: number) =>
      this.moveGuard!.note(cell, lane, site, flip),
    allowsMove: () => Number(this.moveGuard!.allows()),
  });
  readonly lists: LaneLists;
  readonly nets: LocalNets;
  readonly weight: Float64Array;
  /** 1 for each cell that has been mirrored from left to right. */
  readonly flipped: Int32Array;
  /** In sites. */
  readonly meanWidth: number;
  /** These four are in the integer units of the cost. */
  readonly frames: readonly LaneFrame[];
  readonly rowHeight: number;
  readonly perSite: number;
  private readonly halfWidth: Int32Array;
  /** The design's number for each cell. They are renumbered by position, to keep memory near. */
  readonly cells: Int32Array;
  /** Each cell's orientation at the start. */
  private readonly turns: Uint8Array;

  constructor(
    private readonly design: Wiring,
    given: Int32Array,
    private readonly floor: Floor,
    { weights, density = 1, claims, mayFlip }: Objective,
  ) {
    const { floorplan, placement } = design;
    const { lanes, siteWidth, rowHeight, left, bottom } = floor;
    const [cells, laneOf, siteOf] = byPosition(design, given, floor);
    this.cells = cells;
    this.turns = gathered(placement.orientation, cells);
    this.perSite = Math.ceil((STEPS_IN_ROW * siteWidth) / rowHeight);
    const scale = this.perSite / siteWidth;
    this.rowHeight = rowHeight * scale;
    this.frames = lanes.map((lane) => ({
      x: Math.round((lane.origin - left) * scale),
      y: Math.round((lane.y - bottom) * scale),
      mirror: floorplan.keepsOrientation ? 0 : lane.orientation & 2,
    }));
    this.nets = localNets(design, cells, this.turns, { left, bottom, scale });
    this.weight = new Float64Array(this.nets.netCount);
    this.halfWidth = new Int32Array(cells.length);

    const viewLists = openLanes(this.kernel, lanes, this.frames, cells.length);
    const { netCount, pinCell } = this.nets;
    const flipped = this.kernel.allocateWires(cells.length, pinCell.length, netCount, this.perSite);
    this.meanWidth = this.addCells(laneOf, siteOf, gathered(mayFlip, cells), scale);
    this.addNets(weights);
    if (density < 1 || claims) this.limitDensity(density, claims);
    const unit = weaveUnit(viewLists().width.subarray(0, cells.length), this.meanWidth);
    this.kernel.prepareSweeps(this.rowHeight, this.meanWidth, unit);
    this.lists = viewLists();
    this.flipped = new Int32Array(this.kernel.memory.buffer, flipped >>> 0, cells.length);
  }

  /** In the units of the cost. */
  centreX(cell: number): number {
    const { lane, site } = this.lists;
    return this.frames[lane[cell]].x + site[cell] * this.perSite + this.halfWidth[cell];
  }

  /** From now on the kernel makes only moves that the clearance allows. */
  guard(clearance: Clearance): void {
    const reach = clearance.reach < 0 ? -1 : clearance.reach / this.floor.siteWidth;
    this.moveGuard = new MoveGuard(this, clearance, reach);
    this.kernel.guardMoves();
  }

  /** The design's cell for one of ours, at that site and mirrored once more if `flip` is 1. */
  standAt(index: number, lane: number, site: number, flip: number): Stand {
    const { origin, y, orientation } = this.floor.lanes[lane];
    const { keepsOrientation } = this.design.floorplan;
    const mirrored = this.turns[index] ^ this.flipped[index] ^ flip;
    return {
      cell: this.cells[index],
      x: origin + site * this.floor.siteWidth,
      y,
      orientation: keepsOrientation ? mirrored : (mirrored & 1) | (orientation & 2),
    };
  }

  /** Where the cells now stand. */
  stands(): Stands {
    const { cells } = this;
    const { lane, site } = this.lists;
    const [x, y] = [new Float64Array(cells.length), new Float64Array(cells.length)];
    const orientation = new Uint8Array(cells.length);
    for (let index = 0; index < cells.length; index++) {
      const stand = this.standAt(index, lane[index], site[index], 0);
      x[index] = stand.x;
      y[index] = stand.y;
      orientation[index] = stand.orientation;
    }
    return { cells, x, y, orientation };
  }

  /** Returns their mean width in sites. */
  private addCells(
    lanes: Int32Array,
    sites: Int32Array,
    mayFlip: Uint8Array,
    scale: number,
  ): number {
    const { kernel, cells, halfWidth } = this;
    const { netlist } = this.design;
    const { pinCounts } = this.nets;
    const widths = gathered(netlist.cellWidth, cells);
    const heights = gathered(netlist.cellHeight, cells);
    let total = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      const width = sitesOf(widths[cell], this.floor.siteWidth);
      total += width;
      kernel.setShape(cell, width, 0, mayFlip[cell]);
      if (!kernel.insert(cell, lanes[cell], sites[cell])) throw notLegal(netlist, cells[cell]);
      halfWidth[cell] = (widths[cell] * scale + 1) / 2;
      kernel.setCell(cell, halfWidth[cell], (heights[cell] * scale + 1) / 2, pinCounts[cell]);
    }
    return total / cells.length;
  }

  private addNets(weights: ArrayLike<number>): void {
    const { kernel, weight } = this;
    const { netCount, designNet, netStart, pinCell, pinBox: box, fixedBox: fixed } = this.nets;
    let total = 0;
    for (let net = 0; net < netCount; net++) total += weight[net] = weights[designNet[net]];
    const heaviest = (HEAVIEST * total) / netCount || 1;
    kernel.scaleEstimates(heaviest);
    for (let net = 0; net < netCount; net++) {
      kernel.openNet(weight[net], Math.min(0x7fff, (0x8000 * weight[net]) / heaviest + 0.5));
      for (let pin = netStart[net], at = 4 * pin; pin < netStart[net + 1]; pin++, at += 4)
        kernel.addPin(pinCell[pin], box[at], box[at + 1], box[at + 2], box[at + 3]);
      kernel.closeNet(fixed[4 * net], fixed[4 * net + 1], fixed[4 * net + 2], fixed[4 * net + 3]);
    }
  }

  private limitDensity(target: number, claims?: ArrayLike<number>): void {
    const { cellWidth } = this.design.netlist;
    this.cells.forEach((cell, index) =>
      this.kernel.setClaim(index, claims ? claims[cell] / cellWidth[cell] : 1),
    );
    const side = BIN_ROWS * this.rowHeight;
    const sites = Math.max(1, Math.round(side / this.perSite));
    const columns = Math.floor(lastSiteOf(this.floor.lanes) / sites) + 1;
    this.kernel.limitDensity(target, sites, side, columns);
  }
}
