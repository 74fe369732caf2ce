import { InputError } from '../../errors.js';
import { cannotPack } from './block-packing.js';
import type { PartitionRequest } from './partitioner.js';

/** Cells below this share of the total are taken to fit wherever weight is wanted. */
const LIGHT = 1e-3;

function refuse(reason: string): never {
  throw new InputError(
    `the balance cannot be met: ${reason}; allow more imbalance or fewer blocks`,
  );
}

/** Refuses bounds that no partition can meet, and names what prevents it. */
export function refuseImpossible(
  request: PartitionRequest,
  nameOf: (vertex: number) => string,
): void {
  const { graph, k, minWeight, maxWeight, fixed } = request;
  const { vertexCount, vertexWeight } = graph;
  if (vertexCount === 0) return;
  const fixedWeight = new Float64Array(k);
  const held = new Set<number>();
  let [total, free, heaviest] = [0, 0, 0];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    total += vertexWeight[vertex];
    if (vertexWeight[vertex] > vertexWeight[heaviest]) heaviest = vertex;
    if (fixed && fixed[vertex] >= 0) {
      fixedWeight[fixed[vertex]] += vertexWeight[vertex];
      held.add(fixed[vertex]);
    } else free++;
  }
  if (free + held.size < k)
    refuse(`${free} ${fixed ? 'free ' : ''}cells cannot fill ${k - held.size} blocks`);
  const culprit = `${nameOf(heaviest)} weighs ${vertexWeight[heaviest]}`;
  const largest = maxWeight.reduce((a, b) => Math.max(a, b));
  if (vertexWeight[heaviest] > largest) refuse(`${culprit}, and no block may exceed ${largest}`);
  refuseSums(request, fixedWeight, total);
  refuseSteps(request, total);
  if (cannotPack(request, LIGHT * total)) {
    const least = minWeight.reduce((a, b) => Math.min(a, b));
    refuse(`${culprit}, and the heavy cells do not pack into blocks of ${least} to ${largest}`);
  }
}

function refuseSums(
  { k, minWeight, maxWeight }: PartitionRequest,
  fixedWeight: Float64Array,
  total: number,
): void {
  let least = 0;
  let most = 0;
  for (let block = 0; block < k; block++) {
    if (fixedWeight[block] > maxWeight[block]) {
      refuse(
        `the cells fixed in block ${block} weigh ${fixedWeight[block]}, above its bound of ${maxWeight[block]}`,
      );
    }
    least += Math.max(minWeight[block], fixedWeight[block]);
    most += maxWeight[block];
  }
  if (most < total * (1 - 1e-12))
    refuse(`the upper bounds add up to ${most}, below the total weight of ${total}`);
  if (least > total * (1 + 1e-12))
    refuse(`the lower bounds add up to ${least}, above the total weight of ${total}`);
}

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** The greatest common divisor of the weights, or 1 unless all are whole. */
function commonStep(weights: Float64Array): number {
  let step = 0;
  for (let i = 0; i < weights.length && step !== 1; i++)
    step = Number.isInteger(weights[i]) ? divisor(step, weights[i]) : 1;
  return step;
}

/** Whole weights with a common factor can only meet bounds in steps of it. */
function refuseSteps({ graph, minWeight, maxWeight }: PartitionRequest, total: number): void {
  const step = commonStep(graph.vertexWeight);
  if (step <= 1) return;
  const least = minWeight.reduce((sum, weight) => sum + Math.ceil(weight / step), 0);
  const most = maxWeight.reduce((sum, weight) => sum + Math.floor(weight / step), 0);
  if (least * step > total || most * step < total)
    refuse(`every weight is a multiple of ${step}, and the bounds lie between such multiples`);
}
