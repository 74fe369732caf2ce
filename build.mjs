// Builds dist/: the code in chunks (see plugins/entries/program.ts), a small ES module for each entry,
// and the catalogue. A folder under plugins/ may add a step in its own build.mjs.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { buildChunks } from './plugins/entries/chunks.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .sort();
const files = filesIn('plugins');
const matching = (pattern) => files.filter((file) => pattern.test(file));
const named = (pattern) =>
  Object.fromEntries(matching(pattern).map((file) => [pattern.exec(file)[1], `./${file}`]));

const builtins = named(/^plugins\/([^/]+\/[^/]+)\/plugin\.ts$/);
const publicEntries = {
  core: './core/index.ts',
  ...named(/^plugins\/entries\/(placeflow|kit|testing)\.ts$/),
  ...named(/^plugins\/((?:kit|problems)\/[^/]+|ui)\/index\.ts$/),
};
const innerEntries = named(/^plugins\/entries\/(cli|worker|builtins)\.ts$/);

// Every other library is bundled. So are the peers: they are installed for the types that ours name.
const external = Object.keys(manifest.dependencies);
const alias = {
  ...Object.fromEntries(
    Object.entries(publicEntries).map(([name, file]) => [`placeflow/${name}`, resolve(file)]),
  ),
  placeflow: resolve(publicEntries.placeflow),
  // Node's own entry to rxjs is CommonJS, from which nothing unused can be dropped.
  rxjs: fileURLToPath(new URL('dist/esm/index.js', import.meta.resolve('rxjs/package.json'))),
};

function write(path, text, options) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, options);
}

function writeEntry(name, body, { head = '', ...options } = {}) {
  const program = `${name.includes('/') ? '..' : '.'}/program.js`;
  write(`dist/${name}.js`, `${head}import { entry } from '${program}';\n${body}\n`, options);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildChunks({ entries: { ...publicEntries, ...innerEntries }, builtins, alias, external }),
  build({
    alias,
    external,
    bundle: true,
    platform: 'node',
    target: 'node26',
    tsconfigRaw: {},
    logLevel: 'warning',
    mainFields: ['module', 'main'],
    format: 'esm',
    outdir: 'dist',
    entryPoints: [
      { in: 'plugins/entries/program.ts', out: 'program' },
      ...matching(/\.worker\.ts$/).map((file) => ({
        in: file,
        out: `workers/${basename(file, '.ts')}`,
      })),
    ],
  }),
  ...matching(/\/build\.mjs$/).map((file) => import(`./${file}`)),
]);

const { entry } = await import('./dist/program.js');
for (const name of Object.keys(publicEntries))
  writeEntry(name, `export const { ${Object.keys(entry(name))} } = entry('${name}');`);
writeEntry('worker', "export default entry('worker').serve;");
writeEntry('cli', "process.exitCode = await entry('cli').main(process.argv.slice(2));", {
  head: '#!/usr/bin/env node\n',
  mode: 0o755,
});

// The catalogue lets `placeflow list` load no plugin, and gives the cache a hash of the code.
const hash = createHash('sha256');
for (const file of [...files, ...filesIn('core')].filter((file) => /\.(ts|py)$/.test(file)))
  hash.update(readFileSync(file));
const plugins = [];
const formats = {};
for (const name of Object.keys(builtins)) {
  const plugin = await entry('builtins').builtins.load(name);
  plugins.push(entry('core').describePlugin(plugin));
  const { extensions, wanted, wantedWith, derive, gives } = plugin;
  if (name.startsWith('formats/'))
    formats[name] = { extensions, wantedWith, mayBeWanted: !!wanted, derives: derive && gives };
}
const flows = filesIn('flows')
  .filter((file) => /^flows\/(main|papers|examples)\/[^/.]+\.yaml$/.test(file))
  .map((file) => ({
    name: basename(file, '.yaml'),
    file,
    description: parse(readFileSync(file, 'utf8')).description ?? '',
  }))
  .sort((a, b) => (a.name < b.name ? -1 : 1));
write(
  'dist/catalogue.json',
  JSON.stringify({
    version: manifest.version,
    codeHash: hash.digest('hex'),
    flows,
    plugins,
    formats,
  }),
);
execFileSync(process.execPath, ['plugins/entries/warm-up.mjs']);
