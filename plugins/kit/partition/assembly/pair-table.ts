// A hash table from pairs of numbers from -1 to numbers from 0. One is open at a time.
import { blank, minusOnes, none } from './arena';
import { GOLDEN_RATIO } from './random';

let keys = none<u64>();
let shift: u64 = 0;

/** By slot; -1 in a slot that was never written. */
export let valueAt = none<i32>();

export function openPairTable(mostPairs: i32): void {
  const bits = 32 - clz(mostPairs + (mostPairs >> 1) + 1);
  keys = blank<u64>(1 << bits);
  valueAt = minusOnes(1 << bits);
  shift = 64 - bits;
}

/** The pair's slot. A new pair keeps it only if the caller writes a value there. */
export function slotOf(first: i32, second: i32): i32 {
  // Not u64(u32(second)): the optimizer folds that with a load into one that extends the sign.
  const key = (u64(first + 1) << 32) | u64(second + 1);
  const mask = i32(u64.MAX_VALUE >>> shift);
  let slot = i32((key * GOLDEN_RATIO) >>> shift);
  while (valueAt[slot] >= 0 && keys[slot] !== key) slot = (slot + 1) & mask;
  keys[slot] = key;
  return slot;
}
