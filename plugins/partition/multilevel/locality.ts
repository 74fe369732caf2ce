import type { PartitionRequest, Random } from 'placeflow';
import { Level, project } from 'placeflow/kit/partition';

/** A problem under other numbers, and each vertex's new one. */
export interface Renumbered {
  readonly request: PartitionRequest;
  readonly numberOf: Int32Array;
}

/**
 * The same problem numbered so that neighbours lie near each other in memory. Files come in any
 * order, and the search is bound by cache misses.
 */
export function renumberForLocality(request: PartitionRequest, random: Random): Renumbered {
  const { fixed, initial, clustering } = request;
  using level = Level.open(request, random);
  const { graph, numberOf } = level.renumbered();
  const renumbered = (labels: Int32Array): Int32Array => {
    const moved = new Int32Array(labels.length);
    for (let vertex = 0; vertex < labels.length; vertex++) moved[numberOf[vertex]] = labels[vertex];
    return moved;
  };
  return {
    request: {
      ...request,
      graph,
      fixed: fixed && renumbered(fixed),
      initial: initial && renumbered(initial),
      clustering: clustering && { ...clustering, clusterOf: renumbered(clustering.clusterOf) },
      design: undefined,
    },
    numberOf,
  };
}

/** A partition of the renumbered problem, under the first numbers. */
export function restoreNumbers(blockOf: Int32Array, { numberOf }: Renumbered): Int32Array {
  return project(blockOf, { clusterCount: numberOf.length, clusterOf: numberOf });
}
