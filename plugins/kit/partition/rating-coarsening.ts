// The one coarsener by rating: of the multilevel partitioner, the min-cut frame and the electrostatic placer.
import type { Clustering, ClusterRequest, Random } from 'placeflow/core';
import { Arena } from './arena/arena.js';
import type { Address } from './arena/kernel.js';
import { LARGEST_RATED_NET, visitingOrder } from './ratings.js';

/** In the order of `Penalty` in assembly/coarsening.ts. */
const PENALTIES: readonly RatingPenalty[] = ['members', 'volume', 'root of volume', 'joint weight'];

/** What the tie to a cluster is divided by, lest the large ones swallow the rest. */
export type RatingPenalty = 'members' | 'volume' | 'root of volume' | 'joint weight';

/** How a vertex chooses the cluster that it joins. */
export interface RatingPolicy {
  /** One of ours, or a size above 0 for each vertex; a cluster's is then the sum of its vertices'. */
  readonly penalty: RatingPenalty | Float64Array;
  /** For each net what it adds to the tie between any two of its vertices; `netTies(graph)` by default. */
  readonly ties?: Float64Array;
  /** Sweeps that find each net's algebraic distance, by which its tie is then divided; none by default. */
  readonly smoothing?: number;
  /** A vertex on a dozen nets or fewer ignores those with at most this share of its strongest tie; 0 by default. */
  readonly faint?: number;
  /** Merging stops at this share of the vertices. */
  readonly leastKept?: number;
  /** Whether a level that stalls also merges vertices that only share a neighbour. */
  readonly joinsSiblings?: boolean;
  /** Non-zero for a vertex that stays alone. */
  readonly alone?: ArrayLike<number>;
}

/** One level of first-choice coarsening: each vertex still alone joins the cluster that it is tied to most. */
export function clusterByRating(
  { graph, apart, maxClusterWeight, targetCount }: ClusterRequest,
  policy: RatingPolicy,
  random: Random,
): Clustering {
  using arena = Arena.borrow();
  const limits = { apart: apart && arena.put(apart), maxClusterWeight, targetCount };
  const { clusterCount, clusterOf } = clusterOnArena(
    arena,
    arena.putGraph(graph),
    limits,
    policy,
    random,
  );
  return { clusterCount, clusterOf: arena.take(clusterOf, graph.vertexCount) };
}

/** As in a `ClusterRequest`, with the labels in the arena. */
export interface ClusterLimits extends Pick<ClusterRequest, 'maxClusterWeight' | 'targetCount'> {
  readonly apart?: Address;
}

/** A `Clustering` in the arena. */
export interface Clusters {
  readonly clusterCount: number;
  readonly clusterOf: Address;
}

export function clusterOnArena(
  arena: Arena,
  graph: Address,
  { apart, maxClusterWeight = Infinity, targetCount = 0 }: ClusterLimits,
  policy: RatingPolicy,
  random: Random,
): Clusters {
  const {
    penalty,
    ties,
    smoothing = 0,
    faint = 0,
    leastKept = 0,
    joinsSiblings = false,
    alone,
  } = policy;
  const { kernel } = arena;
  const vertexCount = arena.vertexCountOf(graph);
  const clusterOf = arena.reserveInts(vertexCount);
  const scratch = kernel.mark();
  const tiesOfNets = ties ? arena.putReals(ties) : kernel.netTies(graph, LARGEST_RATED_NET);
  if (smoothing > 0) {
    kernel.seed(random.uint32(), random.uint32());
    kernel.weakenLongNets(graph, tiesOfNets, smoothing);
  }
  const isNamed = typeof penalty === 'string';
  const clusterCount = kernel.clusterByRating(
    graph,
    clusterOf,
    visitingOrder(arena, vertexCount, random),
    tiesOfNets,
    faint,
    isNamed ? PENALTIES.indexOf(penalty) : PENALTIES.length,
    isNamed ? undefined : arena.putReals(penalty),
    alone && arena.put(alone),
    apart,
    maxClusterWeight,
    Math.max(targetCount, vertexCount * leastKept),
    joinsSiblings,
  );
  kernel.release(scratch);
  return { clusterCount, clusterOf };
}
