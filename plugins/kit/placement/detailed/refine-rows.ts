import { cellParts, InputError, legalRows, PlacementRules, type Placement } from 'placeflow/core';
import { Clearance, standOf } from '../rows/clearance.js';
import { padded, unpadded } from '../rows/padded.js';
import { rowGroups, type RowGroup } from '../rows/row-groups.js';
import {
  RowSpace,
  sitesOf,
  softRects,
  TOLERANCE,
  type RowDesign,
  type Segment,
} from '../rows/row-space.js';
import { type RowThreads } from '../rows/stripes.js';
import { runAtOnce, runAwaiting, type Steps } from '../steps.js';
import { claimedWidths } from './claims.js';
import { floorOf, laneAt, type Floor } from './floor.js';
import { Rounds, type Refinement } from './rounds.js';

/** The cells that stand wholly on the floor. */
function standingOn(
  { netlist, placement: { x, y } }: RowDesign,
  cells: Int32Array,
  floor: Floor,
): Int32Array {
  const standing = new Int32Array(cells.length);
  let count = 0;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    const sites = sitesOf(netlist.cellWidth[cell], floor.siteWidth);
    if (sites > 0 && laneAt(floor, x[cell], y[cell], sites) >= 0) standing[count++] = cell;
  }
  return standing.subarray(0, count);
}

/** The cells of the groups that are not among those that move. */
function othersOf(groups: readonly RowGroup[], moving: Int32Array, cellCount: number): number[] {
  const moves = new Uint8Array(cellCount);
  for (let at = 0; at < moving.length; at++) moves[moving[at]] = 1;
  const others: number[] = [];
  for (const { cells } of groups)
    for (let at = 0; at < cells.length; at++) if (!moves[cells[at]]) others.push(cells[at]);
  return others;
}

function flippable(
  { orientation }: Placement,
  rules: PlacementRules,
  { mayFlip }: Refinement,
): Uint8Array {
  const flags = new Uint8Array(orientation.length);
  for (let cell = 0; cell < flags.length; cell++)
    if (mayFlip(cell) && rules.mayStand(cell, orientation[cell] ^ 1)) flags[cell] = 1;
  return flags;
}

function requireLegal(design: RowDesign): void {
  const [fault] = legalRows.faults(design, design);
  if (fault) throw new InputError(`${fault}; run legalize/abacus before detailed placement`);
}

function* refine(given: RowDesign, refinement: Refinement, threads?: RowThreads): Steps<Placement> {
  const rules = new PlacementRules(given);
  const design = padded(given, rules);
  const restore = (own: Placement): Placement => (design === given ? own : unpadded(own, rules));
  const { netlist, floorplan, library } = design;
  const groups = rowGroups(design, rules);
  const clearance = new Clearance(design, rules);
  const areas = rules.closedAreas();
  const [hard, soft] = [areas.filter((area) => !area.soft), softRects(areas, floorplan)];
  const rounds = new Rounds(design, refinement, {
    claims: refinement.claims ?? claimedWidths(given),
    mayFlip: flippable(given.placement, rules, refinement),
    restore,
    clearance: clearance.binds ? clearance : undefined,
    threads,
  });
  const isPadded =
    design !== given && groups.some(({ cells }) => cells.some((cell) => rules.padding(cell) > 0));
  let { placement } = design;
  let done = 0;
  let isChecked = isPadded || clearance.binds || hard.length > 0;
  if (isChecked) requireLegal(given);

  /** The space's segments of one site width, less all movable cells but these. */
  const segmentsFor = (space: RowSpace, cells: Int32Array, siteWidth: number): Segment[] => {
    const others = othersOf(groups, cells, netlist.cellCount);
    return space
      .without(others.flatMap((cell) => cellParts(netlist, placement, cell, library)))
      .segments.filter((segment) => segment.siteWidth === siteWidth);
  };

  for (const group of groups.filter(({ height }) => height < Infinity)) {
    const space = RowSpace.of(design, group.rows)
      .within(floorplan, group.region)
      .without(group.inSoftArea ? hard : [...hard, ...soft]);
    // A filler may lie in the padding of its neighbours.
    const free = isPadded ? group.cells.filter((cell) => rules.padding(cell) > 0) : group.cells;
    let staying = 0;
    for (let at = 0; at < group.cells.length; at++)
      if (netlist.cellWidth[group.cells[at]] > TOLERANCE) staying++;
    for (const siteWidth of new Set(space.segments.map((segment) => segment.siteWidth))) {
      let cells = free;
      let segments: Segment[] = [];
      for (let count = -1; count !== cells.length;) {
        count = cells.length;
        segments = segmentsFor(space, cells, siteWidth);
        cells =
          segments.length > 0
            ? standingOn({ ...design, placement }, cells, floorOf(segments))
            : new Int32Array();
      }
      staying -= cells.length;
      if (cells.length === 0) continue;
      const standing = clearance.binds
        ? othersOf(groups, cells, netlist.cellCount).map((cell) => standOf(placement, cell))
        : [];
      for (const stand of standing) clearance.add(stand);
      placement = yield* rounds.improve(placement, cells, floorOf(segments), (fraction) =>
        refinement.report?.progress((done + fraction * cells.length) / netlist.cellCount),
      );
      for (const stand of standing) clearance.remove(stand);
      done += cells.length;
    }
    if (staying > 0 && !isChecked) requireLegal(given);
    isChecked ||= staying > 0;
  }
  return restore(placement);
}

/**
 * Shortens the wires of a legal placement, and keeps it legal. Cells that share rows and a region
 * move together while all others stand still. Cells of several rows never move, nor do those whose
 * padding hangs over the end of their sites.
 */
export function refineRows(design: RowDesign, refinement: Refinement): Placement {
  return runAtOnce(refine(design, refinement));
}

/** The result of `refineRows`, found on the threads of a stage whose plugin has `rowTasks`. */
export function refineRowsOnThreads(
  design: RowDesign,
  refinement: Refinement,
  threads: RowThreads,
): Promise<Placement> {
  return runAwaiting(refine(design, refinement, threads));
}
