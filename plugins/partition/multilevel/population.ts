import { measureCut, type PartitionRequest } from 'placeflow';
import { comparePartitions, excessWeight, type RatedPartition } from 'placeflow/kit/partition';

/** A partition in the search. */
export interface Individual extends RatedPartition {
  /** In rising order. They tell two partitions apart however each names its blocks. */
  readonly cutNets: Int32Array;
}

export function individualOf(request: PartitionRequest, blockOf: Int32Array): Individual {
  const { graph, k, objective } = request;
  const { netCount, netStart, netVertices } = graph;
  const cutNets: number[] = [];
  for (let net = 0; net < netCount; net++) {
    const end = netStart[net + 1];
    let pin = netStart[net] + 1;
    while (pin < end && blockOf[netVertices[pin]] === blockOf[netVertices[pin - 1]]) pin++;
    if (pin < end) cutNets.push(net);
  }
  const cut = cutNets.reduce((sum, net) => sum + graph.netWeight[net], 0);
  const cost = k === 2 || objective === 'cut' ? cut : measureCut(graph, blockOf, k).km1;
  return {
    blockOf,
    excess: excessWeight(request, blockOf),
    cost,
    cutNets: Int32Array.from(cutNets),
  };
}

/** The share of their cut nets in which two individuals differ: 0 for the same cut, 1 for no net in common. */
export function distance({ cutNets: a }: Individual, { cutNets: b }: Individual): number {
  let common = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; i++) {
    while (j < b.length && b[j] < a[i]) j++;
    if (b[j] === a[i]) common++;
  }
  return 1 - (2 * common) / (a.length + b.length || 1);
}

/**
 * The best, then again and again the best that lies at least `spacing` from all before it; where
 * none does, the farthest. Copies of one good partition would leave nothing to recombine.
 */
export function survivors(
  individuals: readonly Individual[],
  count: number,
  spacing: number,
): Individual[] {
  const waiting = individuals
    .toSorted(comparePartitions)
    .map((individual) => ({ individual, clearance: spacing }));
  const chosen: Individual[] = [];
  while (chosen.length < count && waiting.length > 0) {
    const greatest = Math.max(...waiting.map(({ clearance }) => clearance));
    const at = waiting.findIndex(({ clearance }) => clearance === greatest);
    const [{ individual }] = waiting.splice(at, 1);
    chosen.push(individual);
    for (const other of waiting)
      other.clearance = Math.min(other.clearance, distance(other.individual, individual));
  }
  return chosen;
}

/** Equally good partitions this near each other differ only in how they break ties. A round figure. */
const SAME = 0.1;

/** How many of the children are the same as a known individual, or as a child before them. */
export function repeats(children: readonly Individual[], known: readonly Individual[]): number {
  return children.filter((child, i) =>
    [...known, ...children.slice(0, i)].some(
      (other) => comparePartitions(child, other) === 0 && distance(child, other) < SAME,
    ),
  ).length;
}
