// Each command is given room for no write, then for one, then for two, until it succeeds.

import { afterAll, expect, it } from '@jest/globals';
import { hash } from 'node:crypto';
import { cpSync, globSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { ROOT, scratch } from '../../support/cli.js';
import { commandProcess } from '../../support/runs.js';

const preload = join(ROOT, 'test/support/full-disk.cjs');
const [plain, threaded] = [false, true].map((threads) => commandProcess({ preload, threads }));
const RING = '4 8\n1 2 3\n3 4 5\n5 6 7\n7 8 1\n';
const server = createServer((_, response) => response.end(RING)).listen(0, '127.0.0.1');
afterAll(() => void server.close());

const FILES = {
  'a.hgr': RING,
  'b.hgr': '1 2\n1 2\n',
  'flow.yaml': 'stages: [partition/fm]',
  'study.yaml': 'flow: flow.yaml\ndesigns: { a: [a.hgr] }',
  'suite.yaml': `description: One.
designs: { a: { inputs: [set/a.hgr] } }
sources:
  - { published: Here., terms: Free., files: { set/a.hgr: { sha256: "${hash('sha256', RING)}", bytes: ${RING.length} } } }`,
  'data/set/a.hgr': 'my own work',
  'made.yaml': 'description: Made.\ngenerator: ./make.mjs\ndesigns: { one: { generate: {} } }',
  'make.mjs': "export default () => ({ inputs: ['x.hgr'], files: { 'x.hgr': '1 2\\n1 2\\n' } });",
};
const RUN = 'run flow.yaml a.hgr --jobs 1 --out';
const STUDY = 'study study.yaml --no-cache --jobs 1 --out out';
const SWEEP = 'sweep flow.yaml a.hgr --no-cache --jobs 1 --out out';
const RESULTS = '{result.*,metrics.json,design.pfd}';

/** The name and the hash of each file that fits. */
const contentOf = (cwd: string, pattern: string) =>
  globSync(pattern, { cwd })
    .filter((file) => statSync(join(cwd, file)).isFile())
    .map((file) => `${basename(file)} ${hash('sha1', readFileSync(join(cwd, file)))}`)
    .sort();

function run(line: string, cwd: string, room = Infinity) {
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo)?.port}`;
  // Only a run with threads writes to the cache.
  const commands = line.startsWith('run flow') ? threaded : plain;
  return commands.run(line.replace('MIRROR', mirror).split(' '), cwd, { FREE_WRITES: `${room}` });
}

// prettier-ignore
it.each([
  { before: [`${RUN} out --set fm.k=4`], command: `${RUN} out`, kept: `out/**/${RESULTS}`, writes: 15 },
  { before: [STUDY], command: `${STUDY} --set fm.k=4`, kept: `out/**/{${RESULTS},study.json,table.*}`, writes: 20 },
  { before: [`${SWEEP} --seeds 2`], command: SWEEP, kept: `out/**/{${RESULTS},sweep.*}`, writes: 20 },
  { before: [`${RUN} old --seed 2`, 'bundle old --out x', `${RUN} new`], command: 'bundle new --out x', kept: 'x', writes: 1, replaces: true },
  { before: [`${RUN} old`, 'bundle old --out x'], command: 'bundle old --stage fm --out x', kept: 'x', writes: 10, replaces: true },
  { before: [`${RUN} out`, 'bundle out --out x'], command: 'run x --jobs 1 --out out', kept: `out/**/${RESULTS}`, writes: 15 },
  { before: ['convert b.hgr --to hgr --out out'], command: 'convert a.hgr --to hgr --out out', kept: 'out/**', writes: 3 },
  { before: [], command: 'data import a.hgr suite.yaml', kept: 'data/**', writes: 2 },
  { before: [], command: 'data download suite.yaml --mirror MIRROR', kept: 'data/**', writes: 2 },
  { before: [], command: 'data generate made.yaml', kept: 'data/**', writes: 2 },
])(
  '"$command" says so at whichever write the disk fills, and keeps the earlier results whole',
  async ({ before, command, kept, writes, replaces }) => {
    const first = scratch(FILES);
    for (const line of before) expect(await run(line, first)).toMatchObject({ code: 0 });
    // A file that differs from its checksum is kept under a longer name.
    const whole = (cwd: string) => contentOf(cwd, kept).map((file) => file.replace(/\.\d+\.differs/, ''));
    const earlier = whole(first);
    const attempt = async (room?: number) => {
      const cwd = scratch();
      cpSync(first, cwd, { recursive: true });
      const { code, said } = await run(command, cwd, room);
      if (code !== 0) expect(said).toMatch(/cannot write .*: the disk is full.*\n(The bundled run .*\n)?$/);
      if (code !== 0 || !replaces) expect(whole(cwd)).toEqual(expect.arrayContaining(earlier));
      expect(globSync(['.*.tmp', '{out,data}/**/.*'], { cwd })).toEqual([]);
      return code === 0 && globSync('{x,out/*,data/*/*}', { cwd }).filter((name) => !/bundle-|differs/.test(name)).sort();
    };

    let room = 0;
    let names: string[] | false;
    while (!(names = await attempt(room))) room++;
    expect(room).toBeGreaterThanOrEqual(writes);
    expect(names).toEqual(await attempt());
  },
);
