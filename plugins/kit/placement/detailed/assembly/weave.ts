// Deals the cells of two lanes out again between them, by dynamic programming. In full rows few
// exchanges fit, because widths differ. Here any cells may cross, while those between them slide.
//
// The cells, walls and pieces of gap of both lanes are taken from left to right. Each is laid down
// at the front of its own lane or of the other. The sum of the two fronts does not depend on those
// choices, so the state is one number: the lead of the lower front over where it is at present.
// Between two points of the best path where the lead is 0 lies a legal move, which is then priced.
import { pointBox } from './boxes';
import { logistic, randomBits } from './chance';
import { addSlide } from './edits';
import { extent, leftEdge, narrowed, perEstimate, ramp, rightEdge, shareOf } from './estimates';
import { cellCount, endOf, laneAt, next, siteOf, widthOf } from './lanes';
import { reserve } from './memory';
import { addStep, beginMove, stepCount } from './move';
import {
  cellAt,
  LEAST_GAIN,
  makeIfUnder,
  mirrorBetween,
  moved,
  Net,
  perSite,
  Pin,
  PIN_BYTES,
} from './wires';

/** The leads that are followed. Their middle is where the two fronts are level, as far as 0 stays among them. */
const STATES = 16;
const MOST_OFF_CENTRE = 6;
/** Both in units. Where both lanes are empty, only this much on each side is cut into pieces. */
const NEAR_GAP = 8;
/** Anything wider takes its turn as if it were this wide. */
const WIDEST = 32;
/** The most items at once; longer lanes are taken in parts. */
const MOST_ITEMS = 4096;
/** By how many temperatures a move's price may exceed its noise, since estimates are not exact. */
const ALLOWANCE: f32 = 0.5;
const GAP = -1;
const NEVER: i16 = 0x7fff;
const DONE = i32.MAX_VALUE;

/** The next thing in one lane. */
@unmanaged
class Cursor {
  /** What its cells share when they cross: the way of their centres, and the shuffle that mirrors their pins. */
  rise: v128;
  mirror: v128;
  /** The ways of a cell that stays, for the first eight states if `base` were 0. */
  ways: v128;
  lane: i32;
  /** The next cell or wall, which may lie behind a gap. */
  node: i32;
  front: i32;
  /** A node, or `GAP`. */
  item: i32;
  width: i32;
  /** Of the two lanes, the one where this is less goes first. */
  turn: i32;
}

@unmanaged
class Item {
  /** A cell, `GAP`, or from `cellCount` on a barrier, at which the lead must be 0. */
  node: i32;
  /** 0 for the lower lane and 1 for the upper. */
  side: i32;
  /** In units, signed by how its crossing changes the lead. */
  change: i32;
  /** The front of the other lane before it, at present. */
  across: i32;
  /** The lead of the first state after it. */
  base: i32;
  /** A bit for each state after it that is best reached by its crossing. */
  crosses: i32;
  noise: f32;
}

const cursors = memory.data(256, 64);
/** The least cost of each state, with `NEVER` on both sides. */
const costs = memory.data(6 * STATES, 16) + 2 * STATES;
/** Four vectors for `estimate`: the two lanes' box, that inside out, the coin's bit, and its heads for each side. */
const band = memory.data(64, 16);
let items: usize = 0;
let itemCount = 0;
/** The lead of the first state. */
let base = 0;
/** The sites in one step of the lead, and 2^16 over that. */
let unit = 1;
let perUnit = 0;

export function allocateWeave(): void {
  items = reserve((MOST_ITEMS + 1) << 5);
}

function cursorAt(side: i32): Cursor {
  return changetype<Cursor>(cursors + (side << 7));
}

function itemAt(index: i32): Item {
  return changetype<Item>(items + (index << 5));
}

function inUnits(sites: i32): i32 {
  return (min(max(sites, -WIDEST * unit), WIDEST * unit) * perUnit) >> 16;
}

function look(cursor: Cursor, bits: u64): void {
  const node = cursor.node;
  const gap = siteOf[node] - cursor.front;
  const width = select(min(gap, unit), widthOf[node], gap > 0);
  cursor.item = select(GAP, node, gap > 0);
  cursor.width = width;
  // A little disorder lets cells that are nearly level take their turns either way.
  const turn = 2 * cursor.front + min(width, WIDEST * unit) + (((i32(bits >> 32) & 7) * unit) >> 1);
  cursor.turn = select(DONE, turn, (i32(gap === 0) & i32(next[node] < 0)) !== 0);
}

/** Leaves only the state in which the lead is 0. */
function addBarrier(): void {
  for (let at = -2 * STATES; at < 4 * STATES; at += 16) v128.store(costs + at, i16x8.splat(NEVER));
  base = -STATES / 2;
  store<i16>(costs + STATES, 0);
  itemAt(itemCount++).node = cellCount;
}

function halved(way: i32): v128 {
  return narrowed(i32x4.splat(way), i32x4.splat(way));
}

/** The estimates of one item for each state after it: two vectors if it stays, and two if it crosses. */
const estimates = memory.data(64, 16);

/**
 * Two pins that both end a net here would each count on gaining the same wire by crossing. So the
 * net's edge is put at one of them, by a coin. That never promises more than the two can gain.
 */
function estimate(index: i32, own: Cursor, stay: i32, cross: i32, step: i32): void {
  const cell = cellAt(index);
  const centre = cell.centre;
  const otherCentre = i32x4.add(centre, own.rise);
  const mirror = own.mirror;
  const eight = i16x8.splat(i16(step << 2));
  const stayLow = i16x8.add(halved(stay), own.ways);
  const crossLow = i16x8.sub(halved(cross), own.ways);
  const stayHigh = i16x8.add(stayLow, eight);
  const crossHigh = i16x8.sub(crossLow, eight);
  let sides = i16x8.splat(0);
  let a = sides;
  let b = sides;
  let c = sides;
  let d = sides;
  for (let at = cell.firstPin, end = cell.endPin; at < end; at += PIN_BYTES) {
    const pin = changetype<Pin>(at);
    const box = pin.box;
    const first = pin.net.first;
    const second = pin.net.second;
    const bothHere = v128.and(
      i32x4.lt_s(first, v128.load(band)),
      i32x4.gt_s(second, v128.load(band, 16)),
    );
    const coins = v128.load16_splat(changetype<usize>(pin.net), offsetof<Net>('coins'));
    const heads = i32x4.eq(v128.and(coins, v128.load(band, 32)), v128.load(band, 48));
    const atSecond = i32x4.relaxed_laneselect(heads, i32x4.eq(box, first), bothHere);
    const leeway = i32x4.sub(i32x4.relaxed_laneselect(second, first, atSecond), box);
    const leeways = narrowed(leeway, leeway);
    const rise = i32x4.sub(moved(box, centre, otherCentre, mirror), box);
    const reached = i16x8.max_s(leeways, narrowed(rise, i32x4.splat(0)));
    sides = i16x8.add(sides, shareOf(pin, reached));
    const left = leftEdge(leeways);
    const right = rightEdge(leeways);
    a = i16x8.add(a, shareOf(pin, extent(left, right, stayLow)));
    b = i16x8.add(b, shareOf(pin, extent(left, right, stayHigh)));
    c = i16x8.add(c, shareOf(pin, extent(left, right, crossLow)));
    d = i16x8.add(d, shareOf(pin, extent(left, right, crossHigh)));
  }
  // The low half of `sides` is for the other lane, and the high half for the present place.
  const axes = i16x8.add(sides, v128.shuffle<i32>(sides, sides, 1, 0, 3, 2));
  const width = i16x8.splat(i16x8.extract_lane_s(axes, 4));
  const climb = i16x8.splat(i16x8.extract_lane_s(axes, 1) - i16x8.extract_lane_s(axes, 5));
  const offset = i16x8.sub(climb, width);
  v128.store(estimates, i16x8.sub(a, width));
  v128.store(estimates, i16x8.sub(b, width), 16);
  v128.store(estimates, i16x8.add(c, offset), 32);
  v128.store(estimates, i16x8.add(d, offset), 48);
}

/** One step of the program. Costs are kept relative to that of lead 0. */
function addItem(item: Item, newBase: i32, toll: i16): void {
  const stayAt = costs + ((newBase - base) << 1);
  const crossAt = costs + (max(-STATES, min(STATES, newBase - base - item.change)) << 1);
  const level = v128.load16_splat(costs - (base << 1));
  const crossLevel = i16x8.sub_sat_s(level, i16x8.splat(toll));
  const stayLow = i16x8.add_sat_s(v128.load(stayAt), i16x8.sub_sat_s(v128.load(estimates), level));
  const stayHigh = i16x8.add_sat_s(
    v128.load(stayAt, 16),
    i16x8.sub_sat_s(v128.load(estimates, 16), level),
  );
  const crossLow = i16x8.add_sat_s(
    v128.load(crossAt),
    i16x8.sub_sat_s(v128.load(estimates, 32), crossLevel),
  );
  const crossHigh = i16x8.add_sat_s(
    v128.load(crossAt, 16),
    i16x8.sub_sat_s(v128.load(estimates, 48), crossLevel),
  );
  v128.store(costs, i16x8.min_s(stayLow, crossLow));
  v128.store(costs, i16x8.min_s(stayHigh, crossHigh), 16);
  item.crosses = i8x16.bitmask(
    i8x16.narrow_i16x8_s(i16x8.lt_s(crossLow, stayLow), i16x8.lt_s(crossHigh, stayHigh)),
  );
  item.base = base = newBase;
}

/** Passes over sites that are free in both lanes. */
function skipEmpty(): void {
  const lower = cursorAt(0);
  const upper = cursorAt(1);
  const front = min(siteOf[lower.node], siteOf[upper.node]) - NEAR_GAP * unit;
  if (front <= max(lower.front, upper.front)) return;
  lower.front = upper.front = front;
  look(lower, 0);
  look(upper, 0);
  addBarrier();
}

/** Runs the program forwards. Returns whether the lanes go on. */
function findCosts(temperature: f32): bool {
  const lower = cursorAt(0);
  const upper = cursorAt(1);
  const stepsOfNoise = temperature / perEstimate;
  const slant = laneAt(upper.lane).x - laneAt(lower.lane).x;
  itemCount = 0;
  addBarrier();
  for (let gaps = 0; itemCount < MOST_ITEMS;) {
    const side = i32(upper.turn < lower.turn);
    const own = cursorAt(side);
    if (own.turn === DONE) return false;
    const other = cursorAt(side ^ 1);
    const bits = randomBits();
    const node = own.item;
    const width = own.width;
    const apart = other.front - (own.front += width);
    own.node = select(own.node, next[own.node], node === GAP);
    look(own, bits);
    if (node >= cellCount) {
      addBarrier();
      continue;
    }
    const sign = 1 - 2 * side;
    const newBase =
      max(-MOST_OFF_CENTRE, min(MOST_OFF_CENTRE, inUnits(sign * apart) >> 1)) - STATES / 2;
    const units = inUnits(width);
    const item = itemAt(itemCount++);
    item.node = node;
    item.side = side;
    item.change = -sign * select(units, 2 * STATES, units * unit === width);
    item.across = other.front;
    if (node === GAP) {
      for (let at = 0; at < 64; at += 16) v128.store(estimates + at, i16x8.splat(0));
      addItem(item, newBase, 1);
      if (++gaps % (2 * NEAR_GAP) === 0) skipEmpty();
      continue;
    }
    gaps = 0;
    const step = sign * unit * perSite;
    const stay = newBase * step;
    estimate(node, own, stay, apart * perSite + sign * slant - stay, step);
    const noise = logistic(bits);
    item.noise = noise * temperature;
    addItem(item, newBase, i16(i32(noise * stepsOfNoise)) + 1);
  }
  return true;
}

/** Follows the best path backwards, and offers each move on it. */
function makeMoves(temperature: f32): void {
  let lead = 0;
  let noise: f32 = 0;
  beginMove();
  for (let index = itemCount - 1; index >= 0; index--) {
    const item = itemAt(index);
    const node = item.node;
    // A path that breaks the rules can come only of estimates that overflow.
    if (node >= cellCount || u32(lead - item.base) >= u32(STATES)) {
      lead = 0;
      noise = 0;
      beginMove();
      continue;
    }
    const sign = 1 - 2 * item.side;
    if ((item.crosses >> (lead - item.base)) & 1) {
      lead -= item.change;
      if (node !== GAP) {
        addStep(node, cursorAt(item.side ^ 1).lane, item.across - sign * lead * unit, 0);
        noise += item.noise;
      }
    } else if (lead === 0) continue;
    else if (node !== GAP) addSlide(node, siteOf[node] + sign * lead * unit);
    if (lead !== 0 || stepCount === 0) continue;
    makeIfUnder(ALLOWANCE * temperature - noise - LEAST_GAIN);
    noise = 0;
    beginMove();
  }
}

function openBand(lower: i32, upper: i32, rowHeight: i32): void {
  const bottom = laneAt(lower).y - 1;
  const top = laneAt(upper).y + rowHeight + 1;
  const coin = 1 << i32(randomBits() >> 60);
  v128.store(band, i32x4(i32.MIN_VALUE, top, i32.MIN_VALUE, -bottom));
  v128.store(band, i32x4(0, bottom, 0, -top), 16);
  v128.store(band, i32x4.splat(coin), 32);
  v128.store(band, i32x4(0, coin, 0, 0), 48);
}

/** Only cells whose width is a multiple of `sites` can cross. */
export function weave(lower: i32, upper: i32, sites: i32, rowHeight: i32, temperature: f32): void {
  unit = sites;
  perUnit = 0xffff / sites + 1;
  openBand(lower, upper, rowHeight);
  for (let side = 0; side < 2; side++) {
    const sign = 1 - 2 * side;
    const cursor = cursorAt(side);
    cursor.lane = side ? upper : lower;
    cursor.rise = pointBox(0, sign * (laneAt(upper).y - laneAt(lower).y));
    cursor.mirror = mirrorBetween(lower, upper, 0);
    cursor.ways = ramp(0, sign * sites * perSite);
    cursor.front = endOf(laneAt(cursor.lane).head);
    cursor.node = next[laneAt(cursor.lane).head];
    look(cursor, 0);
  }
  for (let goesOn = true; goesOn;) {
    goesOn = findCosts(temperature);
    makeMoves(temperature);
  }
}
