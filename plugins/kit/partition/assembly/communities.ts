// One level of Blondel and others' Louvain method.
import { copyOf, Ints, mark, Reals, release } from './arena';
import { Hypergraph } from './hypergraph';
import { numberLabels } from './labels';
import { BATCH, groups, openRatings, prefetch, rate, takeTie } from './ratings';

/** Sweeps over the vertices end after so many, or when one moves less than this share. Round figures. */
const SWEEPS = 3;
const SETTLED = 0.02;

/**
 * Moves each vertex to the community that raises the modularity most. `volume` is that of the
 * finest vertices in each. Returns the count of communities.
 */
export function moveToBestCommunities(
  graph: Hypergraph,
  communityOf: Ints,
  order: Ints,
  ties: Reals,
  volume: Reals,
): i32 {
  const scratch = mark();
  const count = graph.vertexCount;
  const communityVolume = copyOf<f64>(volume, count);
  let total: f64 = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    communityOf[vertex] = vertex;
    total += volume[vertex];
  }
  openRatings(graph, ties, 0);
  for (
    let sweep = 0, moves = count;
    total > 0 && sweep < SWEEPS && moves > SETTLED * count;
    sweep++
  ) {
    moves = 0;
    for (let i = 0; i < count; i++) {
      for (let next = i; i % BATCH === 0 && next < min(count, i + BATCH); next++)
        prefetch(order[next]);
      const vertex = order[i];
      const own = communityOf[vertex];
      communityVolume[own] -= volume[vertex];
      const best = bestCommunity(vertex, communityOf, communityVolume, volume[vertex] / total);
      communityVolume[best] += volume[vertex];
      communityOf[vertex] = best;
      moves += i32(best !== own);
    }
  }
  release(scratch);
  return numberLabels(communityOf, count);
}

/** `share` is the vertex's of the total volume: the tie that chance gives it to each unit of volume. */
export function bestCommunity(
  vertex: i32,
  communityOf: Ints,
  communityVolume: Reals,
  share: f64,
): i32 {
  const count = rate(vertex, communityOf);
  let best = communityOf[vertex];
  let bestGain = takeTie(best) - share * communityVolume[best];
  for (let at = 0; at < count; at++) {
    const community = groups[at];
    const gain = takeTie(community) - share * communityVolume[community];
    if (gain <= bestGain) continue;
    best = community;
    bestGain = gain;
  }
  return best;
}
