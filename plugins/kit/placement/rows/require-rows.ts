import {
  cellParts,
  InputError,
  nameAt,
  overlapArea,
  PlacementRules,
  type Design,
} from 'placeflow/core';
import { holdLegalBlocks } from './block-spots.js';
import { rowGroups, type RowGroup } from './row-groups.js';
import { RowSpace, sitesOf, TOLERANCE, type RowDesign, type Segment } from './row-space.js';

/** The share of the segments that the cells of the groups take up, in whole sites. */
export function utilization(
  { netlist, placement, library }: RowDesign,
  groups: readonly RowGroup[],
  segments: readonly Segment[],
): number {
  let room = 0;
  let pitch = segments[0]?.siteWidth ?? 1;
  for (const { left, bottom, right, top, siteWidth } of segments) {
    room += (right - left) * (top - bottom);
    pitch = Math.min(pitch, siteWidth);
  }
  let area = 0;
  const hasOutlines = library?.masters.some(({ outline }) => outline) === true;
  for (const { cells, height } of groups) {
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (hasOutlines && library.masters[netlist.cellMaster[cell]]?.outline) {
        for (const part of cellParts(netlist, placement, cell, library))
          area += overlapArea(part, part);
        continue;
      }
      const width = sitesOf(netlist.cellWidth[cell], pitch) * pitch;
      area += width * (height === Infinity ? netlist.cellHeight[cell] : height);
    }
  }
  return area && area / room;
}

function requireArea(
  design: RowDesign,
  groups: readonly RowGroup[],
  segments: readonly Segment[],
  what: string,
): void {
  const share = utilization(design, groups, segments);
  if (share <= 1 + 1e-9) return;
  const reason =
    share < Infinity
      ? `the utilization of the free sites is ${(100 * share).toFixed(1)}%`
      : 'no site is free, so the utilization is over 100%';
  throw new InputError(`${what} cannot fit: ${reason}; give it more rows, or fewer cells`);
}

function requireWidth(
  { netlist }: RowDesign,
  cells: Int32Array,
  segments: readonly Segment[],
): void {
  const widest = segments.reduce((most, { left, right }) => Math.max(most, right - left), 0);
  const cell = cells.find((other) => netlist.cellWidth[other] > widest + TOLERANCE);
  if (cell === undefined) return;
  const unit = netlist.unitsPerMicron ?? 1;
  throw new InputError(
    `cell ${nameAt(netlist.cellNames, cell)} cannot fit: it is ${netlist.cellWidth[cell] / unit} wide, ` +
      `and the longest free piece of row is ${widest / unit}; give it a longer row`,
  );
}

/** Throws an `InputError` for a design that has no rows, or whose cells cannot fit in them. */
export function requireRows(given: Design): void {
  const { netlist, floorplan, placement } = given;
  if (!netlist || !placement || !floorplan?.rows.length)
    throw new InputError('the design has no rows to place cells in; add rows to its floorplan');
  const rules = new PlacementRules({ ...given, netlist, floorplan, placement });
  const design = holdLegalBlocks({ ...given, netlist, floorplan, placement }, rules);
  const space = RowSpace.of(design);
  const groups = rowGroups(design, rules).filter(({ isBlocks }) => !isBlocks);
  requireArea(design, groups, space.segments, 'the design');
  for (const region of new Set(groups.map((group) => group.region))) {
    const { segments } = space.within(floorplan, region);
    const members = groups.filter((group) => group.region === region);
    const what = region < 0 ? 'the design' : `region ${floorplan.regions[region].name}`;
    if (floorplan.regions.length > 0)
      requireArea(design, members, segments, region < 0 ? `${what} outside its fences` : what);
    for (const group of members) {
      const { height, cells, rows } = group;
      if (rows.length === 0)
        throw new InputError(
          `cell ${nameAt(netlist.cellNames, cells[0])} cannot fit: its site and its symmetry suit no row; add a row for it, or mend its SYMMETRY`,
        );
      const own = segments.filter(
        ({ bottom, top }) => height === Infinity || Math.abs(top - bottom - height) < TOLERANCE,
      );
      if (groups.length > 1 || own.length < segments.length)
        requireArea(design, [group], own, `${what}, in its rows of height ${height},`);
      requireWidth(design, cells, own);
    }
  }
}
