import { expect, it } from '@jest/globals';
import { existsSync, readdirSync } from 'node:fs';
import { join, matchesGlob } from 'node:path';
import { builtinViews } from 'placeflow';
import { builtinFlows } from '../../core/flow/flow-file.js';
import { itWith } from '../support/programs.js';
import { flowRunner } from '../support/runs.js';
import { tinyInputs } from '../support/tiny-inputs.js';
import { eventsIn } from '../support/toy.js';

const run = flowRunner();
const PROGRAMS = { 'cluster-place-metis': ['gpmetis'] };

it('has flows to run', () => expect(builtinFlows().length).toBeGreaterThan(36));

for (const flow of builtinFlows()) {
  itWith(...(PROGRAMS[flow] ?? []))(`runs ${flow} on a tiny input`, async () => {
    const { folder, metrics } = await run({ flow, inputs: tinyInputs(flow) });
    const names = Object.keys(metrics);
    expect(names.length).toBeGreaterThan(0);
    const described = Object.keys(eventsIn(folder)[0].metricInfo ?? {});
    const hasMeaning = (name) =>
      builtinViews.ownerOf(name) || described.some((pattern) => matchesGlob(name, pattern));
    expect(names.filter((name) => !hasMeaning(name))).toEqual([]);
    expect(readdirSync(folder).filter((name) => name.startsWith('result.'))).not.toEqual([]);
    expect(existsSync(join(folder, 'report.html'))).toBe(true);
  });
}
