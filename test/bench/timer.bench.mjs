// The timer against OpenSTA and ngspice, and its speed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from 'placeflow';
import { Timer } from 'placeflow/kit/timing';
import { readDesign, runStage } from 'placeflow/testing';
import {
  differences,
  layCase,
  openStaSlacks,
  ownSlacks,
  randomCase,
} from '../support/random-sdc.cjs';
import { wireDelays } from '../support/spice-wires.cjs';
import { median } from './bench.mjs';

const CASES = fileURLToPath(new URL('../cases/timing/', import.meta.url));
const FILES = Number(process.env.SDC_FILES ?? 500);
const liberty = (bench) => bench.data('nangate45/lib/nangate45_typ.lib.gz');
const placed = new Map();

/** A Nangate45 design after a quick placement, with the platform's figures for wires. */
function placedDesign(bench, top) {
  return placed.getOrInsertComputed(top, async () => {
    const own = ['def.gz', 'sdc'].map((end) => bench.data('nangate45', top, `${top}.${end}`));
    const kit = ['nangate45/lib/Nangate45.lef.gz', 'openroad-flow/nangate45.platform.yaml'];
    const design = await readDesign([
      ...kit.map((file) => bench.data(file)),
      liberty(bench),
      ...own,
    ]);
    return (await runStage('place/electrostatic', design, { effort: 1 })).design;
  });
}

/** Processor seconds. */
function timed(work) {
  const start = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(start);
  return (user + system) / 1e6;
}

export async function cases(bench) {
  const [, ...lines] = readFileSync(`${CASES}nangate45-slacks.tsv`, 'utf8').trim().split('\n');
  const byCase = Map.groupBy(
    lines.map((line) => line.split('\t')),
    ([name]) => name,
  );
  let worst = 0;
  for (const [name, rows] of byCase) {
    const others = /^# (.*)/.exec(readFileSync(`${CASES}${name}.sdc`, 'utf8'))[1].split(' ');
    const design = await readDesign([
      liberty(bench),
      ...[...others, `${name}.sdc`].map((file) => CASES + file),
    ]);
    const { files } = await runStage('analyze/timing', design, { wireCapacitance: 0 });
    const ours = ownSlacks({ 'endpoints.tsv': files['endpoints.tsv'] });
    if (ours.size !== rows.length) throw new Error(`${name} has other endpoints`);
    for (const [, pin, slack] of rows)
      worst = Math.max(worst, Math.abs(ours.get(`setup ${pin}`) - slack));
  }
  bench.table('Constraint cases against OpenSTA', [
    { cases: byCase.size, endpoints: lines.length, 'worst difference, ns': worst },
  ]);
}

export async function randomConstraints(bench) {
  const folder = bench.scratch();
  const counts = {
    files: FILES,
    'files with no difference': 0,
    slacks: 0,
    'unexplained differences': 0,
  };
  for (let seed = 0; seed < FILES; seed++) {
    const files = randomCase(new Random(seed));
    const theirs = openStaSlacks(folder, files).slacks;
    const trial = await runStage('analyze/timing', await readDesign(layCase(folder, files)), {
      wires: 'lumped',
    });
    const found = differences(ownSlacks(trial.files), theirs, files);
    counts.slacks += theirs.size;
    if (found.length === 0) counts['files with no difference']++;
    for (const { fault = 'unexplained differences', text } of found) {
      counts[fault] = (counts[fault] ?? 0) + 1;
      if (fault === 'unexplained differences') console.error(`seed ${seed}: ${text}`);
    }
  }
  bench.table('Random SDC files against OpenSTA, set-up and hold', [counts]);
  if (counts['unexplained differences'] > 0) throw new Error('some slacks differ');
}

export async function wires(bench) {
  const rows = [];
  for (const top of ['aes_cipher_top', 'ibex_core']) {
    const timer = new Timer(await placedDesign(bench, top));
    timer.update();
    const { sinks, drivers } = timer.circuit;
    const nets = [...sinks.keys()].filter(
      (net) => drivers[net].length === 1 && timer.wires.farTime[net] > 0 && !timer.isClockNet(net),
    );
    const slowest = (net) => Math.max(...sinks[net].map((pin) => timer.signals.wireDelay(pin, 0)));
    const random = new Random(top);
    const choices = {
      'drawn at random': Array.from(
        { length: 100 },
        () => nets.splice(random.integer(nets.length), 1)[0],
      ),
      slowest: nets.toSorted((a, b) => slowest(b) - slowest(a)).slice(0, 100),
    };
    for (const [trees, chosen] of Object.entries(choices)) {
      const delays = wireDelays(bench.scratch(), timer, chosen);
      const isClose = ({ ours, theirs }) =>
        Math.abs(ours - theirs) <= Math.max(0.001, 0.05 * theirs);
      rows.push({
        design: top,
        trees: `100, ${trees}`,
        sinks: delays.length,
        'longest delay, ps': 1000 * Math.max(...delays.map(({ theirs }) => theirs)),
        'sinks within 5% or 1 ps, %': (100 * delays.filter(isClose).length) / delays.length,
        'trees with all sinks so':
          100 - new Set(delays.filter((delay) => !isClose(delay)).map(({ net }) => net)).size,
      });
    }
  }
  bench.table('Delays of wires against ngspice', rows);
}

export async function speed(bench) {
  const design = await placedDesign(bench, 'aes_cipher_top');
  let timer;
  const first = timed(() => (timer = new Timer(design)).update());
  const full = Array.from({ length: 7 }, () =>
    timed(() => {
      timer.invalidate();
      timer.update();
    }),
  );
  const { circuit } = timer;
  const { masters } = design.library;
  const otherSize = masters.map(({ name }) =>
    masters.findIndex(
      (other) => other.name === name.replace(/_X\d+$/, name.endsWith('_X1') ? '_X2' : '_X1'),
    ),
  );
  const random = new Random(1);
  const resizable = [...circuit.cellMaster.keys()].filter(
    (cell) => otherSize[circuit.cellMaster[cell]] >= 0,
  );
  const resize = (count, ask) => {
    const visits = timer.visits;
    const seconds = timed(() => {
      for (let step = 0; step < count; step++) {
        const cell = resizable[random.integer(resizable.length)];
        circuit.replaceCell(cell, otherSize[circuit.cellMaster[cell]], circuit.netsOf(cell));
        ask();
      }
    });
    return [(1000 * seconds) / count, (timer.visits - visits) / count];
  };
  const [toSlack, nets] = resize(3000, () => timer.worstSlack);
  const [toRequired] = resize(1000, () => timer.update());
  bench.table('The timer on aes, with Steiner trees and RC', [
    {
      nets: circuit.netCount,
      'first timing, with set-up, s': first,
      'full update, s': median(full),
      'one resized cell, to the worst slack, ms': toSlack,
      'nets visited': nets,
      'with every required time, ms': toRequired,
    },
  ]);
}

const COPIES = 8;

/** Copies of aes in a ring, each with the text of the one before, after a quick placement. */
async function ringOfAes(bench) {
  const each = (line) => Array.from({ length: COPIES }, (_, i) => line(i)).join('\n');
  const text = (i) => `text${i % COPIES}`;
  const copy = (i) => `aes_cipher_top copy${i} (.clk(clk), .rst(rst), .ld(ld), .done(done[${i}]),
    .text_out(${text(i)}), .text_in(${text(i + 1)}), .key(${text(i + 2)}));`;
  const texts = {
    'ring.v': `module ring (input clk, input rst, input ld, output [${COPIES - 1}:0] done);
      ${each((i) => `wire [127:0] ${text(i)};`)}\n${each(copy)}\nendmodule\n`,
    'ring.sdc': 'create_clock clk -period 1\nset_output_delay 0 -clock clk [all_outputs]\n',
  };
  const folder = bench.scratch();
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
  const design = await readDesign(
    [
      bench.data('nangate45/lib/Nangate45.lef.gz'),
      liberty(bench),
      bench.data('openroad-flow/aes_nangate45.v.gz'),
      ...Object.keys(texts).map((name) => join(folder, name)),
    ],
    { needs: ['floorplan', 'placement'] },
  );
  return (await runStage('place/electrostatic', design, { effort: 1 })).design;
}

/** By the clock. The serial share is the time that two threads spend outside their shared batches, over one thread's whole time. */
export async function threads(bench) {
  const design = await ringOfAes(bench);
  const clocked = (work) => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  };
  const measure = (threads) => {
    let timer;
    const first = clocked(() => (timer = new Timer(design, { threads })).update());
    const parts = Array.from({ length: 5 }, () => {
      const before = timer.shared.seconds;
      timer.invalidate();
      const forward = clocked(() => timer.worstSlack);
      const backward = clocked(() => timer.update());
      return { forward, backward, shared: timer.shared.seconds - before };
    });
    const [forward, backward, shared] = ['forward', 'backward', 'shared'].map((part) =>
      median(parts.map((times) => times[part])),
    );
    const slacks = timer.circuit.sinks.map((_, net) => timer.netSlack(net)).join();
    return { first, forward, backward, full: forward + backward, shared, slacks };
  };
  // A first timer compiles the code, so that the two below compare.
  new Timer(design).update();
  const [one, two] = [1, 2].map(measure);
  if (one.slacks !== two.slacks) throw new Error('the slacks depend on the threads');
  const serial = two.full - two.shared;
  const share = ((100 * serial) / one.full).toFixed(1);
  const measured = (threads, { first, forward, backward, full }) => ({
    threads,
    how: 'measured',
    'first timing, with set-up, s': first,
    'wires and arrivals, s': forward,
    'required times, s': backward,
    'full update, s': full,
    'times sooner': one.full / full,
  });
  const projected = (threads) => {
    const full = serial + (2 * two.shared) / threads;
    return { threads, how: 'projected', 'full update, s': full, 'times sooner': one.full / full };
  };
  bench.table(`The timer on ${design.netlist.netCount} nets, with a serial share of ${share}%`, [
    measured(1, one),
    measured(2, two),
    projected(4),
  ]);
}
