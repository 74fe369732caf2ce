// The random numbers of annealing.

const exponentials = memory.data(4 * 256);
const logistics = memory.data(4 * 256);
for (let index = 0; index < 256; index++) {
  const share = (f32(index) + 0.5) / 256;
  store<f32>(exponentials + (index << 2), -Mathf.log(share));
  store<f32>(logistics + (index << 2), Mathf.log(share / (1 - share)));
}

let state: u64 = 0;

export function seedWith(seed: u32): void {
  state = seed;
}

/* eslint-disable no-loss-of-precision -- these are 64-bit integers */
/** One draw of SplitMix64. */
export function randomBits(): u64 {
  let bits = (state += 0x9e3779b97f4a7c15);
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  return (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
}
/* eslint-enable no-loss-of-precision */

/** From the highest byte. A move that must cost less than this many temperatures obeys Metropolis's rule. */
export function exponential(bits: u64): f32 {
  return load<f32>(exponentials + (i32(bits >> 56) << 2));
}

/** From the highest byte. The cheaper of two choices, with this much noise on one, obeys Gibbs's rule. */
export function logistic(bits: u64): f32 {
  return load<f32>(logistics + (i32(bits >> 56) << 2));
}

/** From 0 up to 1. */
export function fraction(): f32 {
  return f32(i32(randomBits() >> 48)) / 0x10000;
}
