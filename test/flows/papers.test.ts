import { expect, it } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { placeflow, ROOT, scratch } from '../support/cli.js';
import { commandProcess } from '../support/runs.js';

const commands = commandProcess();

const PAPERS = readdirSync(join(ROOT, 'flows/papers')).flatMap(
  (file) => /^([^.]+)\.yaml$/.exec(file)?.[1] ?? [],
);
const PAGES = join(ROOT, 'docs/plugins');
const SECTIONS = [
  'Method',
  'What the paper leaves open',
  'Where we depart from the paper',
  'Results',
  'Limits',
  'Options',
];

it('has 21 papers', () => expect(PAPERS).toHaveLength(21));

it.each(PAPERS)('plans the experiments of %s with no data', async (paper) => {
  const { code, said } = await commands.run(['reproduce', paper, '--plan'], scratch());
  expect([code, said]).toEqual([
    0,
    expect.stringMatching(new RegExp(`^${paper}: \\d+ runs?`, 'm')),
  ]);
  expect(said).not.toContain('warning');
});

it.each(PAPERS)(
  'has a page for %s with the usual sections, and a verdict on its claims',
  (paper) => {
    const command = new RegExp(`placeflow reproduce ${paper}(?![\\w-])`);
    const pages = readdirSync(PAGES)
      .map((page) => readFileSync(join(PAGES, page), 'utf8'))
      .filter((text) => command.test(text));
    expect(pages.join()).toMatch(/\| the paper claims +\| here/);
    for (const text of pages) expect(text.match(/(?<=^## ).*/gm)).toEqual(SECTIONS);
  },
);

it.each([
  ['flexible-tft', 'relief'],
  ['timing-assured-min-cut', 'retry'],
  ['timing-assured-min-cut', 'cutOutcome'],
  ['design-driven-clustering', 'hierarchy'],
  ['mean-field', 'anneal'],
  ['mean-field', 'eigenvectorStart'],
  ['pso-sa-3d-noc', 'selection'],
])('keeps our addition to %s behind the param %s, which is off', (paper, param) => {
  const { params, stages } = parse(readFileSync(join(ROOT, `flows/papers/${paper}.yaml`), 'utf8'));
  expect(params[param].default).toBe(false);
  expect(JSON.stringify(stages)).toMatch(new RegExp(`(\\$\\{|"if":"[^"]*)${param}\\b`));
});

it("repeats Goto and Kuh's worked examples with no data", async () => {
  const { code, stdout } = await placeflow(['reproduce', 'goto-kuh', '--only', 'examples']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/3 × 3 +7 +7\n +3 × 2 +17 +17\n/);
});
