// Arithmetic on four floats at once.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** The pseudo-minimum is one instruction; the true one spends seven more on NaN. */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** Memory that holds zero, which the compilers cannot know. */
const ZERO = memory.data(4);

/** `all` for use in a loop. V8 builds a known vector anew at each use, and keeps this one in a register. */
export function constant(value: f32): v128 {
  return f32x4.splat(value + load<f32>(ZERO));
}

/** Two floats from memory, each for both axes of a pair: (a, a, b, b). */
export function twice(address: usize): v128 {
  const two = v128.load64_zero(address);
  return v128.shuffle<f32>(two, two, 0, 0, 1, 1);
}

export function total(a: v128): f32 {
  const halves = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Adding 1.5 · 2²³ to a float below 2²² leaves the nearest integer in its lowest bits. */
export const ROUNDER: f32 = 12582912;

export function rounded(a: v128, rounder: v128): v128 {
  return i32x4.sub(add(a, rounder), rounder);
}

/** Pile-ups stop here. A capped sum of positive numbers still does not depend on their order. */
export const MOST_CHARGE: i32 = 1 << 30;

/** Copies a 4 × 4 block of floats, turning rows into columns. */
export function transpose(from: usize, fromStep: usize, to: usize, toStep: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
  v128.store(to + toStep, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
  v128.store(to + 2 * toStep, v128.shuffle<f64>(highAB, highCD, 0, 2));
  v128.store(to + 3 * toStep, v128.shuffle<f64>(highAB, highCD, 1, 3));
}
