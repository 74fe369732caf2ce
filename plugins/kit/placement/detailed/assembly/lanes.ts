// The cells of each lane as a linked list in order of site. Nodes from `cellCount` on are walls,
// which fill what lies between the segments and beyond them.
import { Ints, reserve } from './memory';
import { allocateMove, stepAt, stepCount } from './move';

@unmanaged
export class Lane {
  /** Its site 0 and its lower edge, in the units of the cost. */
  x: i32;
  y: i32;
  /** 2 if its cells stand upside down, and otherwise 0. */
  mirror: i32;
  tier: i32;
  /** The nearest lane of the other die, or -1 if there is none. */
  across: i32;
  /** The wall at its left end. */
  head: i32;
  /** The sites that each cell takes in it. */
  widths: Ints;
  /** For each stretch of sites, a node that was last seen there. It may have left since. */
  hints: Ints;
}

export let cellCount = 0;
export let laneCount = 0;
export let laneOf = Ints.at(0);
export let siteOf = Ints.at(0);
export let widthOf = Ints.at(0);
export let previous = Ints.at(0);
export let next = Ints.at(0);
/** For the editor to tell which nodes its move holds. */
export let mark = Ints.at(0);
export let mayFlip = Ints.at(0);
let lanes: usize = 0;
let widths: usize = 0;
let hints: usize = 0;
let nodeCount = 0;
let lastSite = 0;
let stretchBits = 0;
let stretches = 0;

/** Returns the address of `laneOf`. The other four arrays of the lists follow it. */
export function allocateLanes(cells: i32, nodes: i32, count: i32, sites: i32): usize {
  nodeCount = cellCount = cells;
  laneCount = count;
  lastSite = sites;
  stretchBits = 32 - clz(i32((f64(sites) * count) / nodes / 2));
  stretches = (sites >> stretchBits) + 1;
  const lists = reserve(20 * nodes);
  memory.fill(lists, 255, 20 * nodes);
  laneOf = Ints.at(lists);
  siteOf = Ints.at(lists + 4 * nodes);
  widthOf = Ints.at(lists + 8 * nodes);
  previous = Ints.at(lists + 12 * nodes);
  next = Ints.at(lists + 16 * nodes);
  mark = Ints.reserve(nodes);
  mayFlip = Ints.reserve(cells);
  widths = reserve(8 * cells);
  hints = reserve(4 * count * stretches);
  lanes = reserve(count << 5);
  allocateMove(cells);
  return lists;
}

export function laneAt(index: i32): Lane {
  return changetype<Lane>(lanes + (index << 5));
}

/** Lanes are set in order, each followed by its walls from left to right. */
export function setLane(index: i32, x: i32, y: i32, mirror: i32, tier: i32, across: i32): void {
  const lane = laneAt(index);
  lane.x = x;
  lane.y = y;
  lane.mirror = mirror;
  lane.tier = tier;
  lane.across = across;
  lane.head = nodeCount;
  lane.widths = Ints.at(widths + 4 * tier * cellCount);
  lane.hints = Ints.at(hints + 4 * index * stretches);
}

export function addWall(lane: i32, from: i32, to: i32): void {
  const wall = nodeCount++;
  laneOf[wall] = lane;
  siteOf[wall] = from;
  widthOf[wall] = to - from;
  if (wall !== laneAt(lane).head) link(wall - 1, wall);
}

export function setShape(cell: i32, bottomSites: i32, topSites: i32, flips: i32): void {
  Ints.at(widths)[cell] = bottomSites;
  Ints.at(widths)[cellCount + cell] = topSites;
  mayFlip[cell] = flips;
}

export function endOf(node: i32): i32 {
  return siteOf[node] + widthOf[node];
}

function link(left: i32, right: i32): void {
  next[left] = right;
  previous[right] = left;
}

/** The last node of the lane that starts at or before the site. */
export function find(lane: i32, site: i32): i32 {
  const seen = laneAt(lane).hints;
  const home = max(0, min(lastSite, site)) >> stretchBits;
  let at = home;
  while (at >= 0 && laneOf[seen[at]] !== lane) at--;
  let node = at < 0 ? laneAt(lane).head : seen[at];
  while (siteOf[node] > site) node = previous[node];
  while (next[node] >= 0 && siteOf[next[node]] <= site) node = next[node];
  seen[home] = node;
  return node;
}

/** Puts in a cell that is in no lane. Returns whether its sites were free. */
export function insert(cell: i32, lane: i32, site: i32): bool {
  const left = find(lane, site);
  const right = next[left];
  laneOf[cell] = lane;
  siteOf[cell] = site;
  widthOf[cell] = laneAt(lane).widths[cell];
  if (right < 0 || endOf(left) > site || endOf(cell) > siteOf[right]) return false;
  link(left, cell);
  link(cell, right);
  return true;
}

export function applyMove(): void {
  for (let index = 0; index < stepCount; index++) {
    const step = stepAt(index);
    const cell = step.cell;
    siteOf[cell] = step.site;
    if (step.slides) continue;
    link(previous[cell], next[cell]);
    laneOf[cell] = -1;
  }
  for (let index = 0; index < stepCount; index++) {
    const step = stepAt(index);
    if (!step.slides) insert(step.cell, step.lane, step.site);
  }
}
