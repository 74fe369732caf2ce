import { expect, it } from '@jest/globals';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, option } from 'placeflow';
import { checkViews } from '../../../core/flow/check-views.js';
import { makePlan } from '../../../core/flow/make-plan.js';
import { outlineSteps } from '../../../core/flow/outline.js';
import { kindOf } from '../../../core/plugin/plugin.js';
import { loadRegistry } from '../../../core/run/host/session.js';
import { builtins } from '../../../plugins/entries/builtins.js';
import { placeflow, ROOT, scratch } from '../../support/cli.js';

const wrapper = definePlugin({
  name: 'place/wrapper',
  apiVersion: 1,
  description: '',
  options: { inner: option.stage('place', { default: 'place/electrostatic', description: '' }) },
  run: (design, { options }) => options.inner.run(design),
});
const loading = loadRegistry(builtins, [wrapper]);
const flowOf = (text) => join(scratch({ 'flow.yaml': text }), 'flow.yaml');
const plan = async (flow, set = {}) => makePlan({ flow, set }, await loading);

const FLOW = `
params: { effort: { default: 7 }, blocks: { default: 4 }, skip: { default: false } }
stages:
  - { id: cut, use: partition/fm, if: design__nets > 0, with: { k: '\${blocks}', imbalance: 9, starts: '\${effort}', maxPasses: 2 } }
  - { id: global, use: place/electrostatic, with: { effort: '\${effort}', overflow: 0.3 } }`;

it('hands a swapped stage the problem, the params and the condition of its place', async () => {
  const { steps, warnings } = await plan(flowOf(FLOW), { cut: 'partition/multilevel' });
  expect(steps[0].call.options).toMatchObject({ k: 4, imbalance: 9, starts: 7 });
  expect([String(steps[0].condition), warnings]).toEqual(['design__nets > 0', []]);
  const own = await plan(flowOf(FLOW), { cut: { use: 'partition/multilevel', with: { k: 3 } } });
  expect(own.steps[0].call.options.k).toBe(3);
});

it('tells a stage from a param of the same name', async () => {
  const flow = flowOf('params: { fm: { default: true } }\nstages: [partition/fm]');
  const swapped = await plan(flow, { fm: 'partition/multilevel' });
  expect([swapped.params.fm, swapped.steps[0].call.plugin]).toEqual([true, 'partition/multilevel']);
  const skipped = await makePlan({ flow, set: { fm: false }, skip: ['fm'] }, await loading);
  expect([skipped.params.fm, skipped.steps]).toEqual([false, []]);
});

it('says which params no longer reach it', async () => {
  expect((await plan(flowOf(FLOW), { global: 'place/breuer' })).warnings).toEqual([
    'global: place/breuer takes the place of place/electrostatic, and has no option for the param effort',
  ]);
});

it('sees it coming where the new stage solves another problem', async () => {
  const { warnings } = await plan('place', { global: 'place/goto-kuh' });
  expect(warnings.at(-1)).toMatch(/also gives .*slots.*another problem/);
  const { steps } = await plan('floorplan', { 'pack.annealing.few': 'place/die-to-die' });
  await expect(checkViews(steps, ['netlist'], await loading)).rejects.toThrow('needs the view');
});

it('takes any analyzer in the place of another', async () => {
  expect((await plan('place', { congestion: 'analyze/legality' })).warnings).toEqual([]);
});

it('leaves a wrapped stage all its options', async () => {
  const [alone, wrapped] = [
    await plan(flowOf(FLOW)),
    await plan(flowOf(FLOW), { global: wrapper.name }),
  ];
  expect(wrapped.steps[1].call.nested.inner.options).toEqual(alone.steps[1].call.options);
  expect(wrapped.warnings).toEqual([]);
});

it.each([
  ['[partition/fm, { gate: slots__cost < 1 }]', 'belongs to the view'],
  ['[{ use: partition/fm, if: design__net > 1 }]', 'did you mean "design__nets"'],
])('refuses %s before it runs', async (stages, message) => {
  const { steps } = await plan(flowOf(`stages: ${stages}`));
  await expect(checkViews(steps, ['netlist'], await loading)).rejects.toThrow(message);
});

it('plans each stage of each main flow with every other plugin of its kind', async () => {
  const registry = await loading;
  const seats = (stages) =>
    stages.flatMap((stage) => (stage.plugin ? [stage] : seats(stage.children)));
  const refusals = [];
  const met = new Set();
  let pairs = 0;
  for (const file of readdirSync(join(ROOT, 'flows/main'))) {
    const flow = join(ROOT, 'flows/main', file);
    for (const { stage, plugin, options } of seats(outlineSteps((await plan(flow)).steps))) {
      // A stage that several flows have alike is tried once.
      const key = JSON.stringify([plugin, options]);
      if (met.has(key)) continue;
      met.add(key);
      for (const other of registry.names(kindOf(plugin))) {
        pairs++;
        await plan(flow, { [stage]: other }).catch(({ message }) =>
          refusals.push(`${file} ${stage}=${other}: ${message}`),
        );
      }
    }
  }
  expect(pairs).toBeGreaterThan(300);
  // A stage that starts a program must be told which.
  expect(refusals.filter((message) => !/option "\w+" of \S+ is required/.test(message))).toEqual(
    [],
  );
});

it('runs the flow place with every placer of rows', async () => {
  const placers = ['breuer', 'timing-fm', 'timing-assured', 'mean-field'].map(
    (name) => `place/${name}`,
  );
  const { code, stderr } = await placeflow([
    'sweep',
    'place',
    join(ROOT, 'flows/designs/accumulator.bench'),
    '--grid',
    `global=${placers}`,
    '--jobs',
    '1',
  ]);
  expect([code, stderr]).toEqual([
    0,
    expect.stringContaining('warning: global: place/breuer takes the place'),
  ]);
});
