import { describe, expect, it } from '@jest/globals';
import {
  cellRect,
  clusteringFromLabels,
  definePlugin,
  isFixed,
  packageFile,
  Random,
  type Design,
  type PartitionRequest,
  type Rect,
} from 'placeflow';
import { balancedStart } from 'placeflow/kit';
import { readDesign, runStage, samples } from 'placeflow/testing';
import type { CutLayout } from 'placeflow/kit/placement';
import { SlackWeights } from '../../../plugins/place/timing-fm/slack-weights.js';
import { meshDesign } from '../../support/mesh-design.js';
import { logicDesign, randomBench, scattered } from '../../support/random-logic.js';
import { crowdedDesign } from '../../support/row-designs.js';

const PLUGIN = 'place/timing-fm';
const IMPROVED = { recuts: 1, neighbourPasses: 1 };

async function wirelength(design: Design, options = {}): Promise<number> {
  return Number((await runStage(PLUGIN, design, options)).metrics.route__wirelength__estimated);
}

it('finds the known optimum of a mesh', async () => {
  const { design, optimum } = meshDesign(16);
  expect(await wirelength(design)).toBeCloseTo(optimum, -1);
});

it('shortens wires by recuts and trades', async () => {
  const inputs = [packageFile('flows/designs/datapath.v')];
  const design = await readDesign(inputs, { needs: ['floorplan', 'placement'] });
  const plain = await wirelength(design, { timing: false });
  expect(await wirelength(design, { timing: false, ...IMPROVED })).toBeLessThan(0.98 * plain);
});

it('keeps cells in their regions and out of blockages, ready for legalization', async () => {
  const given = crowdedDesign(new Random(1));
  const { netlist, floorplan } = given;
  const { design } = await runStage(PLUGIN, given, IMPROVED);
  const centreIn = (cell: number, rects: readonly Rect[]): boolean => {
    const { left, bottom, right, top } = cellRect(netlist, design.placement!, cell);
    const [x, y] = [(left + right) / 2, (bottom + top) / 2];
    return rects.some((r) => x >= r.left && x <= r.right && y >= r.bottom && y <= r.top);
  };
  const movable = [...netlist.cellWidth.keys()].filter((cell) => !isFixed(given.placement, cell));
  for (const cell of movable) {
    const region = floorplan.regions[floorplan.cellRegion![cell]];
    if (region) expect(centreIn(cell, region.rects)).toBe(true);
  }
  // A region that wraps around a corner may have its centre inside.
  expect(movable.filter((cell) => centreIn(cell, floorplan.blockages)).length).toBeLessThan(2);
  await expect(runStage('legalize/abacus', design)).resolves.toBeDefined();
});

it("hands the partitioner the earlier stage's clusters", async () => {
  const requests: PartitionRequest[] = [];
  const spy = definePlugin({
    name: 'partition/spy',
    apiVersion: 1,
    description: 'Notes its requests.',
    run: (request, { random }) => (requests.push(request), balancedStart(request, random)),
  });
  const { design } = meshDesign(16);
  const labels = Int32Array.from(design.netlist.cellWidth, (_, cell) => cell >> 1);
  const clustered = { ...design, clustering: clusteringFromLabels(labels) };
  await runStage(
    PLUGIN,
    clustered,
    { partitioner: spy.name, connectivity: false },
    { plugins: [spy] },
  );
  expect(requests[0].clustering!.clusterCount).toBe(128 + 2);
  requests.length = 0;
  await runStage(PLUGIN, clustered, { partitioner: spy.name }, { plugins: [spy] });
  const cellArea = design.netlist.cellWeight[0];
  expect(requests[0].graph.vertexWeight.every((weight) => weight % (2 * cellArea) === 0)).toBe(
    true,
  );
});

it.each(['length-ratio', 'sensitivity'])('takes delay off the wires, by %s', async (weighting) => {
  const { typical } = await samples();
  const wires = { wireCapacitance: 2 };
  const addedDelay = async (timing: boolean): Promise<number> => {
    let sum = 0;
    for (const seed of [1, 2, 3]) {
      const placed = await runStage(
        PLUGIN,
        typical,
        { ...IMPROVED, ...wires, weighting, timing },
        { seed },
      );
      const { metrics } = await runStage('analyze/timing', placed.design, wires);
      sum +=
        Number(metrics.timing__critical_path__delay) -
        Number(metrics.timing__critical_path__delay__zero_wire);
    }
    return sum;
  };
  expect(await addedDelay(true)).toBeLessThan(0.95 * (await addedDelay(false)));
});

describe('afterLevel', () => {
  it('runs after each level, with the cells at the centres of ever more regions', async () => {
    const centres: number[] = [];
    const spy = definePlugin({
      name: 'netlist-transform/spy',
      apiVersion: 1,
      description: 'Counts the places where cells stand.',
      run({ netlist, placement }: Design) {
        const { x, y } = placement!;
        const movable = [...x.keys()].filter((cell) => !isFixed(placement!, cell));
        const places = movable.map(
          (cell) => Math.round(x[cell] + netlist!.cellWidth[cell] / 2) + '/' + y[cell],
        );
        centres.push(new Set(places).size);
        return { netlist: netlist!, placement };
      },
    });
    await runStage(
      PLUGIN,
      (await samples()).typical,
      { afterLevel: [spy.name] },
      { plugins: [spy] },
    );
    expect(centres.slice(0, 3)).toEqual([2, 4, 8]);
    expect(centres.length).toBeGreaterThanOrEqual(6);
  });

  it('places the cells that a transform adds', async () => {
    const { typical } = await samples();
    const afterLevel = [{ use: 'netlist-transform/buffering', with: { wireCapacitance: 5 } }];
    const { design } = await runStage(PLUGIN, typical, { afterLevel });
    expect(design.netlist!.cellCount).toBeGreaterThan(typical.netlist!.cellCount);
    const { x, y } = design.placement!;
    expect(new Set([...x.keys()].map((cell) => `${x[cell]}/${y[cell]}`)).size).toBe(x.length);
    await expect(runStage('legalize/abacus', design)).resolves.toBeDefined();
  });
});

it('stops at small regions, and cuts them in waves about as well', async () => {
  const { design } = meshDesign(32);
  const rough = { finestRegion: 100, timing: false };
  const inWaves = await runStage(PLUGIN, design, { ...rough, waves: 2 });
  const { x, y, status } = inWaves.design.placement!;
  const spots = new Set(
    [...x.keys()].filter((cell) => status[cell] === 1).map((cell) => `${x[cell]} ${y[cell]}`),
  );
  expect(spots.size).toBeGreaterThanOrEqual(64);
  expect(spots.size).toBeLessThan(200);
  expect(inWaves.metrics.route__wirelength__estimated).toBeLessThan(
    1.15 * (await wirelength(design, rough)),
  );
});

it('stops after `clusteredLevels` only where it has clusters', async () => {
  const { design } = meshDesign(16);
  const clustered = (await runStage('cluster/heavy-edge', design)).design;
  const spotsOf = async (given) => {
    const placed = await runStage(PLUGIN, given, {
      clusteredLevels: 2,
      finestRegion: 4,
      timing: false,
    });
    const { x, y, status } = placed.design.placement!;
    return new Set(
      [...x.keys()].filter((cell) => status[cell] === 1).map((cell) => `${x[cell]} ${y[cell]}`),
    ).size;
  };
  expect(await spotsOf(clustered)).toBe(4);
  expect(await spotsOf(design)).toBeGreaterThan(32);
});

it('runs its transforms after just as many levels as `rounds` says', async () => {
  let calls = 0;
  const counter = definePlugin({
    name: 'netlist-transform/counter',
    apiVersion: 1,
    description: 'Counts its calls.',
    run: ({ netlist, placement }) => (calls++, { netlist, placement }),
  });
  const options = { afterLevel: [counter.name], rounds: 3 };
  await runStage(PLUGIN, meshDesign(8).design, options, { plugins: [counter] });
  expect(calls).toBe(3);
});

it('keeps what its weights have learned when the netlist changes', async () => {
  const design = await logicDesign({ 'x.bench': randomBench(1, 40) });
  const layoutOf = (seed: number, netlist = design.netlist) =>
    ({
      design: { ...design, netlist },
      placement: () => scattered(design, seed).placement,
      regions: () => [{ cellArea: 1, cells: [0] }],
    }) as unknown as CutLayout;
  function weightsAfter(...layouts: CutLayout[]) {
    const slackWeights = new SlackWeights({ weighting: 'length-ratio', timingWeight: 1 });
    const weights = new Float64Array(design.netlist.netCount);
    for (const layout of layouts) slackWeights.update(layout, weights);
    return weights;
  }
  const carried = weightsAfter(layoutOf(1), layoutOf(2, { ...design.netlist }));
  expect(carried).toEqual(weightsAfter(layoutOf(1), layoutOf(2)));
  expect(carried).not.toEqual(weightsAfter(layoutOf(2)));
});
