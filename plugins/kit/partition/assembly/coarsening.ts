// One level of first-choice coarsening: each vertex still alone joins the cluster that it is tied to most.
import { blank, copyOf, Ints, mark, none, Reals, release, zeros } from './arena';
import { Hypergraph } from './hypergraph';
import { numberLabels } from './labels';
import { openPairTable, slotOf, valueAt } from './pair-table';
import { BATCH, groups, openRatings, prefetch, rate, takeTie } from './ratings';

/** What the tie to a cluster is divided by, in the order of `PENALTIES` in rating-coarsening.ts. */
enum Penalty {
  Members,
  Volume,
  RootOfVolume,
  JointWeight,
  GivenSizes,
}

enum Standing {
  Free,
  Joined,
  Alone,
}

/** A level that keeps more than this share has stalled on stars or unconnected vertices. */
const STALLED = 0.8;

let graph = changetype<Hypergraph>(0);
let clusterCount = 0;
let leader = none<i32>();
let standing = none<u8>();
let weight = none<f64>();
/** What the penalty counts, for each cluster. */
let size = none<f64>();
let apart = none<i32>();
let heaviest: f64 = 0;

/** Writes each vertex's cluster to `clusterOf`, and returns the count of clusters. */
export function clusterByRating(
  clustered: Hypergraph,
  clusterOf: Ints,
  order: Ints,
  ties: Reals,
  faint: f64,
  penalty: Penalty,
  sizes: Reals,
  alone: Ints,
  labels: Ints,
  maxClusterWeight: f64,
  targetCount: f64,
  joinsSiblings: bool,
): i32 {
  const scratch = mark();
  const count = clustered.vertexCount;
  graph = clustered;
  clusterCount = count;
  leader = clusterOf;
  for (let vertex = 0; vertex < count; vertex++) clusterOf[vertex] = vertex;
  standing = zeros<u8>(count);
  for (let vertex = 0; alone.isGiven && vertex < count; vertex++)
    if (alone[vertex] !== 0) standing[vertex] = u8(Standing.Alone);
  weight = copyOf<f64>(graph.vertexWeight, count);
  size = sizesFor(penalty, sizes);
  apart = labels.isGiven ? labels : zeros<i32>(count);
  heaviest = maxClusterWeight;
  openRatings(graph, ties, faint);
  for (let i = 0; i < count && clusterCount > targetCount; i++) {
    for (let next = i; i % BATCH === 0 && next < min(count, i + BATCH); next++)
      if (standing[order[next]] === Standing.Free) prefetch(order[next]);
    if (standing[order[i]] === Standing.Free) joinStrongest(order[i], penalty);
  }
  if (joinsSiblings && clusterCount > STALLED * count) {
    openPairTable(count);
    for (let i = 0; i < count && clusterCount > targetCount; i++)
      if (standing[order[i]] === Standing.Free) joinSibling(order[i]);
  }
  release(scratch);
  return numberLabels(clusterOf, count);
}

function sizesFor(penalty: Penalty, given: Reals): Reals {
  const count = graph.vertexCount;
  if (penalty === Penalty.GivenSizes) return copyOf<f64>(given, count);
  if (penalty === Penalty.JointWeight) return copyOf<f64>(graph.vertexWeight, count);
  if (penalty !== Penalty.Members) return copyOf<f64>(graph.volume, count);
  const ones = blank<f64>(count);
  for (let vertex = 0; vertex < count; vertex++) ones[vertex] = 1;
  return ones;
}

export function joinStrongest(vertex: i32, penalty: Penalty): void {
  const ownSize = penalty === Penalty.JointWeight ? size[vertex] : 0;
  let best = -1;
  let bestScore: f64 = 0;
  for (let at = rate(vertex, leader) - 1; at >= 0; at--) {
    const cluster = groups[at];
    const tie = takeTie(cluster);
    // A tie over the root of the size ranks as its square over the size.
    const merit = penalty === Penalty.RootOfVolume ? tie * tie : tie;
    const divisor = size[cluster] + ownSize;
    if (merit <= bestScore * divisor || !admits(cluster, vertex)) continue;
    best = cluster;
    bestScore = merit / divisor;
  }
  if (best >= 0) join(vertex, best);
}

/** Joins vertices that hang on the same neighbour, or on the same large net, or on nothing. */
function joinSibling(vertex: i32): void {
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  let anchor = -1;
  let strongest: f64 = 0;
  for (let at = graph.vertexStart[vertex]; at < graph.vertexStart[vertex + 1]; at++) {
    const net = graph.vertexNets[at];
    const first = netStart[net];
    const others = netStart[net + 1] - first - 1;
    if (others === 0 || graph.netWeight[net] / others <= strongest) continue;
    strongest = graph.netWeight[net] / others;
    anchor = leader[netVertices[netVertices[first] === vertex ? first + 1 : first]];
  }
  // Vertices that must stay apart wait in different places, or they would oust each other.
  const place = slotOf(apart[vertex], anchor);
  const sibling = valueAt[place];
  if (sibling >= 0 && admits(sibling, vertex)) join(vertex, sibling);
  else valueAt[place] = vertex;
}

function admits(cluster: i32, vertex: i32): bool {
  return (
    weight[cluster] + weight[vertex] <= heaviest &&
    apart[cluster] === apart[vertex] &&
    standing[cluster] !== Standing.Alone
  );
}

function join(vertex: i32, cluster: i32): void {
  leader[vertex] = cluster;
  weight[cluster] += weight[vertex];
  size[cluster] += size[vertex];
  standing[vertex] = u8(Standing.Joined);
  standing[cluster] = u8(Standing.Joined);
  clusterCount--;
}
