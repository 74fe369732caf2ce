import type { Random } from 'placeflow/core';
import { LARGEST_RATED_NET, visitingOrder } from '../ratings.js';
import type { Arena } from './arena.js';
import type { Address } from './kernel.js';

/** The method ends with a level that keeps more than this share of its vertices. */
const SETTLED = 0.95;

/** Communities of high modularity, by Blondel and others' Louvain method. */
export function findCommunities(arena: Arena, finest: Address, random: Random): Address {
  const { kernel } = arena;
  const vertexCount = arena.vertexCountOf(finest);
  const result = arena.reserveInts(vertexCount);
  const scratch = kernel.mark();
  const communitiesOf = (graph: Address, volume: Address): Address => {
    const count = arena.vertexCountOf(graph);
    const communityOf = arena.reserveInts(count);
    const order = visitingOrder(arena, count, random);
    const ties = kernel.netTies(graph, LARGEST_RATED_NET);
    const found = kernel.moveToBestCommunities(graph, communityOf, order, ties, volume);
    if (found >= SETTLED * count) return communityOf;
    const coarse = communitiesOf(
      kernel.contract(graph, communityOf, found),
      kernel.sumByCluster(volume, communityOf, count, found),
    );
    return kernel.project(coarse, communityOf, count);
  };
  const communityOf = communitiesOf(finest, kernel.volumes(finest));
  arena.ints(result, vertexCount).set(arena.ints(communityOf, vertexCount));
  kernel.release(scratch);
  return result;
}
