// Puts together moves that keep the lanes legal. Each function returns whether it found one.
import {
  cellCount,
  endOf,
  find,
  laneAt,
  laneOf,
  mark,
  next,
  previous,
  siteOf,
  widthOf,
} from './lanes';
import { Ints } from './memory';
import { addStep, beginMove, stepAt, stepCount } from './move';

/** The most cells on each side of an exchange, and the most that may be pushed aside for it. */
const LONGEST_RUN = 3;
const MOST_PUSHED = 10;

/** A node is part of the present exchange if its mark is `stamp`. */
let stamp = 0;

function isHeld(node: i32): bool {
  return mark[node] === stamp;
}

/** Neighbouring cells of a lane, perhaps none, between two nodes that stay. */
@unmanaged
class Run {
  left: i32;
  right: i32;
  count: i32;
  /** The sites that its cells would take in the lane that they are going to. */
  sites: i32;
  widths: Ints;

  @inline
  get room(): i32 {
    return siteOf[this.right] - endOf(this.left);
  }

  @inline
  open(cell: i32): void {
    this.left = previous[cell];
    this.right = next[cell];
    this.count = 1;
    this.sites = this.widths[cell];
    mark[cell] = stamp;
  }

  /** Takes in the next cell on one side, if that brings the widths nearer to each other. */
  grow(rightwards: i32, excess: i32): bool {
    const cell = rightwards ? this.right : this.left;
    if (this.count >= LONGEST_RUN || cell >= cellCount || isHeld(cell)) return false;
    if (widthOf[cell] >= 2 * excess) return false;
    if (rightwards) this.right = next[cell];
    else this.left = previous[cell];
    this.count++;
    this.sites += this.widths[cell];
    mark[cell] = stamp;
    return true;
  }
}

const own = changetype<Run>(memory.data(offsetof<Run>()));
const other = changetype<Run>(memory.data(offsetof<Run>()));

/** Adds a cell that keeps its lane and its order. */
export function addSlide(cell: i32, site: i32): void {
  addStep(cell, laneOf[cell], site, 0);
  stepAt(stepCount - 1).slides = true;
}

/** Moves the cell along its lane, and pushes a few cells ahead of it. */
export function shift(cell: i32, distance: i32): bool {
  const ahead = distance > 0 ? next : previous;
  const sign = distance > 0 ? 1 : -1;
  let room = 0;
  for (let node = cell, pushed = 0; node < cellCount && pushed <= MOST_PUSHED; pushed++) {
    const front = ahead[node];
    room += sign * (siteOf[front] - siteOf[node]) - widthOf[sign > 0 ? node : front];
    if (room >= sign * distance) break;
    node = front;
  }
  beginMove();
  for (let node = cell, rest = min(room, sign * distance); rest > 0; node = ahead[node]) {
    const front = ahead[node];
    addSlide(node, siteOf[node] + sign * rest);
    rest -= sign * (siteOf[front] - siteOf[node]) - widthOf[sign > 0 ? node : front];
  }
  return stepCount > 0;
}

/** Moves the cell past some of its neighbours, to the right if their number is positive. */
export function pass(cell: i32, neighbours: i32, flip: i32): bool {
  const lane = laneOf[cell];
  const rightwards = neighbours > 0;
  const ahead = rightwards ? next : previous;
  const by = rightwards ? siteOf[cell] - siteOf[next[cell]] : endOf(cell) - endOf(previous[cell]);
  let node = cell;
  beginMove();
  for (let rest = abs(neighbours); rest > 0; rest--) {
    node = ahead[node];
    if (node >= cellCount) return false;
    addSlide(node, siteOf[node] + by);
  }
  addStep(cell, lane, rightwards ? endOf(node) - widthOf[cell] : siteOf[node], flip);
  return true;
}

/** The node under the middle of a cell that stood there, or -1 for a gap. */
export function occupant(cell: i32, lane: i32, site: i32): i32 {
  const middle = site + (laneAt(lane).widths[cell] >> 1);
  const node = find(lane, middle);
  return middle < endOf(node) ? node : -1;
}

/**
 * Sends the cell to a site, in return for what stands there. Where the widths differ, more
 * neighbours join the narrower side, from the left or the right as the bits of `sides` say, and
 * what is still missing is gained by pushing.
 */
export function exchange(cell: i32, lane: i32, site: i32, sides: i32, flip: i32): bool {
  own.widths = laneAt(lane).widths;
  other.widths = laneAt(laneOf[cell]).widths;
  const middle = site + (own.widths[cell] >> 1);
  const target = find(lane, middle);
  if (target === cell) return false;
  stamp++;
  own.open(cell);
  if (middle >= endOf(target)) {
    other.left = target;
    other.right = next[target];
    other.count = other.sites = 0;
  } else if (target < cellCount) other.open(target);
  else return false;
  for (; ; sides >>= 1) {
    const ownExcess = own.sites - other.room;
    const excess = max(ownExcess, other.sites - own.room);
    if (excess <= 0) break;
    const narrow = ownExcess > 0 ? other : own;
    if (!narrow.grow(sides & 1, excess) && !narrow.grow(~sides & 1, excess)) break;
  }
  if (isHeld(own.left) || isHeld(own.right) || isHeld(other.left) || isHeld(other.right))
    return false;
  beginMove();
  if (!fill(other, own, site - siteOf[cell], sides & 1)) return false;
  if (own.count === 1) stepAt(stepCount - 1).flip = u8(flip);
  return other.count === 0 || fill(own, other, siteOf[cell] - site, sides & 1);
}

/** Lays the cells of `run` side by side in the place of `hole`, about `distance` from where they are. */
function fill(hole: Run, run: Run, distance: i32, rightFirst: i32): bool {
  const lane = laneOf[hole.left];
  let cell = next[run.left];
  let site = endOf(hole.left);
  const missing = run.sites - hole.room;
  if (missing <= 0) site += max(0, min(-missing, siteOf[cell] + distance - site));
  else {
    const leftwards = widen(hole, missing, rightFirst);
    if (leftwards < 0) return false;
    site -= leftwards;
  }
  for (; cell !== run.right; cell = next[cell]) {
    addStep(cell, lane, site, 0);
    site += run.widths[cell];
  }
  return true;
}

/** Widens the hole by pushing its neighbours. Returns how far its left edge went, or -1. */
function widen(hole: Run, missing: i32, rightFirst: i32): i32 {
  let left = hole.left;
  let right = hole.right;
  let leftwards = 0;
  let rightwards = 0;
  if (isHeld(left) || isHeld(right)) return -1;
  for (let step = 0; leftwards + rightwards < missing; step++) {
    if (step === 2 * MOST_PUSHED) return -1;
    const wanted = missing - leftwards - rightwards;
    if ((step ^ rightFirst) & 1) {
      if (right >= cellCount || isHeld(next[right])) continue;
      rightwards += min(wanted, siteOf[next[right]] - endOf(right));
      right = next[right];
    } else {
      if (left >= cellCount || isHeld(previous[left])) continue;
      leftwards += min(wanted, siteOf[left] - endOf(previous[left]));
      left = previous[left];
    }
  }
  for (let cell = hole.left, rest = leftwards; rest > 0; cell = previous[cell]) {
    addSlide(cell, siteOf[cell] - rest);
    mark[cell] = stamp;
    rest -= siteOf[cell] - endOf(previous[cell]);
  }
  for (let cell = hole.right, rest = rightwards; rest > 0; cell = next[cell]) {
    addSlide(cell, siteOf[cell] + rest);
    mark[cell] = stamp;
    rest -= siteOf[next[cell]] - endOf(cell);
  }
  return leftwards;
}
