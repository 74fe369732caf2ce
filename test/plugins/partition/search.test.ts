import { describe, expect, it } from '@jest/globals';
import { hypergraphFromNets, Random, type PartitionRequest } from 'placeflow';
import { balancedStart, clusterByRating, ratePartition } from 'placeflow/kit/partition';
import { planRounds } from '../../../plugins/partition/multilevel/plan.js';
import {
  distance,
  individualOf,
  repeats,
  survivors,
} from '../../../plugins/partition/multilevel/population.js';
import { search, type CycleJob } from '../../../plugins/partition/multilevel/search.js';
import { gridNets, weightedRequest } from '../../support/partitions.js';
import { range } from '../../support/small-graphs.js';

describe('the population', () => {
  const cutting = (cost: number, cutNets: number[], excess = 0) => ({
    blockOf: new Int32Array(0),
    excess,
    cost,
    cutNets: Int32Array.from(cutNets),
  });

  it.each(['cut', 'km1'] as const)('rates the %s as the core does', (objective) => {
    const random = new Random(1);
    const request = weightedRequest(80, 4, random, { objective });
    const blockOf = balancedStart(request, random);
    expect(individualOf(request, blockOf)).toMatchObject({ ...ratePartition(request, blockOf) });
  });

  it('takes a partition with its blocks renamed for the same', () => {
    const random = new Random(1);
    const request = weightedRequest(80, 3, random);
    const blockOf = balancedStart(request, random);
    const renamed = blockOf.map((block) => (block + 1) % 3);
    expect(distance(individualOf(request, blockOf), individualOf(request, renamed))).toBe(0);
    expect(distance(cutting(4, [1, 2, 3, 4]), cutting(4, [0, 2, 4, 9]))).toBe(0.5);
  });

  it('prefers a different cut to a better one that is nearly a copy', () => {
    const best = cutting(4, [1, 2, 3, 4]);
    const nearCopy = cutting(5, [1, 2, 3, 4, 5]);
    const different = cutting(6, [5, 6, 7, 8, 9, 10]);
    const all = [different, nearCopy, cutting(4, [1, 2, 3, 4]), best];
    expect(survivors(all, 3, 0.3)).toEqual([best, different, nearCopy]);
    expect(survivors(all, 3, 0)).toEqual([best, best, nearCopy]);
  });

  it('counts as a repeat only the same cut at the same cost', () => {
    const known = cutting(4, [1, 2, 3, 4]);
    const other = cutting(4, [5, 6, 7, 8]);
    expect(repeats([known, other, other, cutting(3, [1, 2, 3, 4])], [known])).toBe(2);
  });

  it('puts a balanced partition before a smaller cut', () => {
    const balanced = cutting(2, [1, 2]);
    expect(survivors([cutting(1, [3], 5), balanced], 1, 0)).toEqual([balanced]);
  });
});

describe('the plan', () => {
  const request: PartitionRequest = {
    graph: hypergraphFromNets(100, gridNets(10, 10)),
    k: 2,
    objective: 'cut',
    minWeight: [48, 48],
    maxWeight: [52, 52],
  };
  const widths = (effort: number, starts?: number) =>
    planRounds(request, { effort, starts, plain: false }).map(({ styles }) => styles.length);

  it('gives every effort more cycles than the one before', () => {
    const totals = range(9).map((i) => widths(i + 1).reduce((a, b) => a + b));
    expect(totals.filter((total, i) => i > 0 && total <= totals[i - 1])).toEqual([]);
  });

  it('is followed with new starts in place of children that only repeat, but not in the last round', async () => {
    const random = new Random(1);
    const startsOfRounds = async (childOf: (job: CycleJob) => Int32Array | undefined) => {
      const starts: number[] = [];
      const runAll = (jobs: CycleJob[]) => {
        starts.push(jobs.filter(({ parents }) => parents.length === 0).length);
        const results = jobs.map((job) => childOf(job) ?? balancedStart(request, random));
        return Promise.resolve(results.map((blockOf) => individualOf(request, blockOf)));
      };
      const rounds = planRounds(request, { effort: 9, starts: 10, plain: false });
      await search(request, rounds, { runAll, roundEnded: () => undefined }, random);
      return starts;
    };
    expect(await startsOfRounds(() => undefined)).toEqual([10, 0, 0, 0, 0]);
    expect(await startsOfRounds(({ parents }) => parents[0])).toEqual([10, 0, 4, 2, 0]);
  });

  it('makes the starts that are asked for, and then ever smaller rounds', () => {
    for (const starts of range(40).map((i) => i + 1)) {
      const rounds = widths(9, starts);
      expect(rounds[0]).toBe(starts);
      expect(rounds.filter((width, i) => width < 1 || width >= rounds[i - 1])).toEqual([]);
    }
  });
});

describe('algebraic distance', () => {
  it('keeps clusters from straddling a sparse cut that equal ties do not show', () => {
    // Two grids of 400 vertices, and 20 nets between their insides.
    const grid = gridNets(20, 20);
    const bridges = range(20).map((i) => [19 * i + 10, 400 + ((i * 77 + 30) % 400)]);
    const nets = [...grid, ...grid.map((net) => net.map((vertex) => vertex + 400)), ...bridges];
    const graph = hypergraphFromNets(800, nets);
    const buried = (smoothing: number) =>
      range(20).flatMap((seed) => {
        const { clusterOf } = clusterByRating(
          { graph },
          { penalty: 'members', smoothing },
          new Random(seed),
        );
        return bridges.filter(([a, b]) => clusterOf[a] === clusterOf[b]);
      }).length;
    expect(buried(8)).toBeLessThan(0.7 * buried(0));
  });
});
