// What users wrote against each release: its manual's examples, its new-plugin templates and copies of its flows.

import { beforeAll, describe, expect, it } from '@jest/globals';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { makePlan } from '../../core/flow/make-plan.js';
import { Registry } from '../../core/plugin/registry.js';
import { builtins } from '../../plugins/entries/builtins.js';
import { placeflow, ROOT, scratch, start } from '../support/cli.js';
import { commandProcess } from '../support/runs.js';

const commands = commandProcess();
const DESIGN = join(ROOT, 'flows/designs/accumulator.bench');

describe.each(readdirSync(__dirname).filter((name) => /^\d+$/.test(name)))(
  'code written for version %s',
  (version) => {
    const programs = join(__dirname, version, 'programs');
    const cwd = scratch({ 'package.json': '{ "type": "module" }' });
    beforeAll(() => {
      cpSync(programs, cwd, { recursive: true });
      mkdirSync(join(cwd, 'node_modules'));
      symlinkSync(ROOT, join(cwd, 'node_modules/placeflow'));
    });
    const expectDone = ({ code, stderr }) => expect(code === 0 || stderr).toBe(true);

    it.each(readdirSync(join(programs, 'flows')))('plans its flow %s', async (file) => {
      const flow = join(programs, 'flows', file);
      const { steps } = await makePlan({ flow }, await Registry.open(builtins));
      expect(steps.length).toBeGreaterThan(0);
    });

    it.each([
      ...['cluster-place', 'place', 'place-optimize'].map((name) => `flows/${name}.yaml ${DESIGN}`),
      'mine.yaml adder.bench --set starts=4',
      'careful.yaml adder.bench',
      'sized.yaml adder.bench',
      ...'cluster partition place netlist-transform legalize analyze formats observe'
        .split(' ')
        .map((kind) => `${kind}/flow.yaml ${DESIGN} --plugin ${kind}/plugin.ts`),
    ])('runs %s', async (line) => {
      const { code, said } = await commands.run(['run', ...line.split(' '), '--jobs', '1'], cwd);
      expectDone({ code, stderr: said });
    });

    it('runs its plugin in a worker thread', async () => {
      const flags = ['--plugin', 'vote.ts', '--set', 'global.partitioner=partition/vote'];
      expectDone(await placeflow(['run', 'cluster-place', DESIGN, ...flags], { cwd }));
    });

    it.each(['program.mjs', 'vote.test.mjs'])('runs the program %s', async (file) => {
      const outcome = await start(process.execPath, [file], { cwd }).done;
      expectDone(outcome);
      expect(outcome.stdout).toMatch(/^\d+$|pass [1-9]/m);
    });
  },
);
