import type { Segment } from '../rows/row-space.js';

/** The segments at one y that share an orientation and a grid of sites. */
export interface Lane {
  readonly y: number;
  /** The x of its site 0, which lies less than a site from that of every other lane. */
  readonly origin: number;
  readonly orientation: number;
  /** Its die, in a stacked design. */
  readonly tier: number;
  /** The first site of each segment and the site after its last, in turn. */
  readonly edges: number[];
}

/** Groups segments of one site width into lanes that rise in y. */
export function lanesOf(segments: readonly Segment[], tier = 0): Lane[] {
  const start = segments.reduce((least, { left }) => Math.min(least, left), Infinity);
  const lanes = new Map<string, Lane>();
  for (const { left, right, bottom: y, siteWidth, orientation } of segments) {
    const first = Math.floor((left - start) / siteWidth + 1e-6);
    const origin = left - first * siteWidth;
    const key = `${y} ${orientation & 2} ${Math.round(((origin - start) / siteWidth) * 1e5)}`;
    if (!lanes.has(key)) lanes.set(key, { y, origin, orientation, tier, edges: [] });
    lanes.get(key)!.edges.push(first, first + Math.round((right - left) / siteWidth));
  }
  return [...lanes.values()];
}

/** See assembly/lanes.ts. */
export interface LaneKernel {
  readonly memory: WebAssembly.Memory;
  allocateLanes(cells: number, nodes: number, lanes: number, sites: number): number;
  setLane(lane: number, x: number, y: number, mirror: number, tier: number, across: number): void;
  addWall(lane: number, from: number, to: number): void;
  setShape(cell: number, bottomSites: number, topSites: number, mayFlip: number): void;
  /** Puts in a cell whose shape is set. Returns 0 if its sites were not free. */
  insert(cell: number, lane: number, site: number): number;
  /** Proposes a few random moves for each cell. */
  sweep(temperature: number, seed: number): void;
}

/** A lane as the cost sees it. */
export interface LaneFrame {
  readonly x: number;
  readonly y: number;
  readonly mirror?: number;
  /** The nearest lane of the other die. */
  readonly across?: number;
}

/** The kernel's linked lists, to read. Nodes from `cellCount` on are walls. */
export type LaneLists = Readonly<
  Record<'lane' | 'site' | 'width' | 'previous' | 'next', Int32Array>
> & {
  readonly cellCount: number;
};

const FAR = 1 << 28;

export function lastSiteOf(lanes: readonly Lane[]): number {
  return lanes.reduce((most, { edges }) => Math.max(most, edges.at(-1)!), 0);
}

/**
 * Gives the kernel empty lanes. Returns a function that views their lists; call it after the
 * kernel's last allocation, since a memory that grows voids its views.
 */
export function openLanes(
  kernel: LaneKernel,
  lanes: readonly Lane[],
  frames: readonly LaneFrame[],
  cellCount: number,
): () => LaneLists {
  const nodes = lanes.reduce((sum, { edges }) => sum + edges.length / 2 + 1, cellCount);
  const address = kernel.allocateLanes(cellCount, nodes, lanes.length, lastSiteOf(lanes)) >>> 0;
  lanes.forEach(({ edges, tier }, lane) => {
    const { x, y, mirror = 0, across = -1 } = frames[lane];
    kernel.setLane(lane, x, y, mirror, tier, across);
    for (let edge = 0; edge <= edges.length; edge += 2)
      kernel.addWall(lane, edges[edge - 1] ?? -FAR, edges[edge] ?? FAR);
  });
  return () => {
    const [lane, site, width, previous, next] = [0, 1, 2, 3, 4].map(
      (index) => new Int32Array(kernel.memory.buffer, address + 4 * nodes * index, nodes),
    );
    return { cellCount, lane, site, width, previous, next };
  };
}
