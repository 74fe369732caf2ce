// How strongly one vertex is tied to each group around it.
import { blank, Ints, none, Reals, zeros } from './arena';
import { Hypergraph } from './hypergraph';

/** So many vertices are prefetched together. Tuned on ibm14. */
export const BATCH = 16;

/** A vertex on more nets than this hears them all: the faint ones then add up. Tuned on ISPD98. */
const FEW_NETS = 12;

let graph = changetype<Hypergraph>(0);
let ties = none<f64>();
let faintShare: f64 = 0;
let strength = none<f64>();

/** The groups that the last vertex is tied to. */
export let groups = none<i32>();

/** What each net adds to the tie between any two of its vertices: w / (s - 1) for s pins, or 0 if it is too large. */
export function netTies(graph: Hypergraph, largestNet: i32): Reals {
  const ties = blank<f64>(graph.netCount);
  const netStart = graph.netStart;
  const netWeight = graph.netWeight;
  for (let net = 0, count = graph.netCount; net < count; net++) {
    const size = netStart[net + 1] - netStart[net];
    ties[net] = size > 1 && size <= largestNet ? netWeight[net] / f64(size - 1) : 0;
  }
  return ties;
}

/** A vertex on few nets ignores those with at most `faint` of its strongest tie. */
export function openRatings(rated: Hypergraph, tiesOfNets: Reals, faint: f64): void {
  faintShare = faint;
  graph = rated;
  ties = tiesOfNets;
  groups = blank<i32>(rated.vertexCount + 1);
  strength = zeros<f64>(rated.vertexCount);
}

/**
 * Reads the start of each of the vertex's nets. Rating waits for memory net by net; these loads
 * overlap, and WebAssembly has no instruction to prefetch.
 */
export function prefetch(vertex: i32): void {
  const vertexNets = graph.vertexNets;
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  let sum = 0;
  for (let at = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1]; at < last; at++)
    sum += netVertices[netStart[vertexNets[at]]] + i32(reinterpret<i64>(ties[vertexNets[at]]));
  // A load whose value goes nowhere would be compiled away.
  groups[0] = sum;
}

/** Returns the count of `groups`. Each must be taken by `takeTie` before the next vertex is rated. */
export function rate(vertex: i32, groupOf: Ints): i32 {
  const vertexNets = graph.vertexNets;
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  const found = groups;
  const sums = strength;
  const faint = faintShare > 0 ? faintTieOf(vertex) : 0;
  let count = 0;
  for (let at = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1]; at < last; at++) {
    const net = vertexNets[at];
    const tie = ties[net];
    if (tie <= faint) continue;
    // From the vertex's own pin on the next pin is read, so that no branch has to skip it.
    for (let pin = netStart[net], end = netStart[net + 1] - 1, isPast = 0; pin < end; pin++) {
      isPast |= i32(netVertices[pin] === vertex);
      const group = groupOf[netVertices[pin + isPast]];
      const before = sums[group];
      found[count] = group;
      count += i32(reinterpret<u64>(before) === 0);
      sums[group] = before + tie;
    }
  }
  return count;
}

function faintTieOf(vertex: i32): f64 {
  const first = graph.vertexStart[vertex];
  const last = graph.vertexStart[vertex + 1];
  if (last - first > FEW_NETS) return 0;
  // Numbers from 0 up are in the order of their bits, whose maximum needs no branch.
  let strongest: i64 = 0;
  for (let at = first; at < last; at++)
    strongest = max(strongest, reinterpret<i64>(ties[graph.vertexNets[at]]));
  return faintShare * reinterpret<f64>(strongest);
}

export function takeTie(group: i32): f64 {
  const tie = strength[group];
  strength[group] = 0;
  return tie;
}
