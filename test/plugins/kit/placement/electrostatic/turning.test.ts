import { describe, expect, it } from '@jest/globals';
import { Random } from 'placeflow';
import { spreadNodesSteered, type ElectrostaticProblem } from 'placeflow/kit/placement';
import { bestTurn, mayTurn } from '../../../../../plugins/kit/placement/electrostatic/turning.js';

/** A square mesh of unit nodes, turned by an angle, in a box with room to spare. */
function mesh(side: number, angle: number): ElectrostaticProblem {
  const count = side ** 2;
  const each = (value: (across: number, up: number) => number) =>
    Float64Array.from({ length: count }, (_, node) =>
      value((node % side) - side / 2, Math.floor(node / side) - side / 2),
    );
  const pinNode = Int32Array.from(
    Array.from({ length: count }, (_, node) => [
      ...(node % side > 0 ? [node - 1, node] : []),
      ...(node >= side ? [node - side, node] : []),
    ]).flat(),
  );
  const half = 0.7 * side;
  return {
    layers: [{ box: { left: -half, bottom: -half, right: half, top: half }, density: 1 }],
    layerOf: new Int32Array(count),
    x: each((across, up) => Math.cos(angle) * across - Math.sin(angle) * up),
    y: each((across, up) => Math.sin(angle) * across + Math.cos(angle) * up),
    width: each(() => 1),
    height: each(() => 1),
    netStart: Int32Array.from({ length: pinNode.length / 2 + 1 }, (_, net) => 2 * net),
    netWeight: new Float64Array(pinNode.length / 2).fill(1),
    pinNode,
    pinX: new Float64Array(pinNode.length),
    pinY: new Float64Array(pinNode.length),
  };
}

describe('turning an arrangement', () => {
  it.each([-0.5, 0.1, 0.4])('brings a mesh at %d radians onto the axes', (first) => {
    let angle = first;
    for (let turn = 0; turn < 6; turn++) {
      const problem = mesh(8, angle);
      angle += bestTurn(problem, problem);
    }
    expect(Math.abs(angle)).toBeLessThan(0.01);
  });

  it('is not for nodes that a fixed pin or a box holds', () => {
    const free = mesh(3, 0);
    expect(mayTurn(free)).toBe(true);
    expect(mayTurn({ ...free, layerOf: free.layerOf.with(4, -1) })).toBe(false);
    expect(mayTurn({ ...free, confined: new Map([[0, free.layers[0].box]]) })).toBe(false);
  });
});

describe('a contested start', () => {
  const straight = mesh(12, 0);
  const settings = () => ({ random: new Random(1), start: 'contest' as const });

  it('is a rough one without clusters', async () => {
    expect(await spreadNodesSteered(straight, settings())).toEqual(
      await spreadNodesSteered(straight, { ...settings(), start: 'rough' }),
    );
  });

  it('drops an arrangement that is twisted', async () => {
    const whole = mesh(30, 0);
    const twisted = { ...whole, y: whole.y.map((y, node) => (whole.x[node] < 0 ? y : -y)) };
    const clusterOf = whole.layerOf.map((_, node) => node >> 1);
    const cluster = () => ({ clusterOf, clusterCount: 450 });
    const kept = await spreadNodesSteered(twisted, { ...settings(), cluster, start: 'rough' });
    const contested = await spreadNodesSteered(twisted, { ...settings(), cluster });
    expect(contested.wirelength).toBeLessThan(0.95 * kept.wirelength);
  });
});

describe('a rough start with clusters', () => {
  it('moves the clusters first, and keeps the general arrangement', async () => {
    const problem = mesh(20, 0);
    const clusterOf = problem.layerOf.map((_, node) => node >> 1);
    const settings = () => ({ random: new Random(1), start: 'rough' as const, effort: 1 });
    const flat = await spreadNodesSteered(problem, settings());
    const { x, y, iterations, fromClusters } = await spreadNodesSteered(problem, {
      ...settings(),
      cluster: () => ({ clusterOf, clusterCount: 200 }),
    });
    expect(fromClusters).toBe(true);
    expect(iterations).toBeGreaterThan(flat.iterations);
    expect(x[19] - x[0]).toBeGreaterThan(12);
    expect(y[380] - y[0]).toBeGreaterThan(12);
  });
});
