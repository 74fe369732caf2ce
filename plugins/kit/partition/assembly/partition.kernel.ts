// The partitioner's loops. arena/kernel.ts declares these for TypeScript.
import { copyOf, Ints, Reals } from './arena';
import { cut, excessAt, weight } from './bisection';
import { Hypergraph } from './hypergraph';

export { weakenLongNets } from './algebraic-distance';
export { mark, release, reserve } from './arena';
export { load, openBisection } from './bisection';
export { clusterByRating } from './coarsening';
export { moveToBestCommunities } from './communities';
export { contract, sumByCluster } from './contraction';
export { improveByFlow } from './flow-refinement';
export { hypergraph } from './hypergraph';
export { convergeBlocks } from './k-way-fm';
export { openPartition, partitionCost, partitionExcess } from './k-way-partition';
export { contractLabels, distance, project, splitLabels } from './labels';
export { renumberForLocality } from './locality';
export { convergeAtPrice } from './priced-fm';
export { seed } from './random';
export { netTies } from './ratings';
export { randomStart, seedStart } from './starts';
export { converge, localizedPass, openTwoWayFm } from './two-way-fm';

// Nobody calls these from outside, but an export is not inlined. V8 switches to a function's fast
// code only at its next call, which inside the first long loop over a level would never come.
export { average } from './algebraic-distance';
export { joinStrongest } from './coarsening';
export { bestCommunity } from './communities';

export function copyInts(source: Ints, length: i32): Ints {
  return copyOf<i32>(source, length);
}

export function totalWeight(graph: Hypergraph): f64 {
  return graph.totalWeight;
}

export function volumes(graph: Hypergraph): Reals {
  return graph.volume;
}

export function bisectionCut(): f64 {
  return cut;
}

export function bisectionExcess(): f64 {
  return excessAt(weight);
}
