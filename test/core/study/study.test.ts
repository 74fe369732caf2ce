import { expect, it } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../core/random.js';
import { Session } from '../../../core/run/host/session.js';
import { toLatex } from '../../../core/study/report/latex.js';
import { builtinStudies, findStudy, readStudy } from '../../../core/study/study-file.js';
import { planStudy } from '../../../core/study/study.js';
import { trialStudy } from '../../../core/study/trial.js';
import { builtins } from '../../../plugins/entries/builtins.js';
import { placeflow, scratch } from '../../support/cli.js';
import { killedRuns } from '../../support/kills.cjs';
import { toyProject } from '../../support/toy.js';

const ODD = '=<b>50%_\\input{x}|&';
const STUDY = `
flow: flow.yaml
plugins: [./toys.ts]
designs:
  '${ODD}': [ring.hgr]
  public: ispd98/ibm01
seeds: 6
variants:
  coin: {}
  fm: { swap: { coin: partition/fm } }
  broken: { set: { coin.k: 99 }, seeds: 2 }
`;

it('gives a verdict, counts failures, keeps names as text, and marks the times of an earlier command', async () => {
  const project = toyProject('stages: [partition/coin]', { 'mine.yaml': STUDY });
  const study = () => placeflow(['study', 'mine.yaml', '--out', 'out', '--jobs', '1'], project);
  const { code, stdout, stderr } = await study();
  expect([code, stderr]).toEqual([1, expect.stringContaining('2 of 14 runs failed')]);
  expect(stdout).toMatch(
    /fm is better than coin in partition__cut: [\d.]+% lower, with 6 seeds on 1 design/,
  );
  expect(stdout).toMatch(/no difference can be shown with 2 seeds.*broken failed in 2 of 2 runs/);
  expect(stdout).toMatch(/public +data missing/);

  const read = (name) => project.read('out', name);
  expect(read('table.tex')).toContain('=$<$b$>$50\\%\\_\\textbackslash{}input\\{x\\}$|$\\& &');
  expect(read('table.md')).toContain('| =&lt;b>50%\\_\\\\input{x}\\|& |');
  expect(read('table.csv')).toContain(`,'${ODD},`);
  expect(read('report.html')).not.toContain('<b>');
  expect(
    readdirSync(join(project.cwd, 'out')).filter((name) => name.endsWith('.svg')),
  ).toHaveLength(3);

  const times = () =>
    JSON.parse(read('study.json'))
      .points.filter(({ status }) => status === 'done')
      .map(({ seconds, cached }) => ({ seconds, cached }));
  const first = times();
  expect(read('table.md')).not.toContain('†');
  await study();
  expect(times()).toEqual(first.map(({ seconds }) => ({ seconds, cached: true })));
  expect(read('table.md')).toContain('† From the cache');
});

it('reproduces a paper with no data, and says so in the rows', async () => {
  const cwd = scratch();
  const { code } = await placeflow(
    ['reproduce', 'kernighan-lin', '--data', 'none', '--out', '.', '--seeds', '1', '--jobs', '1'],
    { cwd },
  );
  expect(code).toBe(0);
  expect(readFileSync(join(cwd, 'table.md'), 'utf8')).toMatch(/Holds here[^]*data missing/);
});

it('gives the same bytes after kills', async () => {
  const { calm, contents } = await killedRuns('study', 2, new Random(1), scratch);
  expect(calm.points).toHaveLength(8);
  expect(contents).toEqual(contents.map(() => calm));
});

const session = new Session(builtins, {});

it.each(builtinStudies('studies'))('ships the study %s', async (name) => {
  // Designs are left out, for generating them would cost more than all the rest.
  const study = await readStudy(findStudy(name));
  for (const part of [study.source, ...(study.source.experiments ?? [])])
    Object.assign(part, { designs: { none: { unavailable: 'left out' } } });
  const { experiments } = await planStudy(study, session, {});
  expect(experiments[0].variants.length).toBeGreaterThan(0);
});

it('finds a standard flow for a plugin of each kind', async () => {
  const registry = await new Session(builtins, {}).registry();
  const seats = {};
  for (const { name: kind } of registry.kinds) {
    const name = `${kind}/mine`;
    registry.add([{ name, apiVersion: 1, description: '', run() {} }]);
    const { source } = await trialStudy({ plugin: name, inputs: [] }, registry);
    seats[kind] = `${source.flow} ${Object.keys(source.variants[name].swap)}`;
  }
  expect(seats).toMatchObject({
    place: 'place global',
    partition: 'partition multilevel',
    'net-weight': 'place global.netWeights',
    rating: 'partition multilevel.rating',
  });
});

it('writes in LaTeX what pdfLaTeX cannot set, or would set as another sign', () => {
  const table = { title: 'a--b é Γ 中', header: [], labels: 0, rows: [], notes: [] };
  const sections = [{ findings: [], figures: [], tables: [table] }];
  expect(toLatex({ title: '', introduction: [], sections })).toContain(
    String.raw`\caption{a-{}-b é $\Gamma$ \ifdefined\Umathchar 中\else(U+4E2D)\fi{}}`,
  );
});
