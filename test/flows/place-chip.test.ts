import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { readDesign, runStage } from 'placeflow/testing';
import { chainsVerilog, chipFiles } from '../support/chips.js';
import { placeflow, ROOT, scratch } from '../support/cli.js';
import { itWith } from '../support/programs.js';
import { OSU, qroute } from '../support/qrouter.cjs';
import { flowRunner } from '../support/runs.js';
import { tinyInputs } from '../support/tiny-inputs.js';

const runFlow = flowRunner();

async function run(flow: string, inputs: string[], ...settings: string[]) {
  const folder = scratch();
  const sets = settings.flatMap((setting) => ['--set', setting]);
  const args = ['run', flow, ...inputs, ...sets, '--jobs', '1', '--no-cache', '--out', folder];
  const { code, stdout, stderr } = await placeflow(args);
  expect({ code, stderr: code ? stderr : '' }).toEqual({ code: 0, stderr: '' });
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  return { folder, stdout, text, metrics: JSON.parse(text('metrics.json')) };
}

it('makes a chip of a netlist with memories, and keeps that floorplan when it is given back', async () => {
  const platform = `padding: { global: 2, detailed: 1 }
taps: { cell: TAP, distance: 8, endCap: CAP }
macroHalo: [2, 2]
pins: { constraints: [{ ports: [y], side: top, order: true }] }`;
  const sdc =
    'create_clock -period 2 [get_ports clk]\nset_input_delay 0.2 -clock clk [get_ports a*]';
  const inputs = chipFiles({
    'chip.sdc': sdc,
    'chip.platform.yaml': platform,
    'chip.v': chainsVerilog(2),
  });
  const common = inputs.slice(0, -1);
  const first = await run('place-chip', inputs, 'die=[0, 0, 50, 50]', 'effort=1');
  expect(first.stdout).toMatch(
    /\n {2}legal +yes\n {2}slack +worst \d.*\n {2}violations +0 slew, 0 load, 0 fan-out\n {2}overflow +0\n {2}area .* µm²\n {2}wire .* µm\n.*\n$/,
  );
  for (const name of ['result.spef', 'result.guide', 'loads.sdc'])
    expect(first.text(name)).toContain('p0');
  expect(first.text('result.v')).not.toMatch(/TAP|CAP/);

  const def = join(first.folder, 'result.def');
  const second = await runFlow({
    flow: 'place-chip',
    inputs: [def, ...common],
    set: { effort: 1 },
  });
  const plan = (text: string) => text.match(/^(ROW|TRACKS|DIEAREA) .*|.*\+ FIXED .*/gm);
  expect(plan(second.text('result.def'))).toEqual(plan(first.text('result.def')));

  const design = await readDesign([def, ...common]);
  const placement = {
    ...design.placement!,
    x: design.placement!.x.map((x, cell) => x + Number(cell === 0)),
  };
  const { metrics, files } = await runStage('analyze/legality', { ...design, placement });
  expect(metrics.design__violations).toBeGreaterThan(0);
  expect(files['illegal.txt']).toMatch(/off the sites/);
});

it('lets place-signoff choose no worse a slack than place finds', async () => {
  const inputs = tinyInputs('place-signoff');
  const slackOf = async (set = {}) =>
    (await runFlow({ flow: 'place', inputs, set })).metrics.timing__setup__ws as number;
  const { folder, metrics } = await runFlow({ flow: 'place-signoff', inputs });
  const timed = await slackOf({ timing: true });
  expect(readFileSync(join(folder, 'events.ndjson'), 'utf8')).toContain(
    `"timing__setup__ws":${timed}`,
  );
  expect(metrics.timing__setup__ws).toBeGreaterThanOrEqual(Math.max(timed, await slackOf()));
});

itWith('qrouter', ...(existsSync(`${OSU}.lef`) ? [] : ['qflow-tech-osu018']))(
  'writes a DEF that qrouter routes as it is, on three layers with the rows 95% full',
  async () => {
    const inputs = ['mac_osu.v', 'mac.sdc'].map((name) => join(ROOT, 'test/cases/osu', name));
    const { folder } = await runFlow({
      flow: 'place-chip',
      inputs: [...inputs, `${OSU}.lef`, `${OSU}.lib`],
      set: { utilization: 0.95 },
    });
    expect(await qroute(folder, 3)).toMatchObject({ open: 0, bare: 0, unreachablePins: 0 });
  },
  600_000,
);
