import { describe, expect, it } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  clusteringFromLabels,
  definePlugin,
  hypergraphFromNets,
  measureCut,
  Random,
  type PartitionRequest,
} from 'placeflow';
import { balancedStart } from 'placeflow/kit';
import { runStage } from 'placeflow/testing';
import { clusterByRating, Level } from 'placeflow/kit/partition';
import { COARSENING } from '../../../plugins/partition/multilevel/phases.js';
import {
  renumberForLocality,
  restoreNumbers,
} from '../../../plugins/partition/multilevel/locality.js';
import { placeflow, scratch } from '../../support/cli.js';
import { gridNets, optimum, weightedRequest } from '../../support/partitions.js';
import { designOf, graphOf, randomNets, range, ringOfCliques } from '../../support/small-graphs.js';

const MULTILEVEL = 'partition/multilevel';

function bisection(
  graph: PartitionRequest['graph'],
  least: number,
  most: number,
): PartitionRequest {
  return { graph, k: 2, objective: 'cut', minWeight: [least, least], maxWeight: [most, most] };
}

describe('as a stage', () => {
  it.each([
    [2, 20],
    [3, 40],
    [4, 60],
  ])('cuts a long grid into %i straight across', async (k, cut) => {
    const design = designOf(2400, gridNets(120, 20));
    expect((await runStage(MULTILEVEL, design, { k, effort: 2 })).metrics.partition__cut).toBe(cut);
  });

  it.each([
    ['cut', 2, 11],
    ['cut', 3, 7],
    ['km1', 3, 7],
  ] as const)('finds the least %s of small hypergraphs at k = %i', async (objective, k, size) => {
    for (const seed of range(4)) {
      const design = designOf(size, randomNets(size, 2 * size, new Random(seed)));
      const bound = (round: (x: number) => number) => range(k).map(() => round(size / k));
      const { cost } = optimum({
        graph: graphOf(design),
        k,
        objective,
        minWeight: bound(Math.floor),
        maxWeight: bound(Math.ceil),
      });
      const { metrics } = await runStage(MULTILEVEL, design, { k, objective, imbalance: 10 });
      expect(metrics[`partition__${objective}`]).toBe(cost);
    }
  });

  it('never makes the partition that it refines worse', async () => {
    const design = designOf(300, randomNets(300, 400, new Random(1)));
    const good = await runStage(MULTILEVEL, design, { effort: 4 });
    const refined = await runStage(MULTILEVEL, good.design, { refine: true, plain: true });
    expect(refined.metrics.partition__cut).toBeLessThanOrEqual(Number(good.metrics.partition__cut));
  });

  it('hands each level to the nested stages, and stops at the stated size', async () => {
    const calls: string[] = [];
    const header = { apiVersion: 1, description: 'Notes its calls.' };
    const plugins = [
      definePlugin({
        ...header,
        name: 'cluster/pairs',
        run: ({ graph }) => clusteringFromLabels(range(graph.vertexCount).map((v) => v >> 1)),
      }),
      definePlugin({
        ...header,
        name: 'partition/spy',
        run(request, { random }) {
          calls.push(`${request.initial ? 'refine' : 'start'} ${request.graph.vertexCount}`);
          return request.initial ?? balancedStart(request, random);
        },
      }),
    ];
    const stages = {
      coarsener: 'cluster/pairs',
      starter: 'partition/spy',
      refiner: 'partition/spy',
    };
    const options = { ...stages, plain: true, coarsest: 20 };
    await runStage(MULTILEVEL, designOf(64, gridNets(8, 8)), options, { plugins });
    expect(calls).toEqual(['start 16', 'refine 16', 'refine 32', 'refine 64']);
  });

  it('gives the same blocks on one thread and on two', async () => {
    const nets = gridNets(100, 50).map(([a, b]) => `${a + 1} ${b + 1}\n`);
    const cwd = scratch({ 'grid.hgr': `${nets.length} 5000\n${nets.join('')}` });
    const blocks = async (jobs: string) => {
      const flags = ['--set', 'effort=1', '--set', 'k=3', '--no-cache', '--jobs', jobs];
      await placeflow(['run', 'partition', 'grid.hgr', ...flags, '--out', jobs], { cwd });
      return readFileSync(join(cwd, jobs, 'result.part'), 'utf8');
    };
    const alone = await blocks('1');
    expect(alone).toMatch(/^([012]\n){5000}$/);
    expect(await blocks('2')).toBe(alone);
  });
});

describe('one step from a plugin', () => {
  const design = designOf(900, gridNets(30, 30));
  const own = (kind: string, run: (request: PartitionRequest) => unknown) =>
    definePlugin({ name: `${kind}/own`, apiVersion: 1, description: 'A test.', run } as never);
  const withOwn = (options: object, plugin: ReturnType<typeof own>) =>
    runStage(MULTILEVEL, design, { plain: true, ...options }, { plugins: [plugin] });

  it('coarsens along the nets that a rating favours', async () => {
    const levels: PartitionRequest['graph'][] = [];
    // Only the nets between neighbours in one line of the grid tie the finest level.
    const rating = own('rating', ({ graph }) => {
      const { netStart, netVertices } = graph;
      const step = (net: number) =>
        Math.abs(netVertices[netStart[net]] - netVertices[netStart[net] + 1]);
      const isFinest = levels.push(graph) === 1;
      return { ties: graph.netWeight.map((_, net) => Number(!isFinest || step(net) === 1)) };
    });
    await withOwn({ rating: rating.name }, rating);
    const weightOf = (graph: PartitionRequest['graph']) => graph.netWeight.reduce((a, b) => a + b);
    // Clusters in one line are paths, so each merge hides exactly one net.
    expect(weightOf(levels[0]) - weightOf(levels[1])).toBe(900 - levels[1].vertexCount);
    expect(levels.length).toBeGreaterThan(2);
  });

  it('refuses a faulty rating, and one that a coarsener would silence', async () => {
    const rating = own('rating', ({ graph }) => ({ ties: graph.netWeight.map(() => -1) }));
    await expect(withOwn({ rating: rating.name }, rating)).rejects.toThrow(
      /rating\/own.*ties is -1 for net 0/,
    );
    await expect(
      withOwn({ rating: rating.name, coarsener: 'cluster/heavy-edge' }, rating),
    ).rejects.toThrow('only one');
  });

  it('runs a further refiner on every level, and drops what it spoils', async () => {
    const sizes: number[] = [];
    const spoiler = own('partition', (request) => {
      sizes.push(request.graph.vertexCount);
      return balancedStart(request, new Random(1));
    });
    const { metrics } = await withOwn({ afterRefinement: [spoiler.name] }, spoiler);
    expect(sizes.at(-1)).toBe(900);
    expect(sizes.length).toBeGreaterThan(2);
    expect(metrics.partition__cut).toBeLessThan(40);
  });
});

describe('coarsening', () => {
  it.each(['members', 'volume', 'root of volume'] as const)('by %s keeps its limits', (penalty) => {
    const random = new Random(1);
    const { graph } = weightedRequest(200, 2, random);
    const apart = Int32Array.from(range(200), (vertex) => vertex % 3);
    const request = { graph, apart, maxClusterWeight: 5 };
    const { clusterCount, clusterOf } = clusterByRating(
      request,
      { ...COARSENING, penalty },
      random,
    );
    expect(clusterCount).toBeLessThan(140);
    for (const cluster of range(clusterCount)) {
      const members = range(200).filter((vertex) => clusterOf[vertex] === cluster);
      expect(new Set(members.map((vertex) => apart[vertex])).size).toBe(1);
      expect(members.reduce((sum, v) => sum + graph.vertexWeight[v], 0)).toBeLessThanOrEqual(5);
    }
  });

  it('does not stall on one huge net and on isolated vertices', () => {
    const request = { graph: hypergraphFromNets(1000, [range(500)]), maxClusterWeight: 10 };
    expect(
      clusterByRating(request, { ...COARSENING, penalty: 'volume' }, new Random(1)).clusterCount,
    ).toBe(400);
  });

  it('finds the cliques of a ring as its communities', () => {
    const graph = hypergraphFromNets(48, ringOfCliques(6, 8));
    using level = Level.open(bisection(graph, 24, 24), new Random(1));
    expect([...level.take(level.communities())]).toEqual(range(48).map((vertex) => vertex % 6));
  });

  it('renumbers a problem without changing any cut', () => {
    const random = new Random(1);
    const given = weightedRequest(80, 3, random);
    const initial = balancedStart(given, random);
    const renumbered = renumberForLocality({ ...given, initial }, random);
    const { request } = renumbered;
    expect(restoreNumbers(request.initial!, renumbered)).toEqual(initial);
    expect(measureCut(request.graph, request.initial!, 3)).toEqual(
      measureCut(given.graph, initial, 3),
    );
  });
});
