import type { Awaitable, PartitionRequest, Random } from 'placeflow';
import { Level, type Address, type ClusterLimits, type Clusters } from 'placeflow/kit/partition';

/** The three phases of a multilevel partitioner. */
export interface Phases {
  /** Coarsening stops at this many vertices. */
  readonly coarsest: number;
  /** No cluster outweighs the mean vertex of the coarsest level by more than this factor. */
  readonly heaviest: number;
  /** Whether clusters stay inside communities, so that they do not bury the sparse cuts between those. */
  readonly inCommunities: boolean;
  readonly cluster: (level: Level, limits: ClusterLimits) => Awaitable<Clusters>;
  /** The candidates on the coarsest level: the parents, if any, or new partitions, or both. */
  readonly start: (level: Level, parents: Address[]) => Awaitable<Address[]>;
  /** Improves the candidates, and returns those worth the next level. The finest has height 0. */
  readonly refine: (level: Level, candidates: Address[], height: number) => Awaitable<Address[]>;
  readonly betweenLevels?: () => void;
}

/** Coarsening has stalled when a level keeps more of the vertices than this. */
const STALLED = 0.95;

/**
 * Communities are safest on the finest level: one level up, add20's cut is 8% worse. From this size
 * on, a round figure, they would make the longest job of a round, and on ISPD98 are no better.
 */
const MANY_VERTICES = 10_000;

/**
 * Coarsens, partitions the coarsest level, and refines on the way back. Coarsening joins nothing
 * that one of the `parents` separates, so each survives to the coarsest level as a candidate: one
 * parent makes this a V-cycle, and several a recombination.
 */
export async function multilevelCycle(
  request: PartitionRequest,
  phases: Phases,
  random: Random,
  parents: readonly Int32Array[] = [],
): Promise<Int32Array> {
  using finest = Level.open(request, random);
  const targetCount = phases.coarsest;
  const maxClusterWeight = (finest.totalWeight / targetCount) * phases.heaviest;
  const finer: Level[] = [];
  let level: Level = finest;
  let candidates = parents.map((blockOf) => finest.put(blockOf));
  let apart = overlay(finest, [...candidates, finest.fixed]);
  const communityLevel = finest.vertexCount < MANY_VERTICES ? 0 : 1;
  while (level.vertexCount > targetCount) {
    if (phases.inCommunities && finer.length === communityLevel)
      apart = overlay(level, [apart, level.communities()]);
    const hint = level === finest && request.clustering && finest.put(request.clustering.clusterOf);
    const clusters = hint
      ? finest.overlay(apart ? [hint, apart] : [hint])
      : await phases.cluster(level, { apart, maxClusterWeight, targetCount });
    if (!hint && clusters.clusterCount > STALLED * level.vertexCount) break;
    phases.betweenLevels?.();
    finer.push(level);
    apart &&= level.contractLabels(apart, clusters);
    candidates = candidates.map((blockOf) => level.contractLabels(blockOf, clusters));
    level = level.contract(clusters);
  }
  candidates = await phases.start(level, candidates);
  candidates = await phases.refine(level, candidates, finer.length);
  for (const [height, fine] of [...finer.entries()].reverse()) {
    phases.betweenLevels?.();
    candidates = await phases.refine(fine, fine.uncontract(level, candidates), height);
    level = fine;
  }
  return finest.take(candidates[0]);
}

/** Labels that are equal only where all the given ones are. */
function overlay(level: Level, labellings: readonly (Address | undefined)[]): Address | undefined {
  const given = labellings.filter((labels) => labels !== undefined);
  return given.length > 0 ? level.overlay(given).clusterOf : undefined;
}
