import type { Design, DesignWith } from '../design/design.js';
import type { Rect, Row } from '../design/floorplan.js';
import { cellParts, growRect } from '../design/geometry.js';
import type { Guarantee } from '../design/metrics.js';
import { nameAt } from '../design/names.js';
import { CellKind } from '../design/netlist.js';
import { PlacementRules } from '../measure/placement-rules.js';
import { cellRect, isFixed, ORIENTATION_NAMES, Status } from '../design/placement.js';
import { BoxList } from '../measure/box-list.js';
import { overlappingPairs } from '../measure/overlap.js';
import { SiteCover } from '../measure/site-cover.js';

const TOLERANCE = 1e-6;

type Placed = DesignWith<'netlist' | 'floorplan' | 'placement'>;

/** One of the rules that together are the meaning of "legal". */
export interface LegalityRule {
  readonly name: string;
  /** What it asks, in one sentence. */
  readonly description: string;
  faults(design: Placed, rules: PlacementRules): Iterable<string>;
}

function cellName({ netlist }: DesignWith<'netlist'>, cell: number): string {
  return `cell ${nameAt(netlist.cellNames, cell)}`;
}

function takesRoom(status: number): boolean {
  return status === Status.Placed || status === Status.Fixed;
}

/** The cells that take room, fixed or not. */
function standingCells({ placement: { status } }: DesignWith<'placement'>): number[] {
  const cells: number[] = [];
  status.forEach((own, cell) => {
    if (takesRoom(own)) cells.push(cell);
  });
  return cells;
}

/** Asks of each movable cell what is wrong with it. */
function* eachMovable(
  design: Placed,
  faultOf: (cell: number, rect: Rect, orientation: number) => string | false | undefined,
): Iterable<string> {
  const { netlist, placement } = design;
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    if (isFixed(placement, cell) || netlist.cellKind[cell] === CellKind.Port) continue;
    const fault = faultOf(cell, cellRect(netlist, placement, cell), placement.orientation[cell]);
    if (fault) yield `${cellName(design, cell)} ${fault}`;
  }
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < TOLERANCE;
}

function blockFault({ netlist, floorplan, library }: Placed, rect: Rect): string | undefined {
  const { left, bottom, right, top } = growRect(floorplan.die, TOLERANCE);
  if (rect.left < left || rect.bottom < bottom || rect.right > right || rect.top > top)
    return 'is not inside the die';
  const step = Math.round((library?.manufacturingGrid ?? 0) * (netlist.unitsPerMicron ?? 1)) || 1;
  if (!isWhole(rect.left / step) || !isWhole(rect.bottom / step))
    return 'is off the manufacturing grid';
  return undefined;
}

/** Whether the row has whole sites under all of the rectangle's width. */
function hasSites({ x, siteWidth, siteCount }: Row, { left, right }: Rect): boolean {
  const inside = left > x - TOLERANCE && right <= x + siteCount * siteWidth + TOLERANCE;
  return inside && isWhole((left - x) / siteWidth);
}

function* siteFaults(design: Placed, rules: PlacementRules): Iterable<string> {
  const { netlist, floorplan, placement } = design;
  const rowsAt = Map.groupBy(floorplan.rows, (row) => Math.round(row.y / TOLERANCE) + 0);
  const rowsOn = (y: number): readonly Row[] => rowsAt.get(Math.round(y / TOLERANCE) + 0) ?? [];
  const rowsUnder = (rect: Rect, y: number): Row[] =>
    rowsOn(y).filter((row) => hasSites(row, rect));

  const rowFault = (cell: number, rect: Rect, orientation: number): string | undefined => {
    const height = rect.top - rect.bottom;
    const site = rules.siteOf(cell);
    let isInOwnRow = false;
    for (const row of rowsOn(rect.bottom)) {
      const isOwn = Math.abs(row.height - height) < TOLERANCE && (!site || row.site === site);
      if (!isOwn || !hasSites(row, rect)) continue;
      if (floorplan.keepsOrientation || !((row.orientation ^ orientation) & 2)) return undefined;
      isInOwnRow = true;
    }
    if (isInOwnRow) return 'is upside down in its row';
    for (let y = rect.bottom; y < rect.top - TOLERANCE;) {
      const [row] = rowsUnder(rect, y);
      if (!row) return 'is off the sites';
      y += row.height;
    }
    if (site) return `is not in a row of its site ${site}`;
    if (floorplan.keepsOrientation || netlist.cellKind[cell] !== CellKind.Standard)
      return undefined;
    const plain = rowsUnder(rect, rect.bottom).find((row) => row.height < height);
    if (plain && !rules.meetsRail(cell, orientation, plain))
      return 'has its supply pins on the wrong rails';
    return undefined;
  };

  yield* eachMovable(design, (cell, rect, orientation) => {
    if (placement.status[cell] === Status.Unplaced) return 'is unplaced';
    if (!rules.isBlock(cell))
      return orientation & 4 ? 'is turned on its side' : rowFault(cell, rect, orientation);
    // The sites are a grid too, whatever the technology states.
    const fault = blockFault(design, rect);
    return fault && rowFault(cell, rect, orientation) && fault;
  });
}

/** Visits the outline of each cell that takes room, part by part. */
function eachPart(
  { netlist, placement, library }: DesignWith<'netlist' | 'placement'>,
  visit: (cell: number, part: Rect) => void,
): void {
  const hasOutlines = library?.masters.some(({ outline }) => outline) === true;
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    if (!takesRoom(placement.status[cell])) continue;
    if (!hasOutlines) visit(cell, cellRect(netlist, placement, cell));
    else for (const part of cellParts(netlist, placement, cell, library)) visit(cell, part);
  }
}

/** Overlaps of a movable cell with another cell on its tier, or with a blockage. */
function* overlapFaults(design: Design): Iterable<string> {
  const { netlist, placement, floorplan, library } = design;
  if (!netlist || !placement) return void (yield 'there is no placement');
  const placed = { netlist, placement, library };
  const cover = floorplan && SiteCover.over(floorplan, netlist.cellCount, TOLERANCE);
  if (cover) {
    for (const blockage of floorplan.blockages) cover.add(blockage);
    eachPart(placed, (_, part) => cover.add(part));
    if (!cover.isShared) return;
  }
  const cells: number[] = [];
  const parts = new BoxList();
  eachPart(placed, (cell, part) => {
    if (cover && !cover.isCrowded(part)) return;
    cells.push(cell);
    parts.add(part);
  });
  const moves = (index: number): boolean =>
    index < cells.length && !isFixed(placement, cells[index]);
  const name = (index: number): string =>
    index < cells.length ? cellName({ netlist }, cells[index]) : 'a blockage';
  for (const blockage of floorplan?.blockages ?? []) parts.add(blockage);
  for (const [a, b] of parts.overlappingPairs(TOLERANCE)) {
    const apart = b < cells.length && placement.tier?.[cells[a]] !== placement.tier?.[cells[b]];
    if (!apart && cells[a] !== cells[b] && (moves(a) || moves(b)))
      yield `${name(a)} overlaps ${name(b)}`;
  }
}

function* closedAreaFaults(design: Placed, rules: PlacementRules): Iterable<string> {
  const { netlist, placement } = design;
  const areas = rules.closedAreas().filter(({ soft }) => !soft);
  if (areas.length === 0) return;
  const cells = standingCells(design).filter(
    (cell) => !isFixed(placement, cell) && netlist.cellKind[cell] === CellKind.Standard,
  );
  const rects = cells.map((cell) => cellRect(netlist, placement, cell));
  for (const [a, b] of overlappingPairs([...rects, ...areas], TOLERANCE)) {
    if (a >= cells.length || b < cells.length) continue;
    const { kind, owner } = areas[b - cells.length];
    const area = owner < 0 ? `a ${kind}` : `the ${kind} of ${cellName(design, owner)}`;
    if (owner !== cells[a]) yield `${cellName(design, cells[a])} is in ${area}`;
  }
}

/** The standard cells that share a row and are at most `reach` apart, the left one first. */
function* neighbours(design: Placed, reach: number): Iterable<[number, number, number]> {
  const { netlist, placement } = design;
  const { x } = placement;
  const cells = standingCells(design).filter(
    (cell) => netlist.cellKind[cell] === CellKind.Standard,
  );
  const rects = cells.map((cell) => growRect(cellRect(netlist, placement, cell), reach / 2 + 1, 0));
  for (const pair of overlappingPairs(rects, TOLERANCE)) {
    const [left, right] = pair.map((index) => cells[index]).sort((a, b) => x[a] - x[b]);
    const gap = x[right] - x[left] - netlist.cellWidth[left];
    if (gap > -TOLERANCE && !(isFixed(placement, left) && isFixed(placement, right)))
      yield [left, right, gap];
  }
}

function* edgeFaults(design: Placed, { edges }: PlacementRules): Iterable<string> {
  if (edges.reach < 0) return;
  const { orientation } = design.placement;
  for (const [left, right, gap] of neighbours(design, edges.reach)) {
    if (!edges.allows(left, orientation[left], right, orientation[right], gap))
      yield `${cellName(design, left)} and ${cellName(design, right)} do not keep their edge spacing`;
  }
}

function* paddingFaults(design: Placed, rules: PlacementRules): Iterable<string> {
  if (!design.platform?.padding?.detailed) return;
  const most = standingCells(design).reduce((own, cell) => Math.max(own, rules.padding(cell)), 0);
  for (const [left, right, gap] of neighbours(design, 2 * most)) {
    const [one, other] = [rules.padding(left), rules.padding(right)];
    if (one > 0 && other > 0 && gap < one + other - TOLERANCE)
      yield `${cellName(design, left)} is in the padding of ${cellName(design, right)}`;
  }
}

function* shortFaults(design: Placed, rules: PlacementRules): Iterable<string> {
  const { wiring } = design.floorplan;
  if (!wiring) return;
  yield* eachMovable(design, (cell, { left, bottom }, orientation) => {
    const wire = rules.shortedWire(cell, left, bottom, orientation);
    if (wire < 0) return undefined;
    const layer = design.library?.layers[wiring.layer[wire]].name;
    return `has metal on the ${layer} wiring of ${wiring.netNames[wiring.net[wire]]}`;
  });
}

/** What "legal" means for movable cells. */
export const LEGALITY_RULES: readonly LegalityRule[] = [
  {
    name: 'sites and rails',
    description:
      'A standard cell stands on whole sites of rows of its own site, with its supply pins on the right rails. A macro lies on the die and on the manufacturing grid.',
    faults: siteFaults,
  },
  {
    name: 'symmetry',
    description: 'A cell stands only as its symmetry allows.',
    faults: (design, rules) =>
      eachMovable(
        design,
        (cell, _, orientation) =>
          (orientation < 4 || rules.isBlock(cell)) &&
          !rules.mayStand(cell, orientation) &&
          `stands as ${ORIENTATION_NAMES[orientation]}, which its symmetry does not allow`,
      ),
  },
  {
    name: 'regions',
    description: 'A cell stays in its region, and out of all other fences.',
    faults: (design, rules) =>
      design.floorplan.regions.length === 0
        ? []
        : eachMovable(design, (cell, rect) => rules.regionFault(cell, rect)),
  },
  {
    name: 'overlap',
    description: "A cell's outline overlaps no other cell's, and no hard blockage.",
    faults: overlapFaults,
  },
  {
    name: 'halos',
    description: 'A standard cell stays out of the hard halos and the blockages of other cells.',
    faults: closedAreaFaults,
  },
  {
    name: 'edge spacing',
    description: 'Standard cells in a row keep the gaps that the types of their edges ask for.',
    faults: edgeFaults,
  },
  {
    name: 'padding',
    description: "The platform's padding of one standard cell does not overlap that of another.",
    faults: paddingFaults,
  },
  {
    name: 'power wiring',
    description:
      "A standard cell's signal pins and inner metal touch no power wiring on their layer.",
    faults: shortFaults,
  },
];

/** No movable cell overlaps another cell or a blockage. */
export const noOverlap: Guarantee = { name: 'free of overlap', faults: overlapFaults };

/** Every movable cell meets each of the `LEGALITY_RULES`. */
export const legalRows: Guarantee = {
  name: 'legal on the rows',

  *faults(design) {
    const { netlist, placement, floorplan } = design;
    if (!netlist || !placement || !floorplan) return void (yield 'there is no placement on rows');
    const placed = { ...design, netlist, placement, floorplan };
    const rules = new PlacementRules(placed);
    for (const rule of LEGALITY_RULES) yield* rule.faults(placed, rules);
  },
};
