import type { Design } from '../../design/design.js';
import { hypergraphOf } from '../../design/hypergraph.js';
import { indexNames } from '../../design/names.js';
import { InputError } from '../../errors.js';
import { option, type OptionValues } from '../options.js';
import { defineKind } from './kind.js';
import { refuseImpossible } from './partition-balance.js';
import { blocksOfCells, mergeGroups } from './partition-groups.js';
import { partitionFaults, type PartitionRequest } from './partitioner.js';

/** Every partitioner takes these. They state the problem, so a nested one's caller overrules them. */
const problemOptions = {
  k: option.integer({
    default: 2,
    minimum: 1,
    maximum: 65536,
    description: 'The number of blocks.',
  }),
  imbalance: option.number({
    default: 2,
    minimum: 0,
    description:
      "How far a block's share of the weight may lie from its target, in percentage points.",
  }),
  epsilon: option.number({
    minimum: 0,
    description:
      'In place of `imbalance`: a block weighs at most (1 + epsilon) · ceil(its target).',
  }),
  objective: option.choice(['cut', 'km1'], {
    default: 'cut',
    description: 'Cut nets, or connectivity less one.',
  }),
  targets: option.json<number[] | undefined>(
    { type: 'array', items: { type: 'number', exclusiveMinimum: 0 } },
    { description: 'Relative sizes of the k blocks; equal by default.' },
  ),
  refine: option.boolean({
    default: false,
    description: 'Improve the partition of an earlier stage.',
  }),
};

type Problem = OptionValues<typeof problemOptions>;

function bounds(
  weights: Float64Array,
  { k, imbalance, epsilon, targets }: Problem,
): Pick<PartitionRequest, 'minWeight' | 'maxWeight'> {
  if (targets && targets.length !== k) {
    throw new InputError(
      `targets lists ${targets.length} blocks, but k is ${k}; give one for each`,
    );
  }
  let [total, whole] = [0, true];
  for (let vertex = 0; vertex < weights.length; vertex++) {
    total += weights[vertex];
    whole &&= Number.isInteger(weights[vertex]);
  }
  const shares = targets ?? new Array<number>(k).fill(1);
  const sumOfShares = shares.reduce((sum, share) => sum + share, 0);
  const ideals = shares.map((share) => (total * share) / sumOfShares);
  const play = (total * imbalance) / 100;
  const minWeight = ideals.map((ideal) => (epsilon === undefined ? Math.max(0, ideal - play) : 0));
  const maxWeight = ideals.map((ideal) =>
    epsilon === undefined ? ideal + play : (1 + epsilon) * Math.ceil(ideal),
  );
  if (!whole) return { minWeight, maxWeight };
  return {
    minWeight: minWeight.map((weight) => Math.max(0, Math.ceil(weight - 1e-9))),
    maxWeight: maxWeight.map((weight) => Math.floor(weight + 1e-9)),
  };
}

function fixedBlocks({ netlist, constraints }: Design, k: number): Int32Array | undefined {
  if (!constraints?.fixedBlocks?.length) return undefined;
  const cells = indexNames(netlist!.cellNames);
  const fixed = new Int32Array(netlist!.cellCount).fill(-1);
  for (const { cell, block } of constraints.fixedBlocks) {
    if (block >= k)
      throw new InputError(`cell ${cell} is fixed in block ${block}, but k is ${k}; raise k`);
    const index = cells.get(cell);
    if (index !== undefined) fixed[index] = block;
  }
  return fixed;
}

export const partitionKind = defineKind({
  name: 'partition',
  description: 'Divides the vertices of a hypergraph into balanced blocks.',
  options: problemOptions,
  needsWith: ({ refine }) => (refine ? ['partition'] : []),
  needs: ['netlist'],
  gives: ['partition'],
  faults: partitionFaults,
  views: (request, blockOf) => ({
    partition: { k: request.k, blockOf: blocksOfCells(request, blockOf) },
  }),

  request(design, options) {
    const problem = options as Problem;
    const { k, objective, refine } = problem;
    if (refine && design.partition?.k !== k) {
      throw new InputError(
        `refine needs an earlier partition into ${k} blocks; add a stage that gives one`,
      );
    }
    const graph = hypergraphOf(design.netlist!);
    const { request, nameOf } = mergeGroups(design, {
      graph,
      k,
      objective,
      ...bounds(graph.vertexWeight, problem),
      fixed: fixedBlocks(design, k),
      initial: refine ? design.partition!.blockOf : undefined,
      clustering: design.clustering,
      design,
    });
    refuseImpossible(request, nameOf);
    return request;
  },
});
