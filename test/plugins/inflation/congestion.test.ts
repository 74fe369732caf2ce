import { expect, it } from '@jest/globals';
import { runStage } from 'placeflow/testing';
import { after, readChip } from '../../support/chips.js';
import { randomBench } from '../../support/random-logic.js';

/** Random logic with room to spare, which the placer heaps up in the middle. */
async function routed(reserve: number, inflation: string[]) {
  const chip = await readChip(
    { routing: { to: 'metal3', reserve } },
    { 'chip.bench': randomBench(1, 500) },
  );
  const legal = await after(
    chip,
    ['floorplan/rows', { utilization: 0.25 }],
    'floorplan/ports',
    ['place/electrostatic', { effort: 1, inflation }],
    'legalize/abacus',
  );
  const overflowOf = async (design) =>
    (await runStage('route/negotiated', design, { effort: 1 })).metrics.route__overflow as number;
  const refined = await after(legal, ['place/detailed', { effort: 2 }]);
  return { legal: await overflowOf(legal), refined: await overflowOf(refined) };
}

it('takes the overflow away, and detailed placement keeps half of the gain', async () => {
  const plain = await routed(0.4, []);
  const inflated = await routed(0.4, ['inflation/congestion']);
  expect(Math.min(plain.legal, plain.refined)).toBeGreaterThan(20);
  expect(inflated.legal).toBeLessThan(plain.legal / 10);
  expect(inflated.refined).toBeLessThan(plain.refined / 2);
});

it('inflates nothing where the router finds room', async () => {
  const chip = await readChip({});
  const design = await after(chip, 'floorplan/rows', 'floorplan/ports', [
    'place/electrostatic',
    { effort: 1, inflation: ['inflation/congestion'] },
  ]);
  expect(design.padding.extra.every((extra) => extra === 0)).toBe(true);
});
