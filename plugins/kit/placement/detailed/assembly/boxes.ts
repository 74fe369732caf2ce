// A box is the vector (right, top, -left, -bottom), so the box around two is their maximum, and
// the half perimeter is the sum of the lanes.

export function emptyBox(): v128 {
  return i32x4.splat(-(1 << 29));
}

export function pointBox(x: i32, y: i32): v128 {
  return i32x4(x, y, -x, -y);
}

/** The box of a net without one of its pins, from the two furthest pins in each direction. */
export function without(pin: v128, first: v128, second: v128): v128 {
  return i32x4.relaxed_laneselect(second, first, i32x4.eq(pin, first));
}

/** Whether the pin is neither of the two furthest, in any direction. */
export function isInterior(pin: v128, second: v128): bool {
  return i32x4.all_true(i32x4.lt_s(pin, second));
}

/** The sum of the lanes. */
export function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}
