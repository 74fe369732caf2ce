// The moves of one cell: it trades places with cells of a near lane, passes its neighbours, or flips.
// One estimate of all its near places leaves only those that it would take.
import { exponential, randomBits } from './chance';
import { exchange, occupant, pass } from './edits';
import {
  estimated,
  extent,
  leeway,
  narrowed,
  perEstimate,
  ramp,
  shareOf,
  leftEdge,
  rightEdge,
} from './estimates';
import { cellCount, endOf, laneCount, laneOf, mayFlip, next, previous, siteOf } from './lanes';
import { Ints } from './memory';
import { addStep, beginMove } from './move';
import {
  cellAt,
  LEAST_GAIN,
  makeIfUnder,
  mirrorBetween,
  perSite,
  Pin,
  PIN_BYTES,
  priceAlone,
} from './wires';

/** The lanes that a cell may go to, in the order of their estimates. */
const LANE_STEPS = Ints.at(memory.data<i32>([1, -1, 2, -2]));
/** By how many temperatures the estimate of an exchange may miss its limit, and still be priced. */
const MARGIN: f32 = 2;
const PASSED = Ints.at(memory.data<i32>([1, 1, 1, 1, 1, 2, 2, 3]));

/** Eight estimates along the lane, and then four for `LANE_STEPS`, one for passing, and one for flipping. */
const estimates = memory.data(32, 16);
const RISES = 16;
const PASSES = 24;
const FLIP = 26;
/**
 * The shuffles that give the high and the low edge for each of the later estimates. The next lanes
 * mirror a cell, and those beyond do not. A constant would be built anew for each pin.
 */
const EDGE_LANES = memory.data<u16>([
  0x302, 0x302, 0xb0a, 0xb0a, 0x100, 0x100, 0x100, 0x100, 0x706, 0x706, 0xf0e, 0xf0e, 0x504, 0x504,
  0x504, 0x504,
]);

function estimate(index: i32, flip: i32, along: v128, others: v128): void {
  const cell = cellAt(index);
  const lane = laneOf[index];
  const mirror = mirrorBetween(lane, lane + 1 < laneCount ? lane + 1 : max(0, lane - 1), flip);
  const centre = cell.centre;
  const highLanes = v128.load(EDGE_LANES);
  const lowLanes = v128.load(EDGE_LANES, 16);
  let x = i16x8.splat(0);
  let rest = x;
  let now = x;
  for (let at = cell.firstPin, end = cell.endPin; at < end; at += PIN_BYTES) {
    const pin = changetype<Pin>(at);
    const offset = i32x4.sub(pin.box, centre);
    const own = leeway(pin);
    const turn = i32x4.sub(i8x16.relaxed_swizzle(offset, mirror), offset);
    // The mirrored pin's leeway, and then the present one's.
    const both = narrowed(i32x4.sub(own, turn), own);
    const high = i8x16.relaxed_swizzle(both, highLanes);
    const low = i16x8.neg(i8x16.relaxed_swizzle(both, lowLanes));
    x = i16x8.add(x, shareOf(pin, extent(leftEdge(both), rightEdge(both), along)));
    rest = i16x8.add(rest, shareOf(pin, extent(low, high, others)));
    now = i16x8.add(now, shareOf(pin, i16x8.max_s(both, i16x8.splat(0))));
  }
  const axes = i16x8.add(now, v128.shuffle<i32>(now, now, 1, 0, 3, 2));
  v128.store(estimates, i16x8.sub(x, v128.shuffle<i16>(axes, axes, 4, 4, 4, 4, 4, 4, 4, 4)));
  v128.store(estimates, i16x8.sub(rest, v128.shuffle<i16>(axes, axes, 5, 5, 5, 5, 4, 4, 4, 4)), 16);
}

function estimateAt(at: i32): f32 {
  return f32(load<i16>(estimates + at)) * perEstimate;
}

/** A bit for each of eight places in two lanes that costs less than the bound. */
function placesUnder(bound: v128, rises: usize): i32 {
  const along = v128.load(estimates);
  const up = i16x8.lt_s(i16x8.add_sat_s(along, v128.load16_splat(rises)), bound);
  const down = i16x8.lt_s(i16x8.add_sat_s(along, v128.load16_splat(rises, 2)), bound);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(up, down));
}

/** How far the cell goes if it passes so many neighbours on its right, or on its left if negative. */
function wayPast(cell: i32, neighbours: i32): i32 {
  let node = cell;
  if (neighbours > 0) {
    for (; neighbours > 0 && node < cellCount; neighbours--) node = next[node];
    return endOf(node) - endOf(cell);
  }
  for (; neighbours < 0 && node < cellCount; neighbours++) node = previous[node];
  return siteOf[node] - siteOf[cell];
}

/** `stride` is the sites between two places of an exchange, and `rowHeight` is in the units of the cost. */
export function propose(cell: i32, stride: i32, rowHeight: i32, temperature: f32): void {
  const bits = randomBits();
  const coins = i32(bits >> 24);
  const limit = temperature * exponential(bits) - LEAST_GAIN;
  const flip = coins & mayFlip[cell];
  const first = -stride * (3 + ((coins >> 1) & 1));
  const passed = PASSED[(coins >> 2) & 7] * (1 - ((coins >> 4) & 2));
  const way = wayPast(cell, passed) * perSite;
  const rises = i32x4.mul(i32x4(1, -1, 2, -2), i32x4.splat(rowHeight));
  const others = narrowed(rises, i32x4(way, 0, 0, 0));
  estimate(cell, flip, ramp(first * perSite, stride * perSite), others);

  const home = laneOf[cell];
  const bound = i16x8.splat(estimated(limit));
  // Half of the places in the next lanes are tried, and a quarter of those beyond, from a random one on.
  const far = placesUnder(bound, estimates + RISES + 4) & (coins >> 12);
  const places = (placesUnder(bound, estimates + RISES) | (far << 16)) & i32(randomBits() >> 32);
  const turn = (coins >> 6) & 31;
  for (let rest = rotr(places, turn); rest; rest &= rest - 1) {
    const place = (ctz(rest) + turn) & 31;
    const lane = home + LANE_STEPS[place >> 3];
    if (u32(lane) >= u32(laneCount)) continue;
    const along = first + (place & 7) * stride;
    const site = siteOf[cell] + along;
    // Two cells priced apart are a cheap estimate of the whole, which may push many more.
    const other = occupant(cell, lane, site);
    if (other >= cellCount) continue;
    const alone = estimateAt((place & 7) << 1) + estimateAt(RISES + ((place >> 3) << 1));
    const returned = other < 0 ? f32(0) : priceAlone(other, home, siteOf[other] - along, 0);
    if (alone + returned > limit + MARGIN * temperature) continue;
    if (exchange(cell, lane, site, i32(randomBits() >> 40), flip) && makeIfUnder(limit)) return;
  }
  if (estimateAt(PASSES) < limit && pass(cell, passed, flip) && makeIfUnder(limit)) return;
  if (flip && estimateAt(FLIP) < limit) {
    beginMove();
    addStep(cell, home, siteOf[cell], 1);
    makeIfUnder(limit);
  }
}
