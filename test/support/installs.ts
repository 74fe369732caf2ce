// The package as a user gets it: installed in a project outside the checkout.

import { expect } from '@jest/globals';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, start } from './cli.js';

export const SLOW = 420_000;
export const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';
export const DESIGNS = 'node_modules/placeflow/flows/designs';
export const SMALL_DESIGN = `${DESIGNS}/accumulator.bench`;

export const emptyProject = () => scratch({ 'package.json': '{ "type": "module" }' });

/** Gives what the script prints, or throws if it fails. */
export async function shell(script: string, cwd: string, more = {}) {
  // A user's shell has none of the settings that `npm test` hands down.
  const unset = Object.keys(process.env)
    .filter((name) => /^npm_(package|lifecycle|config_local)|^INIT_CWD/.test(name))
    .map((name) => [name, undefined]);
  const env = { ...Object.fromEntries(unset), ...more };
  const { code, stdout, stderr } = await start('bash', ['-ec', script], { cwd, env }).done;
  if (code !== 0) throw new Error(`${script}\n${stdout}${stderr}`);
  return stdout;
}

/** Runs `cluster-place` and `place-chip`, and gives the number of cells that the first one placed. */
export async function runMainJobs(cwd: string, input = '') {
  const output = await shell(`npx placeflow run cluster-place ${input}`, cwd);
  const [, result, picture] = /result +(\S+result\.def).*picture +(\S+report\.html)/s.exec(output)!;
  expect(existsSync(join(cwd, picture))).toBe(true);

  await shell(`npx placeflow run place-chip ${SMALL_DESIGN} --set effort=1 --out runs/small`, cwd);
  for (const name of ['result.def', 'result.v', 'result.spef', 'result.guide', 'loads.sdc'])
    expect(readFileSync(join(cwd, 'runs/small', name), 'utf8')).not.toBe('');
  return Number(/^COMPONENTS (\d+) ;/m.exec(readFileSync(join(cwd, result), 'utf8'))![1]);
}
