// chip-1 holds the first version of platform files, marked edit scripts, sweeps that learn and Python stages, and a
// run with routes and parasitics. It is never written again.

import { expect, it } from '@jest/globals';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDesign } from 'placeflow/core';
import { dashboardStarter } from '../support/browser.js';
import { scratch } from '../support/cli.js';
import { itWith } from '../support/programs.js';
import { commandProcess } from '../support/runs.js';
import { eventsIn } from '../support/toy.js';

const commands = commandProcess();
const serve = dashboardStarter();
const cwd = scratch({ 'time.yaml': 'outputs: [def, guide, spef]\nstages: [analyze/timing]' });
cpSync(join(__dirname, 'chip-1'), cwd, { recursive: true });
const read = (path: string) => readFileSync(join(cwd, path), 'utf8');

async function expectDone(line: string) {
  const { code, said } = await commands.run([...line.split(' '), '--jobs', '1'], cwd);
  expect(code === 0 || said).toBe(true);
}

it('opens its design whole', async () => {
  const { platform } = await openDesign(join(cwd, 'run/design.pfd'));
  expect(platform).toMatchObject({ padding: { global: 1 }, routing: { reserve: 0.3 } });
  await expectDone('run time.yaml run --out timed');
  for (const name of ['result.def', 'result.guide'])
    expect(read(`timed/${name}`)).toBe(read(`run/${name}`));
  const [before, after] = ['run', 'timed'].map((folder) =>
    JSON.parse(read(`${folder}/metrics.json`)),
  );
  expect(after.timing__setup__ws).toBeCloseTo(before.timing__setup__ws, 6);
});

it.each([
  'run flow.yaml chip.v chip.sdc chip.platform.yaml chip.constraints.yaml --set utilization=0.3 --set effort=1',
  'run place chip.v --plugin by-pins.mjs --set global.netWeights=net-weight/by-pins --set effort=1',
  'run analog-editing amplifier.json marked.edits',
  'sweep tune.yaml --samples 3 --out extended',
])('takes its files in "%s"', expectDone);

itWith('python3')('runs its Python stage', () =>
  expectDone('run place chip.v --plugin pull.py --set detailed=place/pull --set effort=1'),
);

it('shows its sweep and draws its snapshots', async () => {
  const { url } = await serve(['dashboard', join(__dirname, 'chip-1')], { cwd });
  const [sweep] = await (await fetch(`${url}api/sweeps`)).json();
  expect(sweep).toMatchObject({ points: 2, status: 'done' });
  const snapshots = eventsIn(join(cwd, 'run')).filter(({ type }) => type === 'snapshot');
  for (const { run, seq } of [snapshots[0], snapshots.at(-1)])
    expect((await fetch(`${url}page/runs/${run}/${seq}/picture`)).status).toBe(200);
});
