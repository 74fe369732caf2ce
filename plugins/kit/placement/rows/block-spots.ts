// A library's macro needs no rows: it may stand anywhere on the die where nothing else does.
import {
  boxAround,
  cellParts,
  cellRect,
  shiftRect,
  Status,
  type PlacementRules,
  type Point,
  type Rect,
} from 'placeflow/core';
import RBush, { type BBox } from 'rbush';
import type { Stand } from './clearance.js';
import { firstWhere, TOLERANCE, type RowDesign } from './row-space.js';

/** The search for a free spot gives up after it has looked at this many. */
const MOST_SPOTS = 5000;

function boxOf({ left, bottom, right, top }: Rect, inset = 0): BBox {
  return { minX: left + inset, minY: bottom + inset, maxX: right - inset, maxY: top - inset };
}

export class BlockSpots {
  private readonly obstacles = new RBush<BBox>();
  private readonly step: number;

  constructor(
    private readonly design: RowDesign,
    private readonly rules: PlacementRules,
    taken: readonly Rect[] = [],
  ) {
    const { netlist, floorplan, placement, library } = design;
    this.step = Math.round((library?.manufacturingGrid ?? 0) * (netlist.unitsPerMicron ?? 1)) || 1;
    const fixed = [...placement.status.keys()]
      .filter((cell) => placement.status[cell] === Status.Fixed)
      .flatMap((cell) => cellParts(netlist, placement, cell, library));
    this.obstacles.load(
      [...floorplan.blockages, ...fixed, ...taken]
        .filter(({ left, bottom, right, top }) => left < right && bottom < top)
        .map((rect) => boxOf(rect)),
    );
  }

  /** The macro is an obstacle from now on. */
  add(cell: number): void {
    const { netlist, placement, library } = this.design;
    for (const part of cellParts(netlist, placement, cell, library))
      this.obstacles.insert(boxOf(part));
  }

  /** The nearest free spot that is less than `reach` away. It steps round each obstacle that it meets. */
  find(cell: number, reach: number): Stand | undefined {
    const { netlist, floorplan, placement, library } = this.design;
    const { step } = this;
    const home = cellRect(netlist, placement, cell);
    const [own, ...parts] = [home, ...cellParts(netlist, placement, cell, library)].map((rect) =>
      shiftRect(rect, -home.left, -home.bottom),
    );
    const region = floorplan.regions[floorplan.cellRegion?.[cell] ?? -1];
    const room = region && region.kind !== 'guide' ? boxAround(region.rects) : floorplan.die;
    const fences = floorplan.regions
      .flatMap((other) => (other.kind === 'fence' && other !== region ? other.rects : []))
      .map((rect) => boxOf(rect));
    const down = (at: number): number => step * Math.floor(at / step + TOLERANCE);
    const up = (at: number): number => step * Math.ceil(at / step - TOLERANCE) + 0;
    const { die } = floorplan;
    const [low, high] = [
      { x: up(Math.max(room.left, die.left)), y: up(Math.max(room.bottom, die.bottom)) },
      {
        x: down(Math.min(room.right, die.right) - own.right),
        y: down(Math.min(room.top, die.top) - own.top),
      },
    ];
    const distance = ({ x, y }: Point): number => Math.hypot(x - home.left, y - home.bottom);
    const open: Point[] = [];
    const seen = new Set<string>();
    const offer = (x: number, y: number): void => {
      const far = distance({ x, y });
      if (x < low.x || x > high.x || y < low.y || y > high.y || far >= reach) return;
      if (seen.has(`${x} ${y}`)) return;
      seen.add(`${x} ${y}`);
      open.splice(
        firstWhere(open, (other) => distance(other) < far),
        0,
        { x, y },
      );
    };
    offer(
      Math.max(low.x, Math.min(high.x, down(home.left + step / 2))),
      Math.max(low.y, Math.min(high.y, down(home.bottom + step / 2))),
    );
    for (let spot = open.pop(); spot && seen.size < MOST_SPOTS; spot = open.pop()) {
      const { x, y } = spot;
      const [hit] = parts.values().flatMap((part) => {
        const box = boxOf(shiftRect(part, x, y), TOLERANCE);
        const fence = fences.filter(
          (f) => f.minX < box.maxX && f.maxX > box.minX && f.minY < box.maxY && f.maxY > box.minY,
        );
        return [...this.obstacles.search(box), ...fence].map((other) => ({ part, other }));
      });
      if (!hit) {
        if (this.rules.regionFault(cell, shiftRect(own, x, y))) continue;
        return { cell, x, y, orientation: placement.orientation[cell] };
      }
      const { part, other } = hit;
      offer(down(other.minX - part.right), y);
      offer(up(other.maxX - part.left), y);
      offer(x, down(other.minY - part.top));
      offer(x, up(other.maxY - part.bottom));
    }
    return undefined;
  }
}

/** The design with those macros fixed that stand legally, the largest first. */
export function holdLegalBlocks(design: RowDesign, rules: PlacementRules): RowDesign {
  const { netlist, placement } = design;
  const area = (cell: number): number => netlist.cellWidth[cell] * netlist.cellHeight[cell];
  const blocks: number[] = [];
  for (let cell = 0; cell < netlist.cellCount; cell++)
    if (placement.status[cell] === Status.Placed && rules.isBlock(cell)) blocks.push(cell);
  blocks.sort((a, b) => area(b) - area(a));
  if (blocks.length === 0) return design;
  const spots = new BlockSpots(design, rules);
  const status = placement.status.slice();
  for (const cell of blocks) {
    if (!rules.mayStand(cell, placement.orientation[cell]) || !spots.find(cell, TOLERANCE))
      continue;
    spots.add(cell);
    status[cell] = Status.Fixed;
  }
  return { ...design, placement: { ...placement, status } };
}
