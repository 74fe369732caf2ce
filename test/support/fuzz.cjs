// Damaged copies of a sample for each parser. Each must be read, or refused with the name of its file, and that
// within a bound on time and memory. A test tries a few seeds, and a benchmark thousands.
const { hash } = require('node:crypto');
const { readFileSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { gunzipSync } = require('node:zlib');
const { ANALOG_SAMPLES, damaged, lay, SAMPLES, withSlip } = require('./samples.cjs');

const MOST_MEGABYTES = 1024;

const GRAPH = '4 8\n1 2 3\n3 4 5\n5 6 7\n7 8 1\n';
const FLOW = `version: 1
params: { k: { default: 2, minimum: 2 }, fine: { default: true } }
stages:
  - { id: cut, use: partition/fm, if: "fine && has('netlist')", with: { k: '\${max(k, 2)}' } }
  - best: { by: partition__cut, seeds: 2, stages: [partition/graph-growing] }
  - repeat: { max: 2, until: partition__cut < 3, stages: [{ flow: partition, with: { effort: 1 } }] }
  - { gate: partition__cut <= 4, message: too many }
`;
const SWEEP = `version: 1
flow: plain.yaml
designs: { ring: [a.hgr] }
seeds: [1]
grid: { fm.k: [2] }
random: { fm.imbalance: { min: 5, max: 20, log: true } }
sampler: tpe
samples: 1
constraints: ['partition__cut <= 4']
stop: [{ after: fm, metric: partition__cut, keep: 0.5 }]
objectives: { partition__cut: min }
plots: [{ x: fm.k, y: partition__cut }]
`;
const STUDY = `version: 1
flow: partition
designs: { a: ispd98/ibm01, b: { unavailable: lost, standIn: [a.hgr] } }
vary: { k: [2, 4] }
seeds: [1, 2]
variants: { one: {}, two: { swap: { multilevel: partition/fm }, set: { imbalance: 5 } } }
baseline: one
summary: geomean
columns:
  - { id: cut, variant: two, metric: partition__cut / best, of: min, paper: [1, 2, 3, null] }
  - { id: gain, value: cut / cut_paper }
claims: [{ text: Less., holds: gain < 1 }]
plots: [{ x: k, y: [cut, gain] }]
`;
const SUITE = `version: 1
description: One.
designs:
  a: { inputs: [set/a.hgr], best: [{ metric: partition__cut, value: 2, when: { k: 2 }, source: Counted. }] }
sources:
  - published: Here.
    terms: Free.
    download: http://127.0.0.1:1/
    files:
      set/a.hgr: { sha256: "${hash('sha256', GRAPH)}", bytes: ${GRAPH.length} }
`;
const BESIDE = { 'a.hgr': GRAPH, 'plain.yaml': 'stages: [partition/fm]', 'suite.yaml': SUITE };
const MAKE_BUNDLE = ['run plain.yaml a.hgr --jobs 1 --out made', 'bundle made --out made/bundle'];

const designs = (samples, prefix = '') =>
  Object.entries(samples).map(([design, files]) => [prefix + design, { filesIn: () => files }]);
const written = (line, text) => ({ line, filesIn: () => ({ 'chip.yaml': text }) });
const made = (line, file, change = (bytes) => bytes) => ({
  line,
  first: MAKE_BUNDLE,
  filesIn: (folder) => ({
    [/chip\.\w+/.exec(line)]: change(readFileSync(join(folder, 'made', file))),
  }),
});

/** By name: the files to damage, the commands that come `first` to make them, and the `line` that reads them. */
const TARGETS = Object.fromEntries([
  ...designs(SAMPLES),
  ...designs(ANALOG_SAMPLES, 'analog '),
  ['flow', written('check chip.yaml', FLOW)],
  ['sweep', written('sweep chip.yaml --jobs 1 --no-cache --out out', SWEEP)],
  ['study', written('study chip.yaml --plan', STUDY)],
  ['suite', written('data chip.yaml', SUITE)],
  ['archive', made('data import chip.tar suite.yaml --data out', 'bundle', gunzipSync)],
  ['bundle', made('run chip.bundle --jobs 1 --out out', 'bundle', gunzipSync)],
  ['gzipped bundle', made('run chip.bundle --jobs 1 --out out', 'bundle')],
  ['stored design', made('convert chip.pfd --to hgr --out out', 'design.pfd')],
]);

function faultOf({ code, said, seconds, megabytes }, mostSeconds) {
  if (megabytes > MOST_MEGABYTES) return `it took over ${MOST_MEGABYTES} MB`;
  if (seconds > mostSeconds) return `it took over ${mostSeconds} s`;
  // "cannot read it" is how the core passes on an accident of a reader's.
  const sound = code === 2 && /chip\.\w+/.test(said) && !/cannot read it:/.test(said);
  // The damage may be of a kind that only a run can show.
  const told = code === 1 && /points failed|bundled run/.test(said);
  return code === 0 || sound || told ? undefined : `exit ${code}: ${said.slice(-300)}`;
}

/** Tries `tries` copies of each of a target's files, some with several slips, in a `CommandProcess`. */
async function fuzz(target, { commands, Random, folder, tries, mostSeconds = Infinity }) {
  const { filesIn, first = [], line } = TARGETS[target];
  const found = { read: 0, refused: 0, slowest: 0, faults: [] };
  if (line) lay(folder, BESIDE);
  for (const step of first) await commands.run(step.split(' '), folder);
  const files = filesIn(folder);
  const attempt = (changed) => {
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    const inputs = lay(folder, { ...files, ...changed });
    return commands.run(line?.split(' ') ?? ['read', ...inputs], folder);
  };
  const clean = await attempt({});
  if (clean.code !== 0) throw new Error(`the sample itself is refused: ${clean.said}`);
  for (const name of Object.keys(files)) {
    for (let seed = 0; seed < tries; seed++) {
      const random = new Random(`${target}/${name}/${seed}`);
      let content = files[name];
      do content = (typeof content === 'string' ? damaged : withSlip)(content, random);
      while (random.next() < 0.4 && content.length > 0);
      const outcome = await attempt({ [name]: content });
      const fault = faultOf(outcome, mostSeconds);
      if (fault) found.faults.push(`${name}, seed ${seed}: ${fault.replaceAll(folder, '')}`);
      // The most memory held is that of the process's whole life.
      if (outcome.megabytes > MOST_MEGABYTES) commands.close();
      found[outcome.code === 0 ? 'read' : 'refused']++;
      found.slowest = Math.max(found.slowest, outcome.seconds ?? 0);
    }
  }
  return found;
}

module.exports = { TARGETS, fuzz };
