import { expect, it } from '@jest/globals';
import { measureCut, Random } from 'placeflow';
import { balancedStart, BestPrefix, CutBoundary } from 'placeflow/kit';
import { runStage } from 'placeflow/testing';
import { initialPartition } from '../../../plugins/partition/simulated-evolution/initial-partition.js';
import { Evolution } from '../../../plugins/partition/simulated-evolution/evolution.js';
import { flowRunner } from '../../support/runs.js';
import { designOf, randomRequest, range } from '../../support/small-graphs.js';

const runFlow = flowRunner();

it('keeps the boundary and the best state as a recount finds them', () => {
  const random = new Random(1);
  const request = randomRequest(40, random, 20);
  const { graph } = request;
  const boundary = new CutBoundary(request, balancedStart(request, random));
  const { state } = boundary;
  const best = new BestPrefix(state);
  const nets = range(graph.netCount).map((net) => [
    ...graph.netVertices.subarray(graph.netStart[net], graph.netStart[net + 1]),
  ]);
  const heard = range(40).map((vertex) => boundary.has(vertex));
  let least = state.cut;
  for (let step = 0; step < 200; step++) {
    const vertex = random.integer(40);
    boundary.move(vertex, { gainChanged: (other) => void (heard[other] = boundary.has(other)) });
    heard[vertex] = boundary.has(vertex);
    best.record(vertex);
    best.offer();
    least = Math.min(least, state.cut);
    const atCut = new Set(
      nets.filter((net) => new Set(net.map((v) => state.side[v])).size > 1).flat(),
    );
    expect(heard).toEqual(range(40).map((other) => atCut.has(other)));
    expect(boundary.size).toBe(atCut.size);
    expect(measureCut(graph, best.sides, 2).cut).toBeCloseTo(least, 9);
  }
});

it.each(['boundary-tabu', 'boundary-annealing'])(
  '%s straightens a cut that no single move improves',
  async (name) => {
    const cells = range(20 * 10);
    const grid = designOf(
      200,
      cells.flatMap((i) => [
        ...(i % 20 < 19 ? [[i, i + 1]] : []),
        ...(i < 180 ? [[i, i + 20]] : []),
      ]),
    );
    const blockOf = Int32Array.from(cells, (i) => Number(i % 20 >= (i < 100 ? 8 : 12)));
    const stepped = { ...grid, partition: { k: 2, blockOf } };
    const { metrics } = await runStage(`partition/${name}`, stepped, {
      refine: true,
      imbalance: 1,
    });
    expect(metrics.partition__cut).toBe(10);
  },
);

it('evolves below the FM cut that it starts from, and more so with the widened range', () => {
  const totals = [0, 0, 0];
  for (const seed of range(6)) {
    const random = new Random(seed);
    const request = randomRequest(200, random, 6);
    const start = initialPartition(request, random);
    const settings = { patience: 10, lowestThreshold: -1, highestThreshold: 0, maxCount: 10 };
    const evolved = [0, 3].map((widening) =>
      new Evolution(request, start, random).run({ ...settings, widening }, () => {}),
    );
    [start, ...evolved].forEach(
      (sides, i) => (totals[i] += measureCut(request.graph, sides, 2).cut),
    );
  }
  expect(totals[1]).toBeLessThanOrEqual(totals[0]);
  expect(totals[2]).toBeLessThan(totals[1]);
});

it.each([
  ['kernighan-lin', 'partition__cut'],
  ['pair-swap', 'partition__cut'],
  ['circuit-reduction', 'partition__cut'],
  ['multilevel-tabu', 'partition__cut'],
  ['multilevel-annealing', 'partition__cut'],
  ['simulated-evolution', 'route__wirelength__estimated'],
])('runs the flow %s on its own input', async (flow, metric) => {
  expect((await runFlow({ flow })).metrics[metric]).toBeGreaterThan(0);
});
