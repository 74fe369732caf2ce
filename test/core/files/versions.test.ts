import { expect, it } from '@jest/globals';
import { scratch } from '../../support/cli.js';
import { commandProcess } from '../../support/runs.js';

const commands = commandProcess();

it.each([
  ['check x.yaml', 'stages: []'],
  ['sweep x.yaml', 'flow: partition'],
  ['study x.yaml', 'flow: partition'],
  ['data x.yaml', 'description: A.\ndesigns: { a: {} }'],
  ['read x.yaml', 'layers: { m: { gds: [1, 0] } }'],
  ['read x.platform.yaml', 'site: core'],
  ['read x.constraints.yaml a.hgr', 'together: []'],
])('refuses a file of a later version in "%s" (%#)', async (line, text) => {
  const [command, name, ...more] = line.split(' ');
  const { code, said } = await commands.run(
    [command, name, ...more],
    scratch({ 'a.hgr': '1 2\n1 2\n', [name]: `version: 99\n${text}` }),
  );
  expect([code, said]).toEqual([2, expect.stringMatching(/x\.[\w.]+:1:.*version/)]);
});

it('refuses to compare a run of a later version', async () => {
  const cwd = scratch({ 'events.ndjson': '{"type":"run.start","version":99}\n' });
  const { code, said } = await commands.run(['compare', '.'], cwd);
  expect([code, said]).toEqual([2, expect.stringContaining('version 99; upgrade')]);
});
