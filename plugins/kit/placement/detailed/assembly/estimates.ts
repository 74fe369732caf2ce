// What a cell's nets would cost at many places at once, while all other cells stand still. That is
// a sum of one convex function of x and one of y. Estimates are 16-bit integers, eight to a vector.
// They only choose the moves that are priced, so one that overflows does no harm.
import { without } from './boxes';
import { Net, Pin } from './wires';

/** The weighted wire that one step of an estimate stands for. */
export let perEstimate: f32 = 1;

export function scaleEstimates(weightOfFullShare: f32): void {
  perEstimate = 2 * weightOfFullShare;
}

export function estimated(cost: f32): i16 {
  return i16(i32(Mathf.min(cost / perEstimate, 0x7fff)));
}

/** How far each side of the pin's box can go outwards before its net grows. */
export function leeway(pin: Pin): v128 {
  const box = pin.box;
  return i32x4.sub(without(box, pin.net.first, pin.net.second), box);
}

/** Eight lengths in 16-bit lanes. They are halved, so that a difference of two cannot overflow. */
export function narrowed(low: v128, high: v128): v128 {
  return i16x8.shr_s(i16x8.narrow_i32x4_s(low, high), 1);
}

/** Each lane's length times the net's weight. */
export function shareOf(pin: Pin, lengths: v128): v128 {
  return v128.relaxed_q15mulr<i16>(
    lengths,
    v128.load16_splat(changetype<usize>(pin.net), offsetof<Net>('share')),
  );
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

/** Eight ways in equal steps, in the units of the cost. */
export function ramp(first: i32, step: i32): v128 {
  const low = i32x4.add(i32x4.splat(first), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(step)));
  return narrowed(low, i32x4.add(low, i32x4.splat(step << 2)));
}
