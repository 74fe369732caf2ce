// Fiduccia-Mattheyses in which weight outside the bounds has a price, in place of being forbidden.
// So even a macro can change sides, and lighter vertices then restore the balance. Each move looks
// at every vertex, which only a coarsest level can afford.
import { blank, Ints, mark, release } from './arena';
import {
  cut,
  excessAt,
  gain,
  graph,
  high,
  isFixed,
  keep,
  low,
  move,
  moveCount,
  side,
  takeBack,
  weight,
} from './bisection';
import { hasDrifted, resetDrift } from './drift';
import { shuffle } from './random';

/** While a result lies outside the bounds, the price rises by this factor, this many times. Tuned on ISPD98 with areas. */
const RISE: f64 = 3;
const RISES = 8;

/** A start is one of many, and gives up early. Tuned on ISPD98. */
const DEVIATIONS: f64 = 2;

/** `firstPrice` is what a unit of excess weight costs at first, in units of the cut. */
export function convergeAtPrice(firstPrice: f64, patience: i32): void {
  const scratch = mark();
  const free = blank<i32>(graph.vertexCount);
  let count = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    if (!isFixed(vertex)) free[count++] = vertex;
  shuffle(free, count);
  for (let rise = 0, price = firstPrice; rise <= RISES; rise++, price *= RISE) {
    while (pass(free, count, price, patience));
    if (excessAt(weight) === 0) break;
  }
  release(scratch);
}

/** Gathers the vertices that it has moved at the front of `free`. Tells if it gained. */
function pass(free: Ints, freeCount: i32, price: f64, patience: i32): bool {
  const first = cut + price * excessAt(weight);
  let best = first;
  let cost = first;
  resetDrift();
  for (let count = 0; moveCount < patience && count < freeCount; count++) {
    const at = choose(free, count, freeCount, price);
    const vertex = free[at];
    free[at] = free[count];
    free[count] = vertex;
    move(vertex);
    const before = cost;
    cost = cut + price * excessAt(weight);
    if (cost < best) {
      best = cost;
      keep();
      resetDrift();
    } else if (hasDrifted(cost - before, DEVIATIONS)) break;
  }
  takeBack();
  // Real weights drift by rounding, which must not pass for progress.
  return first > 1e-9 && best < first * (1 - 1e-9);
}

/** Where the best move stands in `free`, between `from` and `to`. */
function choose(free: Ints, from: i32, to: i32, price: f64): i32 {
  const vertexWeight = graph.vertexWeight;
  const play = (high - low) / 2;
  const skew = weight - low - play;
  let best = from;
  let bestScore = -Infinity;
  for (let at = from; at < to; at++) {
    const vertex = free[at];
    if (gain[vertex] <= bestScore) continue;
    const excess = abs(skew + f64(2 * side[vertex] - 1) * vertexWeight[vertex]) - play;
    const score = excess > 0 ? gain[vertex] - price * excess : gain[vertex];
    if (score <= bestScore) continue;
    best = at;
    bestScore = score;
  }
  return best;
}
