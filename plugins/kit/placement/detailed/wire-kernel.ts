import type { LaneKernel } from './lanes.js';

type Box = [right: number, top: number, left: number, bottom: number];

/** Legal moves on one die, priced by weighted wirelength. See assembly/wires.kernel.ts. */
export interface WireKernel extends LaneKernel {
  allocateWires(cells: number, pins: number, nets: number, perSite: number): number;
  setCell(cell: number, halfWidth: number, halfHeight: number, pinCount: number): void;
  /** `share` is the weight over the one that `scaleEstimates` names, in fifteen binary places. */
  openNet(weight: number, share: number): void;
  addPin(cell: number, ...offset: Box): void;
  closeNet(...fixed: Box): void;
  scaleEstimates(weightOfFullShare: number): void;
  setClaim(cell: number, factor: number): void;
  limitDensity(target: number, binSites: number, binHeight: number, columns: number): void;
  /** The height is in the units of the cost, and the others are sites. A `weaveUnit` of 0 leaves weaving out. */
  prepareSweeps(rowHeight: number, meanWidth: number, weaveUnit: number): void;
  /** Has the imports `noteStep` and `allowsMove` judge each move before it is made. */
  guardMoves(): void;

  /** The last node of the lane that starts at or before the site. */
  find(lane: number, site: number): number;
  /** Sends each cell towards the region in which its nets are shortest, where that gains. */
  swapCells(rowHeight: number): void;

  beginMove(): void;
  /** Adds to the move a cell that keeps its lane and its order. */
  addSlide(cell: number, site: number): void;
  /** Makes the move if it costs less than the bound and overfills no bin. Otherwise returns 0. */
  makeIfUnder(bound: number): number;
  /** The sum of the prices of the moves that were made. */
  growth(): number;
}
