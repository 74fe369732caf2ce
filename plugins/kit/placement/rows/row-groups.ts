import {
  CellKind,
  cellRect,
  groupByKey,
  isFixed,
  Orientation,
  overlapArea,
  Status,
  type PlacementRules,
  type Row,
} from 'placeflow/core';
import { plainRows, softRects, TOLERANCE, type RowDesign } from './row-space.js';

/** Movable cells that compete for the same sites. */
export interface RowGroup {
  /** An index into the floorplan's regions, or -1. */
  readonly region: number;
  /** The height of the rows that they stand in; `Infinity` for cells that are placed one by one. */
  readonly height: number;
  /** The rows that their site and their symmetry allow. */
  readonly rows: readonly Row[];
  /** Whether they are a library's macros, which need no rows. */
  readonly isBlocks: boolean;
  /** Whether they stand on sites in a soft blockage, and so were put there on purpose. */
  readonly inSoftArea: boolean;
  readonly cells: Int32Array;
}

function softTest(design: RowDesign, rules: PlacementRules): (cell: number) => boolean {
  const { netlist, floorplan, placement } = design;
  const soft = softRects(rules.closedAreas(), floorplan);
  if (soft.length === 0) return () => false;
  const rowsAt = Map.groupBy(floorplan.rows, ({ y }) => y);
  return (cell) => {
    if (placement.status[cell] === Status.Unplaced) return false;
    const rect = cellRect(netlist, placement, cell);
    const onSites = rowsAt
      .get(rect.bottom)
      ?.some((row) => (rect.left - row.x) % row.siteWidth === 0);
    return onSites === true && soft.some((area) => overlapArea(area, rect) > 0);
  };
}

/** Groups in the order in which they should choose: those with the least choice first. */
export function rowGroups(design: RowDesign, rules: PlacementRules): RowGroup[] {
  const { netlist, floorplan, placement, library } = design;
  const plain = plainRows(floorplan.rows);
  const heights = [...new Set(plain.map(({ height }) => height)), Infinity].sort((a, b) => a - b);
  const sites = new Set(plain.map(({ site }) => site));
  const rowKinds = [
    ...new Map(plain.map((row) => [`${row.site} ${row.height} ${row.orientation}`, row])).values(),
  ];
  const isInSoftArea = softTest(design, rules);

  /** Abacus and the detailed placer move plain boxes, and turn them over only about the x axis. */
  const isOdd = (cell: number): boolean =>
    rules.isBlock(cell) ||
    library?.masters[netlist.cellMaster[cell]]?.outline !== undefined ||
    (rules.siteOf(cell) !== undefined && !sites.has(rules.siteOf(cell))) ||
    (rules.mayStand(cell, Orientation.S) && !rules.mayStand(cell, Orientation.FS));

  type Choice = Pick<RowGroup, 'height' | 'rows' | 'isBlocks'>;
  const choices = new Map<string, Choice>();
  const choiceOf = (cell: number, height: number): Choice => {
    const isBlocks = rules.isBlock(cell);
    const takes = (row: Row): boolean =>
      height === Infinity || (row.height === height && rules.orientationIn(cell, row) >= 0);
    const key = `${height} ${isBlocks} ${rowKinds.map(takes).join()}`;
    return choices.getOrInsertComputed(key, () => ({
      height,
      rows: plain.filter(takes),
      isBlocks,
    }));
  };

  const { halos } = rules;
  const known: (Choice | undefined)[] = [];
  const kinds: Omit<RowGroup, 'cells'>[] = [];
  const indices = new Map<Choice, Map<number, number>>();
  const indexOf = (choice: Choice, region: number, inSoftArea: boolean): number =>
    indices
      .getOrInsertComputed(choice, () => new Map())
      .getOrInsertComputed(
        2 * region + Number(inSoftArea),
        () => kinds.push({ ...choice, region, inSoftArea }) - 1,
      );
  const groupOf = new Int32Array(netlist.cellCount).fill(-1);
  for (let cell = 0, last = -1; cell < netlist.cellCount; cell++) {
    if (isFixed(placement, cell) || netlist.cellKind[cell] === CellKind.Port) continue;
    let region = floorplan.cellRegion?.[cell] ?? -1;
    if (region >= 0 && floorplan.regions[region].kind === 'guide') region = -1;
    let rank = halos.size > 0 && halos.has(cell) ? heights.length - 1 : 0;
    while (heights[rank] < netlist.cellHeight[cell] - TOLERANCE) rank++;
    const choice = (known[(netlist.cellMaster[cell] + 1) * heights.length + rank] ??= choiceOf(
      cell,
      isOdd(cell) ? Infinity : heights[rank],
    ));
    const inSoftArea = !choice.isBlocks && isInSoftArea(cell);
    const isLikeLast =
      last >= 0 &&
      kinds[last].rows === choice.rows &&
      kinds[last].region === region &&
      kinds[last].inSoftArea === inSoftArea;
    groupOf[cell] = last = isLikeLast ? last : indexOf(choice, region, inSoftArea);
  }
  const { start, items } = groupByKey(groupOf, kinds.length);
  const rankOf = ({ isBlocks, height, inSoftArea }: RowGroup): number =>
    4 * Number(isBlocks) + 2 * Number(height === Infinity) + Number(inSoftArea);
  return [...indices.values()]
    .flatMap((alike) => [...alike.values()])
    .map((index) => ({ ...kinds[index], cells: items.subarray(start[index], start[index + 1]) }))
    .sort((a, b) => rankOf(b) - rankOf(a) || b.region - a.region || a.rows.length - b.rows.length);
}
