// Writes what is generated from the built code: the schemas, the reference, the tables of the manual, and the pinned surface.
// With --check it writes nothing, and fails if any of them is out of date.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { transformSync } from 'esbuild';
import { format, resolveConfig } from 'prettier';
import { entry } from '../../dist/program.js';
import { readApi } from './api.mjs';
import { referencePages, table } from './reference.mjs';
import { surfaceOf } from './surface.mjs';

const cli = (...args) =>
  execFileSync(process.execPath, ['dist/cli.js', ...args], { encoding: 'utf8' });
const { flows, plugins } = JSON.parse(readFileSync('dist/catalogue.json', 'utf8'));
const pageOf = (name) => `plugins/${name.replace('/', '-')}.md`;
const optionTable = (options) =>
  options.length === 0
    ? 'It has none of its own.'
    : table(
        ['option', 'takes', 'default', 'meaning'],
        options.map((option) => [
          `\`${option.name}\``,
          option.takes,
          ['none', 'required'].includes(option.default) ? option.default : `\`${option.default}\``,
          option.description,
        ]),
      );

const faults = [];
function update(path, content) {
  if (existsSync(path) && readFileSync(path, 'utf8') === content) return;
  if (process.argv.includes('--check'))
    faults.push(`${path} is out of date; run "npm run generate"`);
  else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
async function fill(path, blocks) {
  if (!existsSync(path)) return faults.push(`${path} is missing`);
  let text = readFileSync(path, 'utf8');
  for (const [name, content] of Object.entries(blocks)) {
    const block = new RegExp(`<!-- ${name} -->.*<!-- /${name} -->`, 's');
    if (!block.test(text)) faults.push(`${path} has no <!-- ${name} --> block`);
    text = text.replace(block, () => `<!-- ${name} -->\n\n${content}\n\n<!-- /${name} -->`);
  }
  update(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}

for (const name of ['flow', 'sweep', 'study', 'suite', 'event', 'metrics', 'constraints'])
  update(`schemas/${name}.schema.json`, cli('schema', name));

const isFormat = ({ name }) => name.startsWith('formats/');
for (const { name, options } of plugins.filter((plugin) => !isFormat(plugin)))
  await fill(`docs/${pageOf(name)}`, { options: optionTable(options) });
await fill('docs/reference/catalogue.md', {
  flows: table(
    ['flow', 'what it does'],
    flows.map(({ name, file, description }) => [`[${name}](../../${file})`, description]),
  ),
  plugins: table(
    ['plugin', 'what it does'],
    plugins.map(({ name, description }) => [
      `[${name}](${isFormat({ name }) ? 'formats.md' : `../${pageOf(name)}`})`,
      description,
    ]),
  ),
  'format-options': optionTable(
    plugins
      .filter(isFormat)
      .flatMap(({ name, options }) =>
        options.map((option) => ({ ...option, description: `${name}: ${option.description}` })),
      ),
  ),
});

/** Each reader's own table, as Markdown. */
async function statementLists(path) {
  const { code } = transformSync(readFileSync(path, 'utf8'), { loader: 'ts', format: 'esm' });
  const tables = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return Object.values(tables)
    .filter((each) => each.rules)
    .map(({ format: name, rules }) => {
      const rows = rules.map(({ fate, within, names, note = '' }) => [
        fate,
        (within ? `In ${within}: ` : '') +
          names
            .split(',')
            .map((word) => `\`${word.trim()}\``)
            .join(', '),
        note,
      ]);
      // Prettier would pad every row to the longest.
      return `### ${name}\n\n<!-- prettier-ignore -->\n${table(['fate', 'statements', 'note'], rows)}`;
    });
}
const statementFiles = readdirSync('plugins/formats')
  .sort()
  .map((name) => `plugins/formats/${name}/statement-table.ts`)
  .filter(existsSync);
await fill('docs/reference/formats.md', {
  statements: (await Promise.all(statementFiles.map(statementLists))).flat().join('\n\n'),
});

const api = readApi(process.cwd());
for (const item of api.filter(({ doc, deprecated }) => !doc && !deprecated))
  faults.push(`${item.file}: the export ${item.name} has no comment`);
const loaded = await Promise.all(plugins.map(({ name }) => entry('builtins').builtins.load(name)));
for (const [file, text] of Object.entries(referencePages(api, loaded)))
  update(`docs/reference/${file}`, text);

// Lines are added to the surface, and never taken away.
const SURFACE = 'test/package/surface.txt';
const pinned = readFileSync(SURFACE, 'utf8').trim().split('\n');
update(
  SURFACE,
  `${[...new Set([...pinned, ...surfaceOf(process.cwd(), api)])].sort().join('\n')}\n`,
);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
