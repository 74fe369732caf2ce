// design-2 holds a ring of 300 vertices cut in two, with its uniform arrays in short form. It is never written again.

import { expect, it } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDesign } from 'placeflow/core';
import { scratch } from '../support/cli.js';

it('opens a design of version 2 whole', async () => {
  const { netlist, partition } = await openDesign(join(__dirname, 'design-2/design.pfd'));
  expect([...netlist.cellWeight]).toEqual(Array(300).fill(1));
  expect([...netlist.pinMasterPin]).toEqual(Array(600).fill(-1));
  expect([...netlist.pinX]).toEqual(Array(600).fill(0));
  expect([...netlist.pinCell.subarray(-2)]).toEqual([299, 0]);
  expect(partition.blockOf.filter((block, cell, all) => block !== all.at(cell - 1))).toHaveLength(
    2,
  );
});

it("refuses a design in which a view's name is damaged", async () => {
  const bytes = readFileSync(join(__dirname, 'design-2/design.pfd'));
  bytes.write('m', bytes.indexOf('netlist'));
  await expect(openDesign(join(scratch({ 'a.pfd': bytes }), 'a.pfd'))).rejects.toThrow(
    'its list of contents is damaged',
  );
});
