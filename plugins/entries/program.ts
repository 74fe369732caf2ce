// Loads the package's code, which the build cuts into chunks. A chunk starts when it is first asked for, from the
// bytecode that the build stored: in each thread, that takes a tenth of the time of ES modules. Bytecode from another
// release of V8 is refused by V8, which then compiles as usual.

import type { Script } from 'node:vm';

type Start = (load: unknown, importLater: unknown, meta: ImportMeta) => object;

// To import one of Node's modules would load all that it leaves for later.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const vm = process.getBuiltinModule('node:vm');

/** The chunks that have started, by file. */
export const scripts = new Map<string, Script>();
const exportsOf = new Map<string, object>();

export const bytecodeOf = (file: string): string => `${file}.bytecode`;

function start(name: string): object {
  const filename = `${import.meta.dirname}/chunks/${name.slice(2)}`;
  const bytecode = bytecodeOf(filename);
  const script = new vm.Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  scripts.set(filename, script);
  return (script.runInThisContext() as Start)(load, importLater, import.meta);
}

const isChunk = (name: string): boolean => name.startsWith('./');

/** The libraries that are not bundled are all imported later. */
function load(name: string): object {
  return isChunk(name)
    ? exportsOf.getOrInsertComputed(name, start)
    : process.getBuiltinModule(name)!;
}

function importLater(name: string): Promise<unknown> {
  return isChunk(name) ? Promise.try(load, name) : import(name);
}

/** The exports of an entry, such as `kit/timing`. */
export const entry = (name: string): object => load(`./${name.replace('/', '.')}.js`);
