/** Each folder of the core, and each subject of the kit, imports only those before it. */
const CORE =
  'design files measure verify views events store plugin flow run sweep study bundle cli testing';
const KIT = 'numeric io logic routing timing partition placement resynthesis';

const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const inOrder = (name, root, folders) =>
  folders
    .slice(0, -1)
    .map((folder, index) =>
      rule(
        name,
        { path: `^${root}/${folder}/` },
        { path: `^${root}/(${folders.slice(index + 1).join('|')})/` },
      ),
    );

const SHARED = 'kit|problems|ui|entries|testing';
const PUBLIC = [
  '^core/index\\.ts$',
  '^plugins/entries/placeflow\\.ts$',
  '^plugins/((kit|problems)/[^/]+|ui)/index\\.ts$',
];

module.exports = {
  forbidden: [
    rule('core-knows-no-plugin', { path: '^core/' }, { path: '^plugins/' }),
    ...inOrder('core-layers', 'core', CORE.split(' ')),
    rule('worker-knows-no-host', { path: '^core/run/(?!host/)' }, { path: '^core/run/host/' }),
    ...inOrder('kit-layers', 'plugins/kit', KIT.split(' ')),
    // The thread that splits text takes the set of names without the rest of the core, so that it starts fast.
    rule(
      'kit-knows-the-core-alone',
      { path: '^plugins/kit/' },
      { pathNot: ['^plugins/kit/', PUBLIC[0], '^core/design/name-set\\.ts$'] },
    ),
    rule(
      'problems-know-the-kit-alone',
      { path: '^plugins/problems/([^/]+)/' },
      { pathNot: ['^plugins/(kit|problems/$1)/', PUBLIC[0]] },
    ),
    // The page runs in a browser, and so takes the few files that it needs without the rest of the core.
    rule(
      'ui-knows-no-plugin',
      { path: '^plugins/ui/' },
      {
        pathNot: [
          '^plugins/(kit|problems|ui)/',
          '^core/design/(figure|names|picture|placement)\\.ts$',
          ...PUBLIC,
        ],
      },
    ),
    rule(
      'plugins-use-the-public-entries',
      { path: `^plugins/(?!(?:${SHARED})/)([^/]+/[^/]+)/` },
      { pathNot: ['^plugins/$1/', ...PUBLIC] },
    ),
    rule('no-cycle', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    includeOnly: '^(core|plugins)/',
  },
};
