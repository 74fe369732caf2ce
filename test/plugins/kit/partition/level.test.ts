import { describe, expect, it } from '@jest/globals';
import { hypergraphFromNets, Random, type Hypergraph, type PartitionRequest } from 'placeflow';
import { balancedStart, Level, ratePartition, type Polish } from 'placeflow/kit/partition';
import { gridNets, weightedRequest } from '../../../support/partitions.js';
import { range, ringOfCliques } from '../../../support/small-graphs.js';

const FM_ALONE: Polish = { flows: 0, flowShare: 0, localized: false };

function bisection(graph: Hypergraph, least: number, most: number): PartitionRequest {
  return { graph, k: 2, objective: 'cut', minWeight: [least, least], maxWeight: [most, most] };
}

function refined(request: PartitionRequest, start: Int32Array, polish: Polish, seed = 1) {
  using level = Level.open(request, new Random(seed));
  const [best] = level.refineBisections([level.put(start)], 1, polish);
  return ratePartition(request, level.take(best));
}

describe('a level', () => {
  it('keeps the cost of every partition when it is contracted', () => {
    const random = new Random(1);
    const request = weightedRequest(300, 3, random, { objective: 'km1' });
    using fine = Level.open(request, random);
    const clusters = fine.cluster({ maxClusterWeight: 12 }, { penalty: 'volume' });
    const coarse = fine.contract(clusters);
    expect(coarse.vertexCount).toBeLessThan(200);
    const partitions = range(3).map(() => balancedStart(coarse.request, random));
    const costs = partitions.map((blockOf) => ratePartition(coarse.request, blockOf).cost);
    const projected = fine.uncontract(
      coarse,
      partitions.map((blockOf) => coarse.put(blockOf)),
    );
    expect(projected.map((labels) => ratePartition(request, fine.take(labels)).cost)).toEqual(
      costs,
    );
  });

  it('keeps apart in an overlay what any labelling does, also among free vertices', () => {
    using level = Level.open(bisection(hypergraphFromNets(6, [[0, 1]]), 3, 3), new Random(1));
    const blocks = level.put(Int32Array.of(0, 1, 0, 1, 2, 0));
    const fixed = level.put(Int32Array.of(-1, -1, 0, -1, -1, -1));
    expect([...level.take(level.overlay([blocks, fixed]).clusterOf)]).toEqual([0, 1, 2, 1, 3, 0]);
  });

  it('is left whole by another that is opened and closed meanwhile', () => {
    const request = bisection(hypergraphFromNets(6, [[0, 1]]), 3, 3);
    const first = Level.open(request, new Random(1));
    using second = Level.open(request, new Random(1));
    const labels = second.put(Int32Array.of(1, 2, 3, 4, 5, 6));
    first[Symbol.dispose]();
    refined(
      bisection(hypergraphFromNets(600, gridNets(60, 10)), 290, 310),
      new Int32Array(600),
      FM_ALONE,
    );
    expect([...second.take(labels)]).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('gives the same result whatever its arena held before', () => {
    const request = weightedRequest(200, 2, new Random(1));
    const start = balancedStart(request, new Random(2));
    const polish = { flows: 2, flowShare: 0.2, localized: true };
    const first = refined(request, start, polish);
    {
      using level = Level.open(request, new Random(1));
      level.put(new Int32Array(100_000).fill(-7));
    }
    expect(refined(request, start, polish)).toEqual(first);
  });
});

describe('refinement', () => {
  it('by flow moves a cut across a plateau that FM gives up on', () => {
    // The grid narrows to two nets, twelve columns from a straight cut.
    const isGap = ([a, b]: number[]) => a % 60 === 35 && b % 60 === 36 && a >= 120;
    const graph = hypergraphFromNets(
      3000,
      gridNets(60, 50).filter((net) => !isGap(net)),
    );
    const start = Int32Array.from(range(3000), (vertex) => Number(vertex % 60 >= 24));
    const request = bisection(graph, 1150, 1850);
    expect(refined(request, start, FM_ALONE).cost).toBe(50);
    const byFlow = refined(request, start, { ...FM_ALONE, flows: 1, flowShare: 0.1 });
    expect(byFlow).toMatchObject({ cost: 2, excess: 0 });
  });

  it('by flow keeps the balance and the fixed vertices, and never loses what FM gained', () => {
    const gains = range(40).filter((seed) => {
      const random = new Random(seed);
      const fixed = Int32Array.from(range(60), (vertex) => (vertex < 4 ? vertex % 2 : -1));
      const request = { ...weightedRequest(60, 2, random), fixed };
      const start = balancedStart(request, random);
      const before = refined(request, start, FM_ALONE, seed);
      const after = refined(request, start, { ...FM_ALONE, flows: 3, flowShare: 0.2 }, seed);
      expect([after.excess, ...after.blockOf.subarray(0, 4)]).toEqual([0, 0, 1, 0, 1]);
      expect(after.cost).toBeLessThanOrEqual(before.cost);
      return after.cost < before.cost;
    });
    expect(gains.length).toBeGreaterThan(0);
  });

  it('starts with each macro beside its own cells, though no single move may take it there', () => {
    const nets = [...ringOfCliques(2, 6), [12, 0], [12, 2], [13, 1], [13, 3]];
    const graph = hypergraphFromNets(14, nets, { vertices: [...range(12).map(() => 1), 50, 50] });
    const request = bisection(graph, 56, 56);
    using level = Level.open(request, new Random(1));
    const [best] = level.startBisections(6);
    expect(ratePartition(request, level.take(best))).toMatchObject({ cost: 2, excess: 0 });
  });

  it.each(['cut', 'km1'] as const)('over k blocks lowers the %s within the bounds', (objective) => {
    for (const seed of range(10)) {
      const random = new Random(seed);
      const request = weightedRequest(80, 4, random, { objective, play: 0.05 });
      const start = balancedStart(request, random);
      using level = Level.open(request, random);
      const blockOf = level.put(start);
      const told = level.refineBlocks(blockOf);
      const { cost, excess } = ratePartition(request, level.take(blockOf));
      expect([excess, told.excess]).toEqual([0, 0]);
      expect(told.cost).toBeCloseTo(cost);
      expect(cost).toBeLessThan(ratePartition(request, start).cost);
    }
  });
});
