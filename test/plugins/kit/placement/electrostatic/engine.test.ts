import { createHash } from 'node:crypto';
import { describe, expect, it } from '@jest/globals';
import { Random, type Rect } from 'placeflow';
import { spreadNodes, type ElectrostaticProblem } from 'placeflow/kit';
import { chargeLayers } from '../../../../../plugins/kit/placement/electrostatic/charges.js';
import { KernelThreads } from '../../../../../plugins/kit/placement/electrostatic/kernel-threads.js';
import { Nesterov } from '../../../../../plugins/kit/placement/electrostatic/nesterov.js';
import {
  System,
  type Objective,
} from '../../../../../plugins/kit/placement/electrostatic/system.js';
import { fieldOf, smoothLength, wireGradient } from './reference.js';

/** Nodes well inside the box on two layers, one partly blocked, with a macro and some fixed nodes. */
function randomProblem(count: number, box: Rect): ElectrostaticProblem {
  const random = new Random(count);
  const each = (length: number, value: (index: number) => number) =>
    Float64Array.from({ length }, (_, index) => value(index));
  const inside = (low: number, high: number) =>
    each(count, () => low + (0.2 + 0.6 * random.next()) * (high - low));
  const netStart = new Int32Array(count + 1);
  for (let net = 0; net < count; net++)
    netStart[net + 1] = netStart[net] + (net === 0 ? 30 : [2, 2, 3, 4, 7][random.integer(5)]);
  const pinCount = netStart[count];
  // Each net has a movable node, and no node twice.
  const pinNode = new Int32Array(pinCount);
  for (let net = 0; net < count; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++)
      pinNode[pin] = (net + 7 * (pin - netStart[net])) % count;
  }
  return {
    layers: [
      { box, density: 0.8, open: [{ ...box, right: box.right - 7.3 }] },
      { box, density: 1 },
    ],
    layerOf: Int32Array.from({ length: count }, (_, node) => (node % 10 === 9 ? -1 : node % 2)),
    x: inside(box.left, box.right),
    y: inside(box.bottom, box.top),
    width: each(count, (node) => (node === 0 ? 11 : 1 + 4 * random.next())),
    height: each(count, (node) => (node === 0 ? 6 : 2)),
    solid: Uint8Array.from({ length: count }, (_, node) => Number(node === 0)),
    netStart,
    netWeight: each(count, () => 0.5 + 3 * random.next()),
    pinNode,
    pinX: each(pinCount, () => random.next() - 0.5),
    pinY: each(pinCount, () => random.next() - 0.5),
  };
}

describe('the kernels', () => {
  // The rows of bins take transforms of radix 4; 4 and 2; 4, 2 and 3; and 4 and 3.
  it.each([
    [16, 40, 40],
    [32, 80, 20],
    [24, 60, 27],
    [36, 90, 21],
  ])('agree with the plain reference on %d columns', (columns, width, height) => {
    const problem = randomProblem(40, {
      left: -1000,
      bottom: 500,
      right: width - 1000,
      top: 500 + height,
    });
    const layers = chargeLayers(problem, 1, new Random(1));
    expect(layers.map(({ grid }) => grid.columns)).toContain(columns);
    const system = new System(problem, layers, new KernelThreads(1));
    const objective = { gamma: 0.5, rowPull: 0, lambdas: [0.3, 0.1] };
    system.move(0, 0);
    const { wirelength, overflow } = system.evaluate(objective);
    system.move(0.1, 0);
    const moved = system.centres();

    const fields = layers.map((layer) => fieldOf(problem, layer));
    expect(
      wirelength / (smoothLength(problem, 'x', 1e-9) + smoothLength(problem, 'y', 1e-9)),
    ).toBeCloseTo(1, 5);
    expect(overflow).toBeCloseTo(
      (fields[0].overfull + fields[1].overfull) / (layers[0].totalCharge + layers[1].totalCharge),
      3,
    );
    const pinWeight = new Float64Array(problem.x.length);
    problem.netWeight.forEach((weight, net) => {
      for (const node of problem.pinNode.subarray(problem.netStart[net], problem.netStart[net + 1]))
        pinWeight[node] += weight;
    });
    layers.forEach(({ nodes, charge }, layer) => {
      const lambda = objective.lambdas[layer];
      nodes.forEach((node, entry) => {
        const curvature = (0.5 * pinWeight[node]) / objective.gamma + lambda * charge[entry];
        for (const axis of ['x', 'y'] as const) {
          const gradient =
            wireGradient(problem, node, axis, objective.gamma) +
            lambda * fields[layer].gradients[entry][axis];
          expect((problem[axis][node] - moved[axis][node]) / 0.1).toBeCloseTo(
            gradient / curvature,
            2,
          );
        }
      });
    });
  });
});

describe('memory beyond 2 GB', () => {
  it('gives the same steps as that below', () => {
    const problem = randomProblem(301, { left: 0, bottom: 0, right: 40, top: 40 });
    const [low, ...high] = [0, 2 ** 31 - 20_000, 2 ** 31].map((skipped) => {
      const threads = new KernelThreads(1);
      const heap = threads.emptyHeap();
      heap.allocate(skipped);
      threads.emptyHeap = () => heap;
      const system = new System(problem, chargeLayers(problem, 0.5, new Random(1)), threads);
      const objective = { gamma: 1, rowPull: 0, lambdas: [1, 1] };
      const optimizer = new Nesterov(system, objective);
      for (let step = 0; step < 5; step++) {
        optimizer.move();
        optimizer.evaluate(objective);
      }
      return system.centres();
    });
    expect(high).toEqual([low, low]);
  });
});

describe('spreadNodes', () => {
  it('gives the same bytes on any number of threads', () => {
    const problem = randomProblem(3000, { left: 0, bottom: 0, right: 130, top: 110 });
    const [one, ...more] = [1, 2, 3].map((threads) => {
      let steps = 0;
      // A pause, in which the other threads start.
      const observe = () => {
        if (threads > 1 && ++steps === 10)
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
      };
      const { x, y, ...figures } = spreadNodes(problem, {
        random: new Random(1),
        effort: 1,
        threads,
        observe,
      });
      return { figures, bytes: createHash('sha256').update(x).update(y).digest('hex') };
    });
    expect(one.figures.overflow).toBeLessThan(0.15);
    expect(more).toEqual([one, one]);
  });

  it('reports progress that only rises, and stops at the overflow asked for', () => {
    const problem = randomProblem(300, { left: 0, bottom: 0, right: 40, top: 40 });
    const fractions: number[] = [];
    const full = spreadNodes(problem, {
      random: new Random(1),
      effort: 1,
      observe: ({ fraction }) => fractions.push(fraction),
    });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeCloseTo(1);
    const goal = 1.5 * full.overflow;
    const early = spreadNodes(problem, { random: new Random(1), effort: 1, overflow: goal });
    expect(early.overflow).toBeLessThan(goal);
    expect(early.iterations).toBeLessThan(full.iterations);
  });

  it('shortens the nets that it is told to weight', () => {
    const problem = randomProblem(300, { left: 0, bottom: 0, right: 40, top: 40 });
    const chosen = problem.netWeight.map((_, net) => Number(net % 25 === 1));
    const [plain, weighted] = [undefined, () => chosen.map((own) => 1 + 30 * own)].map(
      (reweight) => {
        const placed = {
          ...problem,
          ...spreadNodes(problem, { random: new Random(1), effort: 1, reweight }),
          netWeight: chosen,
        };
        return smoothLength(placed, 'x', 1e-9) + smoothLength(placed, 'y', 1e-9);
      },
    );
    expect(weighted).toBeLessThan(0.7 * plain);
  });
});

describe('the optimizer', () => {
  it.each([NaN, 1e6])('recovers from a step that throws the nodes by %d', (shock) => {
    const problem = randomProblem(300, { left: 0, bottom: 0, right: 40, top: 40 });
    const objective: Objective = { gamma: 2, rowPull: 0, lambdas: [1, 1] };
    const [calm, shocked] = [-1, 150].map((when) => {
      const system = new System(
        problem,
        chargeLayers(problem, 1, new Random(1)),
        new KernelThreads(1),
      );
      let steps = 0;
      const optimizer = new Nesterov(
        {
          move: (length, momentum) => system.move(++steps === when ? shock : length, momentum),
          evaluate: (goal) => system.evaluate(goal),
          save: () => system.save(),
          restore: (positions) => system.restore(positions),
        },
        objective,
      );
      return Array.from({ length: 300 }, () => {
        optimizer.move();
        return optimizer.evaluate(objective);
      }).slice(100);
    });
    const longest = (run: typeof calm) => Math.max(...run.map(({ wirelength }) => wirelength));
    expect(longest(shocked)).toBeLessThan(1.05 * longest(calm));
    expect(shocked.at(-1)!.overflow).toBeCloseTo(calm.at(-1)!.overflow, 1);
  });
});
