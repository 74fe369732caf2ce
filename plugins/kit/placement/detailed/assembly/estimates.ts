// What a cell's nets would cost at many places at once, while all other cells stand still. That is
// a sum of one convex function of x and one of y. Estimates are 16-bit integers, eight to a vector.
// They only choose the moves that are priced, so one that overflows does no harm.
import { without } from './boxes';
import { Pin } from './wires';

/** In the units of the cost. A pin that is further off pulls no harder. */
export const FURTHEST = 12_000;

/** The weighted wire that one step of an estimate stands for. */
export let perEstimate: f32 = 1;

export function scaleEstimates(weightOfFullShare: f32): void {
  perEstimate = weightOfFullShare;
}

export function estimated(cost: f32): i16 {
  return i16(max(-FURTHEST, min(FURTHEST, i32(cost / perEstimate))));
}

/** How far each side of the pin's box can go outwards before its net grows. */
export function leeway(pin: Pin): v128 {
  const box = pin.box;
  return i32x4.sub(without(box, pin.net.first, pin.net.second), box);
}

/** Two boxes in one vector of 16-bit lanes. */
export function narrowed(low: v128, high: v128): v128 {
  const both = i16x8.narrow_i32x4_s(low, high);
  return i16x8.max_s(i16x8.min_s(both, i16x8.splat(i16(FURTHEST))), i16x8.splat(-i16(FURTHEST)));
}

/** Each lane's length times the net's weight. */
export function shareOf(pin: Pin, lengths: v128): v128 {
  return v128.relaxed_q15mulr<i16>(lengths, i16x8.splat(pin.net.share));
}

/** But for a constant, a net's length along an axis when its pin goes so far. The other pins lie from `low` to `high`. */
export function extent(low: v128, high: v128, way: v128): v128 {
  return i16x8.sub(i16x8.max_s(high, way), i16x8.min_s(low, way));
}

export function rightEdge(leeways: v128): v128 {
  return v128.shuffle<i16>(leeways, leeways, 0, 0, 0, 0, 0, 0, 0, 0);
}

export function leftEdge(leeways: v128): v128 {
  return i16x8.neg(v128.shuffle<i16>(leeways, leeways, 2, 2, 2, 2, 2, 2, 2, 2));
}

/** Eight ways in equal steps. */
export function ramp(first: i32, step: i32): v128 {
  const steps = i16x8.mul(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(i16(step)));
  return i16x8.add_sat_s(steps, i16x8.splat(i16(max(-FURTHEST, min(FURTHEST, first)))));
}
