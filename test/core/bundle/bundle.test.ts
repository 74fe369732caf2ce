import { describe, expect, it } from '@jest/globals';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { unpackBundle } from '../../../core/bundle/bundle-file.js';
import { refuseCode } from '../../../core/bundle/trust.js';
import { Random } from '../../../core/random.js';
import { loadRegistry } from '../../../core/run/host/session.js';
import { builtins } from '../../../plugins/entries/builtins.js';
import { tarball } from '../../support/archives.js';
import { placeflow, scratch } from '../../support/cli.js';
import { damaged, SAMPLES, withSlip } from '../../support/samples.cjs';
import { toyProject } from '../../support/toy.js';

it('repeats a moved folder and its bundle, with the originals gone', async () => {
  const cwd = scratch({
    ...SAMPLES.bookshelf,
    'note.txt': 'four',
    'flow.yaml':
      'plugins: [./mine/count.ts]\nstages: [{ use: partition/fm, with: { imbalance: 40 } }, { use: analyze/count, with: { note: note.txt } }]\noutputs: [part]',
    'shared/clock.ts': 'export const salt = () => process.env.SALT ?? "";',
    'mine/count.ts': `
      import { option } from 'placeflow';
      import { salt } from '../shared/clock.js';
      export default { name: 'analyze/count', apiVersion: 1, options: { note: option.file({}) },
        run: (_, { options }) => ({ metrics: { own__note: options.note.text + salt() } }) };`,
  });
  await placeflow(['run', 'flow.yaml', 'chip.aux', '--out', 'first'], { cwd });
  const elsewhere = { cwd: scratch() };
  renameSync(join(cwd, 'first'), join(elsewhere.cwd, 'moved'));
  rmSync(cwd, { recursive: true });
  const read = (name) => readFileSync(join(elsewhere.cwd, name));

  const result = read('moved/result.part');
  await placeflow(['run', 'moved/flow.resolved.yaml', '--out', 'moved'], elsewhere);
  expect([read('moved/result.part'), read('moved/earlier/1/result.part')]).toEqual([
    result,
    result,
  ]);

  await placeflow(['bundle', 'moved', '--out', 'x'], elsewhere);
  expect(String(gunzipSync(read('x')))).not.toContain(join(cwd, '..'));
  expect(await placeflow(['run', 'x', '--out', 'no'], elsewhere)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('add --trust'),
  });
  expect(existsSync(join(elsewhere.cwd, 'no'))).toBe(false);
  const repeat = (env) => placeflow(['run', 'x', '--trust'], { ...elsewhere, env });
  expect(await repeat({})).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/The bytes agree.*result\.part/),
  });
  expect(await repeat({ SALT: '!' })).toMatchObject({
    code: 1,
    stderr: 'The bytes differ from the bundled run in metrics.json.\n',
  });

  writeFileSync(join(elsewhere.cwd, 'moved/run-inputs/design/chip.wts'), 'UCLA wts 1.0\n\n');
  expect((await placeflow(['bundle', 'moved'], elsewhere)).stderr).toContain(
    'chip.wts has changed',
  );
  await placeflow(['run', 'moved/flow.resolved.yaml', '--out', 'changed'], elsewhere);
  const { stdout } = await placeflow(['compare', 'moved', 'changed'], elsewhere);
  expect(stdout.match(/^(file|plugin|Placeflow) \S+/gm)).toEqual(['file chip.wts']);
});

it('bundles the round in which a stage failed, by the command that it prints', async () => {
  const picky = `export default { name: 'analyze/picky', apiVersion: 1, run({ partition }, { random }) {
    if (partition.k === 2 && random.seed.includes('#2')) throw new Error(partition.blockOf.join('') + random.uint32());
    return { metrics: {} };
  } };`;
  const flow =
    'plugins: [./picky.ts]\nstages: [{ id: loop, repeat: { stages: [{ id: outer, use: partition/coin }, analyze/picky] } }]';
  const project = toyProject(flow, { 'picky.ts': picky });
  const { stderr } = await project.run();
  const [, command] = /^ {2}placeflow (bundle .*--stage loop\.picky .*)$/m.exec(stderr);
  expect((await placeflow(command.split(' '), project)).code).toBe(0);
  const again = await placeflow(['run', 'loop.picky.bundle', '--trust'], project);
  expect(again.stderr).toContain(/threw: \d+/.exec(stderr)[0]);
  expect(again).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('It fails as the bundled run did.'),
  });
});

describe('a bundle from a stranger', () => {
  const provenance = {
    version: 1,
    placeflow: '',
    code: '',
    node: '',
    system: '',
    inputs: {},
    plugins: [],
  };
  const manifestOf = (files) =>
    JSON.stringify({
      version: 1,
      provenance,
      ending: { status: 'done', results: {} },
      files: Object.fromEntries(
        Object.entries(files).map(([name, text]) => [
          name,
          { sha256: createHash('sha256').update(text).digest('hex'), bytes: text.length },
        ]),
      ),
    });
  const PLAIN = { 'flow.yaml': 'stages: [partition/fm]', 'run-inputs/a.hgr': '1 2\n1 2\n' };
  const bundleOf = (files, more = [], manifest = manifestOf(files)) =>
    tarball([['bundle.json', manifest], ...more, ...Object.entries(files)]);
  async function unpack(bytes) {
    const home = scratch({ x: bytes });
    const folder = join(home, 'a/b');
    const error = await unpackBundle(join(home, 'x'), folder).then(
      () => undefined,
      (thrown) => thrown,
    );
    expect(
      readdirSync(home, { recursive: true }).filter((name) => !/^(x|a|a\/b(\/.*)?)$/.test(name)),
    ).toEqual([]);
    return { folder, error };
  }

  it.each([
    ['lies outside', () => bundleOf({ ...PLAIN, 'run-inputs/../../out': 'x' })],
    ['is not in its bundle.json', () => bundleOf(PLAIN, [['../out', 'x']])],
    ['differs from its checksum', () => bundleOf(PLAIN, [['flow.yaml', 'stages: [partition/xx]']])],
    ['upgrade Placeflow', () => bundleOf(PLAIN, [], '{"version":2}')],
    [
      'expands more than 200 times',
      () => bundleOf({ ...PLAIN, 'run-inputs/zeros': '0'.repeat(2 ** 25 + 9) }),
    ],
  ])('is refused where it %s', async (message, make) => {
    expect((await unpack(await make())).error.message).toContain(message);
  });

  it('makes no link', async () => {
    const link = [{ name: 'run-inputs', type: 'symlink', linkname: '../..' }];
    expect((await unpack(await bundleOf(PLAIN, [link]))).error).toBeUndefined();
  });

  it('is unpacked whole or refused, however it is damaged', async () => {
    const whole = await bundleOf(PLAIN);
    for (let seed = 0; seed < 36; seed++) {
      const random = new Random(seed);
      const bytes = [
        () => withSlip(whole, random),
        () => withSlip(gunzipSync(whole), random),
        () => bundleOf(PLAIN, [], damaged(manifestOf(PLAIN), random)),
      ][seed % 3]();
      const { folder, error } = await unpack(await bytes);
      if (error) expect([seed, error.name]).toEqual([seed, 'InputError']);
      else expect(readFileSync(join(folder, 'flow.yaml'), 'utf8')).toBe(PLAIN['flow.yaml']);
    }
  });

  it.each([
    ['its own code', 'plugins: [./run-inputs/mark.mjs]\nstages: []'],
    ['its own code', 'stages: [{ flow: ./run-inputs/inner.yaml, if: false }]'],
    [
      'partition/command',
      "stages: [{ use: partition/multilevel, with: { refiner: { use: partition/command, with: { command: ['true'], write: hgr, read: a.part } } } }]",
    ],
    ['observe/dashboard', 'observers: [observe/dashboard]\nstages: []'],
    ['would read', 'inputs: [../other.hgr]\nstages: []'],
  ])('needs trust for %s, whatever its manifest says (%#)', async (what, flow) => {
    const folder = scratch({
      'flow.yaml': flow,
      'run-inputs/inner.yaml': 'plugins: [./mark.mjs]\nstages: []',
      'run-inputs/mark.mjs': 'throw new Error("it ran")',
    });
    await expect(refuseCode('x', folder, await loadRegistry(builtins))).rejects.toThrow(
      new RegExp(`${what}.*--trust`),
    );
  });
});
