import { expect, it } from '@jest/globals';
import { Random } from '../../../core/random.js';
import { scratch } from '../../support/cli.js';
import { commandProcess } from '../../support/runs.js';
import { fuzz, TARGETS } from '../../support/fuzz.cjs';

const commands = commandProcess();

it.each(Object.keys(TARGETS))('reads damaged %s files, or refuses them by name', async (target) => {
  const tries = target.startsWith('analog') ? 40 : 15;
  const { refused, faults } = await fuzz(target, { commands, Random, folder: scratch(), tries });
  expect(faults).toEqual([]);
  expect(refused).toBeGreaterThan(0);
});
