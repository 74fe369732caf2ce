import { firstWhere, TOLERANCE, type Segment } from '../rows/row-space.js';
import { lanesOf, type Lane } from './lanes.js';

/** The side of a bin of density in rows, as in the ISPD 2006 contest. */
export const BIN_ROWS = 10;

/** Lanes of one height and one site width. */
export interface Floor {
  readonly lanes: readonly Lane[];
  readonly siteWidth: number;
  readonly rowHeight: number;
  /** Where the bins of density begin. A part of a floor keeps that of the whole. */
  readonly left: number;
  readonly bottom: number;
}

export function floorOf(segments: readonly Segment[]): Floor {
  const { siteWidth, top, bottom } = segments[0];
  const lanes = lanesOf(segments);
  return { lanes, siteWidth, rowHeight: top - bottom, left: lanes[0].origin, bottom: lanes[0].y };
}

/** The first lane at or above a height. Rows that abut need no search. */
function firstLaneFrom({ lanes, rowHeight }: Floor, y: number): number {
  const guess = Math.floor((y - lanes[0].y) / rowHeight + 0.5);
  const isRight =
    guess >= 0 &&
    guess < lanes.length &&
    lanes[guess].y > y - TOLERANCE &&
    (guess === 0 || lanes[guess - 1].y <= y - TOLERANCE);
  return isRight ? guess : firstWhere(lanes, (lane) => lane.y > y - TOLERANCE);
}

/** The lane that has so many sites from the point on, or -1. */
export function laneAt(floor: Floor, x: number, y: number, sites = 1): number {
  const { lanes, siteWidth } = floor;
  for (let lane = firstLaneFrom(floor, y); lane < lanes.length; lane++) {
    const { origin, edges, y: level } = lanes[lane];
    if (level >= y + TOLERANCE) break;
    const site = Math.floor((x - origin) / siteWidth + 0.5);
    const end = edges.length === 2 ? Number(site >= edges[0]) : edgeAfter(edges, site);
    const inSegment = end % 2 === 1 && site + sites <= edges[end];
    if (inSegment && Math.abs(origin + site * siteWidth - x) < TOLERANCE * siteWidth) return lane;
  }
  return -1;
}

function edgeAfter(edges: readonly number[], site: number): number {
  return firstWhere(edges, (edge) => edge > site);
}
