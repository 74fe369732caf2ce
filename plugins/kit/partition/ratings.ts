import type { Hypergraph, Random } from 'placeflow/core';
import type { Arena } from './arena/arena.js';
import type { Address } from './arena/kernel.js';

/** Larger nets say little of who belongs together, and cost the square of their size to rate. A round figure. */
export const LARGEST_RATED_NET = 100;

/** What each net adds to the tie between any two of its vertices: w / (s - 1) for s pins, or 0 if it is too large. */
export function netTies(
  { netCount, netStart, netWeight }: Hypergraph,
  largestNet = LARGEST_RATED_NET,
): Float64Array {
  const ties = new Float64Array(netCount);
  for (let net = 0; net < netCount; net++) {
    const size = netStart[net + 1] - netStart[net];
    if (size > 1 && size <= largestNet) ties[net] = netWeight[net] / (size - 1);
  }
  return ties;
}

/** The vertices in a run of near numbers. A round figure. */
const RUN = 256;

/** A random order that stays among near numbers for a while, which keeps the caches warm. */
export function visitingOrder(arena: Arena, count: number, random: Random): Address {
  if (count < 16 * RUN) return arena.put(random.permutation(count));
  const address = arena.reserveInts(count);
  const order = arena.ints(address, count);
  const patterns = [0, 1, 2, 3].map(() => random.permutation(RUN));
  let size = 0;
  for (const run of random.permutation(Math.ceil(count / RUN))) {
    const pattern = patterns[random.integer(patterns.length)];
    for (let i = 0; i < RUN; i++)
      if (run * RUN + pattern[i] < count) order[size++] = run * RUN + pattern[i];
  }
  return address;
}
