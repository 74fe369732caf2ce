// The package from its tarball, with every command of its guides.

import { beforeAll, describe, expect, it } from '@jest/globals';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import {
  DESIGNS,
  emptyProject,
  INSTALL,
  runMainJobs,
  shell,
  SLOW,
  SMALL_DESIGN,
} from '../support/installs.js';
import { examplesOf } from '../support/manual.js';
import { itWith } from '../support/programs.js';

const TSC = join(require.resolve('typescript/package.json'), '../../.bin/tsc');
const cwd = emptyProject();
/** The real npx, which the main jobs use, takes half a second to find the command. */
const quickly = (script: string, folder = cwd) =>
  shell(`npx() { '${cwd}/node_modules/.bin/'"$@"; }\n${script}`, folder);

beforeAll(async () => {
  // `npm test` has built all that is packed, but `npm run build:code` makes no types.
  if (!existsSync(join(ROOT, 'dist/types'))) await shell('npx tsc --noCheck', ROOT);
  await shell(`npm pack --ignore-scripts --pack-destination '${cwd}'`, ROOT);
  await shell(`${INSTALL} ./placeflow-*.tgz`, cwd);
}, SLOW);

it('runs the main jobs', async () => expect(await runMainJobs(cwd)).toBeGreaterThan(999), SLOW);

it('gives a TypeScript program its types', async () => {
  const plugin = examplesOf('writing-a-plugin.md').files['vote.ts'];
  expect(plugin.trim().split('\n').length).toBeLessThan(30);
  writeFileSync(join(cwd, 'vote.ts'), plugin);
  writeFileSync(
    join(cwd, 'typed.ts'),
    `import { run } from 'placeflow';
       import { conformance } from 'placeflow/testing';
       import vote from './vote.js';
       const { events$, result } = run({ flow: 'partition', plugins: [vote] });
       events$.subscribe((event) => event.type === 'stage.end' && event.seconds.toFixed());
       export const pins: Int32Array | undefined = (await (await result).design()).netlist?.pinCell;
       conformance(vote);
       // @ts-expect-error: a seed is a number
       run({ flow: 'place', seed: 'one' });`,
  );
  const flags = '--noEmit --strict --module nodenext --target es2023';
  expect(await shell(`node '${TSC}' ${flags} typed.ts`, cwd)).toBe('');
});

it(
  'writes a new plugin of each kind that runs and passes its test',
  async () => {
    const kinds =
      'cluster partition place netlist-transform legalize analyze formats observe'.split(' ');
    for (const kind of kinds)
      await quickly(`npx placeflow new-plugin ${kind} mine --out new/${kind}`);
    writeFileSync(
      join(cwd, 'new.mjs'),
      `import { run } from 'placeflow';
     for (const kind of process.argv.slice(2)) {
       const [flow, plugins] = [\`new/\${kind}/flow.yaml\`, [\`new/\${kind}\`]];
       await run({ flow, plugins, inputs: ['${SMALL_DESIGN}'], jobs: 1 }).result;
     }`,
    );
    await shell(`node new.mjs ${kinds.join(' ')}`, cwd);
    const said = await shell(
      'node --test --test-isolation none --test-reporter tap',
      join(cwd, 'new'),
    );
    for (const kind of kinds) expect(said).toMatch(new RegExp(`^ok \\d+ - ${kind}/mine `, 'm'));
  },
  SLOW,
);

describe('the guides', () => {
  const PYTHON = ['python.md', 'trying-an-idea.md'];
  const pages = readdirSync(join(ROOT, 'docs/guide')).filter(
    (page) => page.endsWith('.md') && examplesOf(page).scripts.length > 0,
  );

  async function follow(page: string, folder = cwd) {
    const { files, scripts } = examplesOf(page);
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    let said = '';
    for (const script of scripts) said += await quickly(script, folder);
    return said;
  }

  // The commands run as they are written. But sixty gates take the place of the datapath, which has a thousand,
  // and the generated circuits shrink to a tenth.
  beforeAll(async () => {
    await quickly(`npx placeflow convert ${SMALL_DESIGN} --to verilog --out small`);
    const netlist = readFileSync(join(cwd, 'small/result.v'), 'utf8').replace(/\bclock\b/g, 'clk');
    writeFileSync(join(cwd, DESIGNS, 'datapath.v'), netlist);
    writeFileSync(join(cwd, DESIGNS, 'datapath.sdc'), 'create_clock -period 1 [get_ports clk]\n');
    const suite = join(cwd, DESIGNS, '../suites/random-logic.suite.yaml');
    writeFileSync(suite, readFileSync(suite, 'utf8').replace(/(gates: \d+)0\b/g, '$1'));
  });

  it('have commands', () => expect(pages.length).toBeGreaterThan(8));

  it.each(pages.filter((page) => !PYTHON.includes(page)))(
    'run as written in %s',
    (page) => follow(page),
    SLOW,
  );

  itWith('python3')('run as written in python.md', () => follow('python.md'));

  itWith('python3')(
    'go from an idea to a verdict, a table and a bundle that repeats, in both languages',
    async () => {
      mkdirSync(join(cwd, 'idea'));
      const said = await follow('trying-an-idea.md', join(cwd, 'idea'));
      const times = (pattern: RegExp) => said.match(pattern)?.length;
      expect(
        times(
          /^net-weight\/long-nets .* place as it is in route__wirelength.*2 seeds on 4 designs/gm,
        ),
      ).toBe(2);
      expect(times(/\\caption\{.*: paired comparison\}/g)).toBe(4);
      expect(times(/^The bytes agree with the bundled run.*result\.def/gm)).toBe(2);
    },
    SLOW,
  );
});
