// Finds the source behind an import. Jest remembers what a resolver answers, but works out a `moduleNameMapper`
// again at each import.
const { existsSync } = require('node:fs');
const { join, resolve } = require('node:path');

const ROOT = join(__dirname, '../..');
const ENTRIES = {
  placeflow: 'plugins/entries/placeflow.ts',
  'placeflow/core': 'core/index.ts',
  'placeflow/kit': 'plugins/entries/kit.ts',
  'placeflow/testing': 'plugins/entries/testing.ts',
};

module.exports = (name, options) => {
  if (Object.hasOwn(ENTRIES, name)) return join(ROOT, ENTRIES[name]);
  if (/^placeflow\/(ui$|kit\/|problems\/)/.test(name))
    return join(ROOT, name.replace('placeflow', 'plugins'), 'index.ts');
  const source = resolve(options.basedir, name.replace(/\.js$/, '.ts'));
  return /^\..*\.js$/.test(name) && existsSync(source)
    ? source
    : options.defaultResolver(name, options);
};
