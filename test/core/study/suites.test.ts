import { expect, it } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Random } from '../../../core/random.js';
import { importFiles } from '../../../core/study/suites/acquire.js';
import { DataFolder } from '../../../core/study/suites/data-folder.js';
import { writeGenerated } from '../../../core/study/suites/generate.js';
import { builtinSuites, readSuite } from '../../../core/study/suites/manifest.js';
import { readDesign, runStage } from '../../../plugins/entries/testing.js';
import { tarball } from '../../support/archives.js';
import { placeflow, scratch } from '../../support/cli.js';
import { itWith } from '../../support/programs.js';
import { withSlip } from '../../support/samples.cjs';

const [A, B] = ['1 2\n1 2\n', '2 3\n1 2\n2 3\n'];
const entry = (text) =>
  `{ sha256: ${createHash('sha256').update(text).digest('hex')}, bytes: ${text.length} }`;
const manifest = (download = 'http://127.0.0.1:1/') => `
description: Two.
designs:
  a: { inputs: [set/a.hgr], best: [{ metric: partition__cut, value: 1, source: By hand. }] }
  b: { inputs: [set/b.hgr] }
sources:
  - published: Here.
    terms: Free.
    download: ${download}
    files:
      set/a.hgr: ${entry(A)}
      set/b.hgr: ${entry(B)}
`;
const tree = (folder) => readdirSync(folder, { recursive: true }).sort();

async function importFrom(files, source) {
  const cwd = scratch({ 's.yaml': manifest(), ...files });
  const suite = await readSuite('s.yaml', cwd);
  const data = new DataFolder(join(cwd, 'data'));
  return { cwd, ...(await importFiles(join(cwd, source), [...suite.files.values()], data)) };
}

it('knows files by their content, and writes only where the manifest says', async () => {
  const archive = await tarball([
    [{ name: 'set', type: 'symlink', linkname: '..' }],
    ['../../escaped.hgr', A],
    ['/other/name.gz', gzipSync(B)],
    ['set/stray', 'stray'],
  ]);
  const { cwd } = await importFrom({ 'x.tgz': archive }, 'x.tgz');
  expect(tree(cwd)).toEqual([
    'data',
    'data/set',
    'data/set/a.hgr',
    'data/set/b.hgr',
    's.yaml',
    'x.tgz',
  ]);
  expect(readFileSync(join(cwd, 'data/set/b.hgr'), 'utf8')).toBe(B);
});

it('names a file of a folder that has the right name and the wrong content', async () => {
  const { found, differing } = await importFrom({ 'in/deep/a.hgr': A, 'in/b.hgr': `${B}\n` }, 'in');
  expect([found.map(({ path }) => path), differing]).toEqual([
    ['set/a.hgr'],
    [expect.stringMatching(/b\.hgr$/)],
  ]);
});

itWith('python3')('unpacks a zip file', async () => {
  const cwd = scratch({ 'a.hgr': A, 'b.hgr': B });
  execFileSync('python3', ['-m', 'zipfile', '-c', 'x.zip', 'a.hgr', 'b.hgr'], { cwd });
  const zip = readFileSync(join(cwd, 'x.zip'));
  expect((await importFrom({ 'x.zip': zip }, 'x.zip')).found).toHaveLength(2);
  for (let seed = 0; seed < 12; seed++)
    await importFrom({ 'x.zip': withSlip(zip, new Random(seed)) }, 'x.zip').catch((error) =>
      expect(error.name).toBe('InputError'),
    );
});

it('refuses an archive that grows without bound', async () => {
  const archive = await tarball([['zeros', Buffer.alloc(2 ** 25 + 2 ** 20)]]);
  await expect(importFrom({ 'x.tgz': archive }, 'x.tgz')).rejects.toThrow(
    'expands more than 200 times',
  );
});

it('refuses a manifest whose file lies outside the data folder', async () => {
  const cwd = scratch({ 's.yaml': manifest().replaceAll('set/a', '../a') });
  await expect(readSuite('s.yaml', cwd)).rejects.toThrow(/s\.yaml:11:7: .* must lie inside/);
});

it('downloads only when asked, and keeps only what has its checksum', async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.end(request.url === '/a.hgr' ? gzipSync(A) : A);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const cwd = scratch({ 's.yaml': manifest(`http://127.0.0.1:${server.address().port}/`) });
    const data = (command) => placeflow(['data', command, 's.yaml'], { cwd });
    expect(await data('check')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('a.hgr: it is missing'),
    });
    expect(asked).toEqual([]);
    expect(await data('download')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Terms: Free[^]*b\.hgr.*checksum differs/),
    });
    expect(tree(join(cwd, 'data'))).toEqual(['set', 'set/a.hgr']);
    writeFileSync(join(cwd, 'data/set/b.hgr.gz'), gzipSync(B));
    expect((await data('check')).code).toBe(0);
  } finally {
    server.close();
  }
});

it('ships manifests that say where each file is published, and generators whose designs can be read', async () => {
  for (const suite of await Promise.all(builtinSuites().map((name) => readSuite(name)))) {
    expect(suite.generator ?? suite.sources[0].published).toBeTruthy();
    if (!suite.generator) continue;
    const folder = scratch();
    const [[name, { generate }]] = Object.entries(suite.designs);
    const { default: generator } = await import(join(suite.folder, suite.generator));
    const made = generator(generate, new Random(name), name);
    await writeGenerated(made, folder);
    const inputs = made.inputs.map((file) => join(folder, file));
    const design = await readDesign(inputs, { needs: ['slotGrid'] });
    expect(design.netlist.cellCount).toBeGreaterThan(5);
    if (suite.name !== 'meshes') continue;
    const { metrics } = await runStage(
      'place/slot-annealing',
      (await runStage('place/goto-kuh', design)).design,
    );
    expect(metrics.slots__cost).toBe(
      made.best.find(({ metric }) => metric === 'slots__cost').value,
    );
  }
});
