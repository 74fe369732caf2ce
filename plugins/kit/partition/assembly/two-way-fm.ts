// Fiduccia-Mattheyses on the open bisection. No pass leaves it worse.
import { blank, none } from './arena';
import {
  changed,
  cut,
  cutNets,
  excessAt,
  fixed,
  gain,
  graph,
  high,
  keep,
  listCutNets,
  low,
  move,
  moveCount,
  side,
  takeBack,
  weight,
} from './bisection';
import { hasDrifted, resetDrift } from './drift';
import {
  clearQueues,
  dequeue,
  enqueue,
  isLocked,
  lock,
  openQueues,
  topOf,
  unlockAll,
} from './move-queues';
import { shuffle } from './random';

/** Tuned on ISPD98: 2.5 costs a little of the cut. */
const DEVIATIONS: f64 = 4;

let seeds = none<i32>();
let overshoot: f64 = 0;

/** A move may break the bounds by so many mean vertex weights, which lets tight bounds trade. */
export function openTwoWayFm(meanWeights: f64): void {
  openQueues(graph, fixed);
  seeds = blank<i32>(graph.vertexCount);
  overshoot = (meanWeights * graph.totalWeight) / max(graph.vertexCount, 1);
}

/**
 * Passes that start from the cut, and give up when they drift or after `patience` moves without a
 * new best, until one gains nothing. Where those cannot restore the balance, a pass over all
 * vertices does.
 */
export function converge(patience: i32): void {
  while (
    pass(listBoundary(), patience) ||
    (excessAt(weight) > 0 && pass(listAll(), i32.MAX_VALUE))
  );
}

/**
 * Many short searches, each from one vertex at the cut. They climb out of minima where a search
 * of the whole cut would scatter its moves. A vertex is tried once, so the round stays linear.
 */
export function localizedPass(patience: i32): bool {
  const count = listBoundary();
  let improved = false;
  for (let i = 0; i < count; i++) {
    const seed = seeds[i];
    if (isLocked(seed)) continue;
    enqueue(seed, gain[seed], side[seed]);
    if (search(patience)) improved = true;
  }
  return improved;
}

function pass(seedCount: i32, patience: i32): bool {
  for (let i = 0; i < seedCount; i++) enqueue(seeds[i], gain[seeds[i]], side[seeds[i]]);
  return search(patience);
}

/** Unlocks the free vertices and shuffles them into `seeds`. Returns their count. */
function listAll(): i32 {
  unlockAll();
  let count = 0;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++)
    if (!isLocked(vertex)) seeds[count++] = vertex;
  shuffle(seeds, count);
  return count;
}

/** As `listAll`, for the vertices on cut nets. The locks first mark those already listed. */
function listBoundary(): i32 {
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  unlockAll();
  let count = 0;
  for (let i = listCutNets() - 1; i >= 0; i--) {
    for (let pin = netStart[cutNets[i]], end = netStart[cutNets[i] + 1]; pin < end; pin++) {
      const vertex = netVertices[pin];
      if (isLocked(vertex)) continue;
      lock(vertex);
      seeds[count++] = vertex;
    }
  }
  unlockAll();
  shuffle(seeds, count);
  return count;
}

/** Moves and locks the best vertex again and again, then returns to the best state on the way. */
function search(patience: i32): bool {
  const middle = (low + high) / 2;
  const firstCut = cut;
  const firstExcess = excessAt(weight);
  let bestCut = firstCut;
  let bestExcess = firstExcess;
  let bestSkew = abs(weight - middle);
  resetDrift();
  while (moveCount < patience) {
    const vertex = choose();
    if (vertex < 0) break;
    dequeue(vertex);
    lock(vertex);
    const loss = -gain[vertex];
    requeue(move(vertex));
    const excess = excessAt(weight);
    const skew = abs(weight - middle);
    const isCheaper = cut < bestCut || (cut === bestCut && skew < bestSkew);
    if (excess < bestExcess || (excess === bestExcess && isCheaper)) {
      bestCut = cut;
      bestExcess = excess;
      bestSkew = skew;
      keep();
      resetDrift();
    } else if (hasDrifted(loss, DEVIATIONS) && bestExcess === 0) break;
  }
  clearQueues();
  takeBack();
  // Real weights drift by rounding, which must not pass for progress.
  if (bestExcess < firstExcess - 1e-9 * graph.totalWeight) return true;
  return firstCut > 1e-9 && bestCut < firstCut * (1 - 1e-9);
}

function requeue(changedCount: i32): void {
  for (let i = 0; i < changedCount; i++) {
    const vertex = changed[i];
    if (!isLocked(vertex)) inline.always(enqueue(vertex, gain[vertex], side[vertex]));
  }
}

/** The better of the two sides' best moves; between equals, the one from the heavier side. */
function choose(): i32 {
  const fromZero = weight >= low ? movable(0, weight - low, weight - high) : -1;
  const fromOne = weight <= high ? movable(1, high - weight, low - weight) : -1;
  if (fromZero < 0 || fromOne < 0) return max(fromZero, fromOne);
  const lead = gain[fromZero] - gain[fromOne];
  return lead > 0 || (lead === 0 && 2 * weight > low + high) ? fromZero : fromOne;
}

/** A vertex too heavy to move sits the pass out, or it would block all those behind it. */
function movable(from: i32, room: f64, excess: f64): i32 {
  const heaviest = room + max(overshoot, excess);
  let vertex = topOf(from);
  for (; vertex >= 0 && graph.vertexWeight[vertex] > heaviest; vertex = topOf(from)) {
    dequeue(vertex);
    lock(vertex);
  }
  return vertex;
}
