import { expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { basename, dirname } from 'node:path';
import { findSweep } from '../../../core/sweep/find-sweep.js';
import { pointsOf } from '../../../core/sweep/points.js';
import { markParetoFront, toCsv } from '../../../core/sweep/table.js';
import { placeflow, scratch } from '../../support/cli.js';
import { toyProject } from '../../support/toy.js';

const row = (metrics, more = {}) => ({
  point: 1,
  design: '',
  seed: 1,
  values: {},
  status: 'done',
  folder: '',
  run: '',
  seconds: 0,
  metrics,
  pareto: false,
  ...more,
});

it('marks the Pareto front that brute force finds', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(5))), (points) => {
      const marked = markParetoFront(
        points.map(([a, b]) => row({ a, b })),
        { a: 'min', b: 'max' },
      );
      const beaten = ([a, b]) => points.some(([c, d]) => c <= a && d >= b && (c < a || d > b));
      expect(marked.map(({ pareto }) => pareto)).toEqual(points.map((point) => !beaten(point)));
    }),
    { seed: 1 },
  );
});

it('keeps text as text in a spreadsheet, and numbers as numbers', () => {
  expect(toCsv([row({ slack: -1.5 }, { design: '=cmd(),"x"' })]).split('\n')[1]).toBe(
    `1,"'=cmd(),""x""",1,done,false,0,-1.5,,`,
  );
});

it('draws inside its ranges, and refuses too many points at once', () => {
  const points = pointsOf({
    flow: '',
    grid: { g: [1, 2] },
    random: { n: { min: 1, max: 3 }, x: { min: 0.01, max: 1.5, log: true } },
    samples: 50,
  });
  expect(points).toHaveLength(100);
  expect(new Set(points.map(({ values }) => values.n))).toEqual(new Set([1, 2, 3]));
  expect(points.every(({ values }) => values.x >= 0.01 && values.x <= 1.5)).toBe(true);
  const axis = [...Array(1000).keys()];
  expect(() => pointsOf({ flow: '', grid: { a: axis, b: axis, c: axis } })).toThrow(
    'the limit is 100000',
  );
});

it('loses no point to one that fails, and any point can be repeated and compared', async () => {
  const sweep =
    'flow: flow.yaml\ndesigns: { ring: [ring.hgr] }\ngrid: { coin.k: [2, 4, 99] }\nobjectives: { partition__cut: min }\nplots: [{ x: coin.k, y: partition__cut, series: seed }]';
  const project = toyProject('stages: [partition/coin]', { 'sweep.yaml': sweep });
  const done = await placeflow(
    ['sweep', 'sweep.yaml', '--seeds', '1..2', '--plugin', 'toys.ts', '--out', 'out'],
    project,
  );
  expect(done).toMatchObject({ code: 1, stderr: expect.stringContaining('2 of 6 points failed') });
  const { points } = JSON.parse(project.read('out/sweep.json'));
  expect(points.map(({ status }) => status)).toEqual([
    'done',
    'done',
    'done',
    'done',
    'refused',
    'refused',
  ]);
  const least = Math.min(...points.slice(0, 4).map(({ metrics }) => metrics.partition__cut));
  expect(points.map(({ pareto }) => pareto)).toEqual(
    points.map(({ metrics }) => metrics.partition__cut === least),
  );
  expect(project.read('out/sweep.csv').split('\n')).toHaveLength(8);
  expect(project.read('out/plot-1.svg').match(/<circle/g)).toHaveLength(4);

  const again = await project.run('--set', 'coin.k=4', '--seed', '2', '--no-cache');
  expect(again.file('result.part')).toBe(project.read('out', points[3].folder, 'result.part'));
  const { stdout } = await placeflow(['compare', `out/${points[0].folder}`, again.out], project);
  expect(stdout).toMatch(/coin\.k +2 +4\n/);
  expect(stdout).toMatch(/partition__blocks +2 +4 \(\+100\.0%\)/);
  expect(stdout).not.toContain('coin.salt');
  expect(
    (await placeflow(['sweep', ...project.args, '--grid', 'coin.slat=1,2'], project)).code,
  ).toBe(2);
});

it('knows the built-in sweeps by their names, and a flow before a sweep of its name', async () => {
  const folderOf = (name: string) => basename(dirname(findSweep(name)));
  expect(['noc-load', 'sweeps/convex-concave', 'convex-concave'].map(folderOf)).toEqual([
    'sweeps',
    'sweeps',
    'papers',
  ]);
  expect(() => findSweep('noc-laod')).toThrow('did you mean "noc-load"');
  const { stderr } = await placeflow(['sweep', 'noc-load', '--set', 'nonsense=1']);
  expect(stderr).toMatch(/nonsense/);
});

it.each([
  ['grid:\n  efort: [1]', /^x\.yaml:3:3: .*"efort"/],
  ['constraints:\n  - a <= *', /^x\.yaml:3:5: /],
])('gives the line of %j in a sweep file', async (text, message) => {
  const cwd = scratch({ 'x.yaml': `flow: partition\n${text}` });
  expect((await placeflow(['sweep', 'x.yaml'], { cwd })).stderr).toMatch(message);
});
