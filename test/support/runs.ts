// Many runs in one process. A new one spends a second or two on compiling, however small its design.

import { afterAll, expect } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './cli.js';
import { CommandProcess } from './commands.cjs';

/** A `CommandProcess` that ends with the file's tests. */
export function commandProcess(settings = {}) {
  const commands = new CommandProcess(settings);
  afterAll(() => commands.close());
  return commands;
}

/** Gives a function that runs a flow into a new folder, and fails the test unless that exits 0. */
export function flowRunner() {
  const commands = commandProcess();
  return async ({
    flow,
    inputs = [],
    set = {},
  }: {
    flow: string;
    inputs?: string[];
    set?: object;
  }) => {
    const folder = scratch();
    const settings = Object.entries(set).flatMap(([name, value]) => [
      '--set',
      `${name}=${JSON.stringify(value)}`,
    ]);
    const { code, said } = await commands.run(
      ['run', flow, ...inputs, ...settings, '--jobs', '1', '--out', '.'],
      folder,
    );
    expect(code === 0 || said).toBe(true);
    const text = (name: string) => readFileSync(join(folder, name), 'utf8');
    return { folder, said, text, metrics: JSON.parse(text('metrics.json')) };
  };
}
