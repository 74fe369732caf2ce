import { expect } from '@jest/globals';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, netWirelength, option, unpackNames } from 'placeflow';
import { conformance, loadPlugins, runStage, samples } from 'placeflow/testing';
import { ROOT, scratch, startPlaceflow, until } from '../../support/cli.js';
import { itWith } from '../../support/programs.js';
import { toyProject } from '../../support/toy.js';

const it = itWith('python3');
const HEAD = 'import os, numpy as np\nfrom placeflow import *\n';
const load = (text, more = {}) =>
  loadPlugins(join(scratch({ 'mine.py': HEAD + text, ...more }), 'mine.py'));
const typical = async () => (await samples()).typical;

it('hands over the design, and takes back arrays of any layout', async () => {
  const [look, shift] = await load(`
@stage("analyze/look", options={"some_text": option.string("é", "Text.")})
def look(design, context):
    context.report.file("lengths", net_lengths(design))
    context.report.warn("careful")
    context.report.metrics({"own__first_name": names(design.netlist.cell_names)[0]})
    return {"metrics": {"own__text": context.options.some_text, "own__rows": np.int64(len(design.floorplan.rows)),
                        "own__absent": design.partition is None, "own__dtype": str(design.netlist.net_start.dtype)}}

@stage("place/shift")
def shift(design, context):
    both = np.asfortranarray(np.stack([design.placement.x, design.placement.y])).astype(">f8")
    return {"placement": design.placement.replace(x=both[0], y=both[1][::-1][::-1], status=design.placement.status.tolist())}
`);
  const { placement: upright, ...rest } = await typical();
  const design = {
    ...rest,
    placement: { ...upright, orientation: upright.orientation.map((_, cell) => cell % 8) },
  };
  const { netlist, placement, floorplan } = design;
  const { metrics, files, warnings } = await runStage(look, design);
  expect(metrics).toMatchObject({
    own__first_name: unpackNames(netlist.cellNames)[0],
    own__text: 'é',
    own__rows: floorplan.rows.length,
    own__absent: true,
    own__dtype: 'int32',
  });
  expect([...files.lengths]).toEqual(
    Array.from(netlist.netKind, (_, net) =>
      expect.closeTo(netWirelength(netlist, placement, net), 6),
    ),
  );
  expect(warnings).toEqual(['careful']);
  expect((await runStage(shift, design)).design.placement).toEqual(placement);
});

it('serves all calls of a nested stage with one process, each with its own seed', async () => {
  const [inner] = await load(`
@stage("analyze/who")
def who(design, context):
    return {"metrics": {"pid": os.getpid(), "own": context.random.random(), "global": np.random.rand()}}`);
  const calls = [];
  const outer = definePlugin({
    name: 'analyze/outer',
    apiVersion: 1,
    description: '',
    options: {
      inner: option.stages('analyze', { default: [inner.name, { id: 'again', use: inner.name }] }),
    },
    async run(design, { options }) {
      for (const stage of [...options.inner, ...options.inner])
        calls.push((await stage.run(design)).metrics);
      return { metrics: {} };
    },
  });
  for (const seed of [1, 1, 2])
    await runStage(outer, await typical(), {}, { plugins: [inner], seed });
  const distinct = (key) => new Set(calls.map((call) => call[key])).size;
  expect(['pid', 'own', 'global'].map(distinct)).toEqual([1, 8, 8]);
  expect(calls.slice(4, 8)).toEqual(calls.slice(0, 4));
});

it('explains mistakes, with the line of the script', async () => {
  const MISTAKES = [
    [
      'partition',
      'return helper.half(1)',
      /ZeroDivisionError.*\n.*helper\.py:2\)\n +return n \/ 0\n.*mine\.py:\d+/,
    ],
    [
      'partition',
      'given.graph.vertex_weight[0] = 1',
      /read-only\n.*mine\.py:\d+\)\n +given\.graph/,
    ],
    ['partition', 'given.graph.vertex_wieght', /did you mean "vertex_weight"/],
    [
      'partition',
      'return np.full(given.graph.vertex_count, 0.5)',
      /result\[0\] is 0.5, and must be a whole number/,
    ],
    ['partition', 'return np.zeros(given.graph.vertex_count, bool)', /block 0 weighs/],
    [
      'place',
      'return {"placement": given.placement.replace(orientation=[300])}',
      /orientation\[0\] is 300/,
    ],
    ['place', 'return {"placement": placed(given, np.nan, 0)}', /placement\.x is NaN for cell/],
    ['place', 'os._exit(7)', /place\/m7: Python ended with exit code 7/],
  ];
  const script = MISTAKES.map(
    ([kind, body], at) =>
      `@stage("${kind}/m${at}")\ndef run(given, context):\n    import helper\n    ${body}\n`,
  );
  const plugins = await load(script.join(''), { 'helper.py': 'def half(n):\n    return n / 0\n' });
  for (const [at, plugin] of plugins.entries())
    await expect(runStage(plugin, await typical())).rejects.toThrow(MISTAKES[at][2]);
  await expect(load('def broken(:\n')).rejects.toThrow(/mine\.py:3:\d+: .*SyntaxError/);
});

it('has a working template for each kind of stage', async () => {
  const kinds =
    'place partition cluster legalize analyze netlist-transform net-weight inflation objective-term rating'.split(
      ' ',
    );
  const template = (kind) =>
    readFileSync(join(ROOT, 'plugins/templates', kind, 'plugin.py.template'), 'utf8');
  const plugins = await load(kinds.map(template).join('').replaceAll('__NAME__', 'mine'));
  expect(plugins.map(({ name }) => name)).toEqual(kinds.map((kind) => `${kind}/mine`));
  for (const plugin of plugins) await conformance(plugin)[0].run();
  for (const { run } of conformance(plugins[0])) await run();
});

const WAITER = `${HEAD}import helper
@stage("analyze/waiter", options={"spin": option.boolean(False)})
def wait(design, context):
    print("noise")
    with open("pid", "w") as file:
        file.write(str(os.getpid()))
    while context.options.spin:
        pass
    return {"metrics": {"own__value": helper.VALUE, "own__pins": design.netlist.pin_count}}`;

const isGone = (pid) =>
  !existsSync(`/proc/${pid}`) || /\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

it('caches by the script and what it imports, and ends with its time limit or its run', async () => {
  const project = toyProject('plugins: [./waiter.py]\nstages: [analyze/waiter, partition/coin]', {
    'waiter.py': WAITER,
    'helper.py': 'VALUE = 1',
  });
  const outcome = async () => {
    const { metrics, ends } = await project.run();
    return [metrics.own__value, ends().waiter.cached];
  };
  expect([await outcome(), await outcome()]).toEqual([
    [1, false],
    [1, true],
  ]);
  writeFileSync(join(project.cwd, 'helper.py'), 'VALUE = 2');
  expect(await outcome()).toEqual([2, false]);

  const spin = ['--set', 'waiter.spin=true'];
  expect((await project.run(...spin, '--set', 'waiter.timeLimit=0.5')).stderr).toContain(
    'passed its time limit',
  );
  const earlier = project.read('pid');
  await until(() => isGone(earlier));
  const { child } = startPlaceflow(['run', ...project.args, ...spin], project);
  const pid = await until(() => project.read('pid') !== earlier && project.read('pid'));
  child.kill('SIGKILL');
  await until(() => isGone(pid));
});

const ODD_VALUES = `
from placeflow import _values
KINDS = "? i1 u1 >i2 <u2 i4 >i4 u4 i8 >u8 f2 f4 >f8 g".split()
JUNK = [None, "text", b"\\x01", 1j, 2**70, float("nan"), {1, 2}, [[1], [1, 2]], np.array(["a"]), np.array([1j]),
        np.ma.masked_all(3), np.datetime64("2000"), np.zeros((0, 3)), np.float32(2), {"at": 5}, {"array": 9}, range(4),
        {"__proto__": 1}, iter([]), np.array([None]), np.zeros(2, "i4,f8"), np.full(3, 2**40), np.full(3, np.inf)]

@stage("analyze/layouts")
def layouts(design, context):
    pick = lambda items: items[context.random.integers(len(items))]
    for at in range(200):
        whole = context.random.integers(0, 100, (4, 6, 2)).astype(pick(KINDS), order=pick("CF"))
        array = pick([whole, whole.T, whole[::-1, ::2], whole[:, 1, 0], np.broadcast_to(whole[0], (3, 6, 2)), whole[:0]])
        context.report.file(f"{at}.bin", array)
        context.report.file(f"{at}.txt", " ".join(str(int(value)) for value in array.flat))
    return {"metrics": {}}

def junk(given, context):
    value = JUNK[context.options.at]
    kind = "partition" if "graph" in list(given) else "place"
    result = value if kind == "partition" else {"placement": given.placement.replace(x=value)}
    try:
        _values.encode_result(kind, result, [])
    except _values.ResultError:
        # Raising it would cost the process, and a new one for each value is slow.
        return "refused"
    return result

for kind in ("partition", "place"):
    stage(f"{kind}/junk", options={"at": option.integer(0)})(junk)
`;

it('takes an array of any type, order and strides row by row, and refuses what is none', async () => {
  const [layouts, ...junk] = await load(ODD_VALUES);
  const { files } = await runStage(layouts, await typical());
  for (let at = 0; at < 200; at++)
    expect([...files[`${at}.bin`]].join(' ')).toBe(files[`${at}.txt`]);

  for (const plugin of junk) {
    for (let at = 0; at < 23; at++) {
      const { name, message } = await runStage(plugin, await typical(), { at }).then(
        () => ({ name: 'no error', message: '' }),
        (error) => error,
      );
      expect([at, name, message]).toEqual([at, 'StageError', expect.stringContaining(plugin.name)]);
      expect(message).not.toMatch(/TypeError|ValueError|Python ended/);
    }
  }
});
