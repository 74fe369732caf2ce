import {
  CellKind,
  cellParts,
  cellRect,
  copyPlacement,
  coreBox,
  InputError,
  legalRows,
  nameAt,
  PlacementRules,
  Status,
  type Placement,
  type Rect,
} from 'placeflow/core';
import { runAtOnce, runAwaiting, type Steps } from '../steps.js';
import { abacusByStripes } from './abacus-stripes.js';
import { abacus } from './abacus.js';
import { BlockSpots } from './block-spots.js';
import { clearRows } from './clear-rows.js';
import { Clearance, standOf } from './clearance.js';
import { padded, unpadded } from './padded.js';
import { utilization } from './require-rows.js';
import { rowGroups, type RowGroup } from './row-groups.js';
import { RowSpace, softRects, TOLERANCE, type RowDesign } from './row-space.js';
import { writeStands, type RowThreads } from './stripes.js';
import { TallCells } from './tall-cells.js';

type Progress = (fraction: number) => void;

/** Gives group after group its places. Each method returns a cell that found none, if there is one. */
class Legalizer {
  private readonly clearance: Clearance;
  /** What the groups so far have filled, and of that the standard cells. */
  private readonly taken: Rect[] = [];
  private readonly standard: Rect[] = [];
  private readonly isSettled: Uint8Array;

  /** `design` is padded, and its placement is written to. */
  constructor(
    private readonly design: RowDesign,
    private readonly rules: PlacementRules,
    private readonly threads?: RowThreads,
  ) {
    this.clearance = new Clearance(design, rules);
    this.isSettled = design.placement.status.map((status) => Number(status >= Status.Fixed));
  }

  /** Leaves the soft areas free if it can. */
  *legalize(group: RowGroup, progress: Progress): Steps<number | undefined> {
    const { netlist, floorplan, placement } = this.design;
    const { cells, rows, region, isBlocks, inSoftArea } = group;
    const areas = this.rules
      .closedAreas(placement)
      .filter(({ kind, owner }) => !isBlocks && (kind === 'blockage' || this.isSettled[owner]));
    const space = RowSpace.of(this.design, rows)
      .within(floorplan, region)
      .without([...this.taken, ...areas.filter(({ soft }) => !soft)]);
    let area = 0;
    for (let at = 0; at < cells.length; at++)
      area += netlist.cellWidth[cells[at]] * netlist.cellHeight[cells[at]];
    const spared = space.sparing(inSoftArea ? [] : softRects(areas, floorplan), area);
    this.prepare(cells);
    const wished = copyPlacement(placement);
    let stranded: number | undefined;
    for (const own of new Set([spared, space])) {
      this.restore(wished);
      stranded =
        group.height === Infinity
          ? this.legalizeTall(group, own, wished)
          : yield* this.legalizeShort(group, own, wished, progress);
      if (stranded === undefined) break;
    }
    return stranded;
  }

  /** The cells are obstacles to all later groups. */
  settle({ cells }: RowGroup): void {
    const { netlist, placement, library } = this.design;
    for (const cell of cells) {
      const isStandard = netlist.cellKind[cell] === CellKind.Standard;
      this.isSettled[cell] = 1;
      if (isStandard) this.standard.push(cellRect(netlist, placement, cell));
      if (this.rules.padding(cell) > 0) this.taken.push(this.standard.at(-1)!);
      else this.taken.push(...cellParts(netlist, placement, cell, library));
    }
  }

  /** Stands each cell as it may where it wishes to be: on the die, and in the middle if unplaced. */
  private prepare(cells: Int32Array): void {
    const { netlist, floorplan, placement } = this.design;
    const { x, y, orientation, status } = placement;
    const { die } = floorplan;
    const core = coreBox(floorplan);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (status[cell] === Status.Unplaced) {
        x[cell] = (core.left + core.right - netlist.cellWidth[cell]) / 2;
        y[cell] = (core.bottom + core.top - netlist.cellHeight[cell]) / 2;
      }
      x[cell] = Math.max(die.left, Math.min(die.right, x[cell]));
      y[cell] = Math.max(die.bottom, Math.min(die.top, y[cell]));
      orientation[cell] = this.rules.nearestOrientation(cell, orientation[cell]);
      status[cell] = Status.Placed;
    }
  }

  private restore({ x, y, orientation }: Placement): void {
    const { placement } = this.design;
    placement.x.set(x);
    placement.y.set(y);
    placement.orientation.set(orientation);
  }

  /** Tries ever tighter ways: keeping what is legal, by size alone, and packed from a corner. */
  private legalizeTall(group: RowGroup, space: RowSpace, wished: Placement): number | undefined {
    const { floorplan, placement } = this.design;
    if (this.placeOneByOne(group, space, true) === undefined) return undefined;
    this.restore(wished);
    if (this.placeOneByOne(group, space, false) === undefined) return undefined;
    const corner = coreBox(floorplan);
    for (const cell of group.cells) {
      placement.x[cell] = corner.left;
      placement.y[cell] = corner.bottom;
    }
    return this.placeOneByOne(group, space, false);
  }

  /** The largest first. With `keepLegal`, those that already stand legally are served before. */
  private placeOneByOne(group: RowGroup, space: RowSpace, keepLegal: boolean): number | undefined {
    const { design, rules, clearance } = this;
    const { netlist, floorplan, placement } = design;
    const sites = new TallCells(design, rules, clearance, space.without([]), [...this.standard]);
    const spots = group.isBlocks ? new BlockSpots(design, rules, this.taken) : undefined;
    const placed: number[] = [];
    const place = (cell: number, reach: number): boolean => {
      let stand = sites.find(cell, reach);
      // A macro wastes fewer sites on the rows' grid, which is worth a row's height of way.
      const way = stand && Math.hypot(stand.x - placement.x[cell], stand.y - placement.y[cell]);
      stand =
        spots?.find(cell, way === undefined ? reach : way - floorplan.rows[0].height) ?? stand;
      if (!stand) return false;
      sites.put(stand);
      spots?.add(cell);
      placed.push(cell);
      return true;
    };
    const area = (cell: number): number => netlist.cellWidth[cell] * netlist.cellHeight[cell];
    const stranded = [...group.cells]
      .sort((a, b) => area(b) - area(a))
      .filter((cell) => !(keepLegal && place(cell, TOLERANCE)))
      .find((cell) => !place(cell, Infinity));
    if (stranded !== undefined)
      for (const cell of placed) clearance.remove(standOf(placement, cell));
    return stranded;
  }

  private *legalizeShort(
    { cells }: RowGroup,
    space: RowSpace,
    wished: Placement,
    progress: Progress,
  ): Steps<number | undefined> {
    const { rules, clearance } = this;
    const { netlist, floorplan, placement } = this.design;
    const { orientation } = placement;
    const gap = (left: number, right: number): number =>
      clearance.gap(left, orientation[left], right, orientation[right]);
    const widths = netlist.cellWidth;
    const turnedIn = (cell: number, row: number): number =>
      floorplan.keepsOrientation ? orientation[cell] : (orientation[cell] & 1) | (row & 2);
    const stripes = clearance.binds
      ? undefined
      : yield* abacusByStripes(space.levels, cells, widths, placement, progress, this.threads);
    for (const stands of stripes ?? []) {
      const { cells: own, orientation: turns } = stands;
      for (let at = 0; at < own.length; at++) turns[at] = turnedIn(own[at], turns[at]);
      writeStands(stands, placement);
    }
    if (stripes) return undefined;
    const rows = abacus(
      space.levels,
      cells,
      widths,
      placement,
      progress,
      clearance.reach > 0 ? gap : undefined,
    );
    if (typeof rows === 'number') return rows;
    if (clearance.binds) return clearRows(rows, placement, wished, widths, rules, clearance);
    for (const row of rows)
      for (const cell of row.cells) orientation[cell] = turnedIn(cell, row.segment.orientation);
    return undefined;
  }
}

function* legalize(given: RowDesign, progress: Progress, threads?: RowThreads): Steps<Placement> {
  const [fault] = legalRows.faults(given, given);
  if (fault === undefined) return copyPlacement(given.placement);
  const rules = new PlacementRules(given);
  const wide = padded(given, rules);
  const design = { ...wide, placement: copyPlacement(wide.placement) };
  const { netlist, placement } = design;
  const legalizer = new Legalizer(design, rules, threads);
  const groups = rowGroups(design, rules);
  let done = 0;
  for (const group of groups) {
    const { length } = group.cells;
    const stranded = yield* legalizer.legalize(group, (fraction) =>
      progress((done + fraction * length) / netlist.cellCount),
    );
    if (stranded !== undefined) {
      const share = utilization(wide, groups, RowSpace.of(wide).segments);
      throw new InputError(
        `cell ${nameAt(netlist.cellNames, stranded)} cannot fit: at a utilization of ${(100 * share).toFixed(1)}%, ` +
          'no packing was found that leaves a legal place of its size; give the design more rows, or fewer cells',
      );
    }
    done += length;
    if (group !== groups.at(-1)) legalizer.settle(group);
  }
  return wide === given ? placement : unpadded(placement, rules);
}

/**
 * A legal placement near the design's own, which is the same if that is legal. Throws an
 * `InputError` if it finds none.
 */
export function legalizeRows(design: RowDesign, progress: Progress = () => {}): Placement {
  return runAtOnce(legalize(design, progress));
}

/** The result of `legalizeRows`, found on the threads of a stage whose plugin has `rowTasks`. */
export function legalizeRowsOnThreads(
  design: RowDesign,
  progress: Progress,
  threads: RowThreads,
): Promise<Placement> {
  return runAwaiting(legalize(design, progress, threads));
}
