// Bundles the code into dist/chunks, each chunk a function that program.ts calls. Rolldown, unlike esbuild, follows a
// name through index files to its own module, so that a command loads only the modules whose names it uses.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { rolldown } from 'rolldown';
import { parseSync } from 'rolldown/utils';

/** The source finds a built-in by its path. The package has a table of them in place of that file. */
function builtinTable(builtins) {
  const loaders = Object.entries(builtins).map(
    ([name, file]) => `'${name}': () => import(${JSON.stringify(resolve(file))})`,
  );
  const handler = () =>
    `const table = {${loaders}}; export const loadBuiltin = (name) => table[name]();`;
  return { name: 'builtin-table', load: { filter: { id: /load-builtin\.ts$/ }, handler } };
}

/** Rolldown takes an entry to have side effects, and would load it whole. So each stands behind a module of its own. */
const FRONT = '\0front:';
const fronts = {
  name: 'fronts',
  resolveId: { filter: { id: /front:/ }, handler: (id) => id },
  load: {
    filter: { id: /front:/ },
    handler: (id) => `export * from ${JSON.stringify(resolve(id.slice(FRONT.length)))};`,
  },
};

function importOf({ moduleRequest, entries }) {
  const source = `__load(${JSON.stringify(moduleRequest.value)})`;
  const named = entries.filter(({ importName }) => importName.kind === 'Name');
  const pairs = named.map(({ importName, localName }) => `${importName.name}:${localName.value}`);
  const wholes = entries.filter((entry) => !named.includes(entry));
  return [
    ...wholes.map(({ localName }) => `const ${localName.value}=${source};`),
    wholes.length > 0 && named.length === 0 ? '' : `const{${pairs}}=${source};`,
  ].join('');
}

/**
 * An ES module as a function that returns its exports, since V8 stores bytecode for scripts alone. Imports become
 * constants, which cost a loop nothing; Rolldown's CommonJS would call a getter at each use.
 */
function asFunction({ fileName, code }) {
  const { module, program } = parseSync(fileName, code);
  const statements = program.body.filter(({ type }) => type.startsWith('Export'));
  const pairs = module.staticExports
    .flatMap(({ entries }) => entries)
    .map(({ exportName, localName, importName, moduleRequest }) => {
      const value = moduleRequest
        ? `__load(${JSON.stringify(moduleRequest.value)}).${importName.name}`
        : localName.name;
      return `${exportName.name ?? 'default'}:${value}`;
    });
  const edits = [
    ...module.staticImports.map((statement) => ({ ...statement, text: importOf(statement) })),
    ...module.dynamicImports.map(({ start }) => ({ start, end: start, text: '__' })),
    ...module.importMetas.map((place) => ({ ...place, text: '__meta' })),
    ...statements.map(({ start, end, declaration }) => ({
      start,
      end: declaration?.start ?? end,
      text: '',
    })),
  ];
  const body = edits
    .sort((a, b) => b.start - a.start)
    .reduce((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), code);
  return `(function(__load,__import,__meta){'use strict';${body}\nreturn{${pairs}}})`;
}

/** A chunk in ASCII is read without decoding. */
const inAscii = (code) =>
  code.replace(
    /[^\0-\x7f]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export async function buildChunks({ entries, builtins, alias, external }) {
  const bundle = await rolldown({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, file]) => [name.replace('/', '.'), FRONT + file]),
    ),
    platform: 'node',
    tsconfig: false,
    external,
    resolve: { alias, mainFields: ['module', 'main'] },
    treeshake: { moduleSideEffects: (path) => (path.includes('node_modules') ? undefined : false) },
    plugins: [fronts, builtinTable(builtins)],
    onLog: (level, log) => {
      if (level === 'warn') throw new Error(log.message);
    },
  });
  const { output } = await bundle.generate({
    entryFileNames: '[name].js',
    chunkFileNames: '[name]-[hash].js',
    comments: { legal: true, annotation: false, jsdoc: false },
  });
  await bundle.close();
  mkdirSync('dist/chunks', { recursive: true });
  for (const chunk of output)
    writeFileSync(`dist/chunks/${chunk.fileName}`, inAscii(asFunction(chunk)));
}
