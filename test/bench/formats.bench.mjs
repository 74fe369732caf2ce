// Reading: every design of the data folder loads, and time grows linearly with size.
import { closeSync, openSync, readdirSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readDesign } from 'placeflow/testing';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SIZES = [100_000, 1_000_000];

function write(path, lines) {
  const file = openSync(path, 'w');
  let piece = '';
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < 1 << 20) continue;
    writeSync(file, piece);
    piece = '';
  }
  writeSync(file, piece);
  closeSync(file);
  return path;
}

function* each(count, line) {
  for (let i = 0; i < count; i++) yield line(i);
}

function* chain(...parts) {
  for (const part of parts) yield* typeof part === 'string' ? [part] : part;
}

/** Each writes `n` cells and as many nets of four pins, two near and one far, and returns its files. */
const GENERATORS = {
  Bookshelf(folder, n) {
    const at = (extension) => join(folder, `large.${extension}`);
    const row = (y) =>
      `CoreRow Horizontal\nCoordinate : ${12 * y}\nHeight : 12\nSitewidth : 1\nSubrowOrigin : 0 NumSites : 9000\nEnd`;
    const net = (i) =>
      `NetDegree : 4 n${i}\n${[i, ...readersOf(i, n)].map((cell) => `\to${cell} I : -1.5 2.25`).join('\n')}`;
    return [
      write(at('aux'), ['RowBasedPlacement : large.nodes large.nets large.pl large.scl']),
      write(
        at('nodes'),
        chain(
          `NumNodes : ${n}`,
          each(n, (i) => `o${i} 6 12`),
        ),
      ),
      write(at('nets'), chain(`NumNets : ${n}\nNumPins : ${4 * n}`, each(n, net))),
      write(
        at('pl'),
        each(n, (i) => `o${i} ${8 * (i % 1000)} ${12 * Math.floor(i / 1000)} : N`),
      ),
      write(at('scl'), each(n / 1000, row)),
    ];
  },

  DEF(folder, n) {
    const net = (i) =>
      `- n${i} ( u${i} Y ) ${readersOf(i, n)
        .map((cell, pin) => `( u${cell} ${'ABC'[pin]} )`)
        .join(' ')} ;`;
    const lines = chain(
      'DESIGN large ;\nUNITS DISTANCE MICRONS 1000 ;',
      each(n / 1000, (y) => `ROW r${y} core 0 ${1600 * y} N DO 5000 BY 1 STEP 200 0 ;`),
      `COMPONENTS ${n} ;`,
      each(
        n,
        (i) =>
          `- u${i} PF_NAND3_X1 + PLACED ( ${1000 * (i % 1000)} ${1600 * Math.floor(i / 1000)} ) N ;`,
      ),
      `END COMPONENTS\nNETS ${n} ;`,
      each(n, net),
      'END NETS\nEND DESIGN',
    );
    return [write(join(folder, 'large.def'), lines)];
  },

  Verilog(folder, n) {
    const cell = (i) =>
      `PF_NAND3_X1 u${i} (.Y(n${i}), ${readersOf(i, n)
        .map((net, pin) => `.${'ABC'[pin]}(n${net})`)
        .join(', ')});`;
    return [
      write(
        join(folder, 'large.v'),
        chain('module large (n0);\noutput n0;', each(n, cell), 'endmodule'),
      ),
    ];
  },

  '.bench'(folder, n) {
    const gate = (i) =>
      `n${i} = ${i % 2 ? 'NAND' : 'NOR'}(${readersOf(i, n)
        .map((net) => `n${net}`)
        .join(', ')})`;
    return [write(join(folder, 'large.bench'), chain('OUTPUT(n0)', each(n, gate)))];
  },
};

const readersOf = (i, n) => [(i + 1) % n, (i + 1000) % n, (i * 7919 + 13) % n];

export async function growth(bench) {
  const script = `const { readDesign } = await import('placeflow/testing');
    console.log((await readDesign([process.argv[1]])).netlist.cellCount);`;
  const rows = [];
  for (const [format, generate] of Object.entries(GENERATORS)) {
    for (const size of SIZES) {
      const files = generate(bench.scratch(), size);
      const args = ['--input-type=module', '-e', script, files[0]];
      const { stdout, seconds, cpuSeconds, megabytes } = await bench.time(process.execPath, args, {
        cwd: ROOT,
      });
      const bytes = files.reduce((sum, file) => sum + statSync(file).size, 0);
      rows.push({
        format,
        cells: Number(stdout),
        'file MB': bytes / 1e6,
        'processor s': cpuSeconds,
        'wall s': seconds,
        'memory MB': megabytes,
      });
    }
  }
  bench.table('Reading at ten times the size', rows);
}

/** The time in the reading thread is what the clock shows where each thread has a core. */
export async function threads(bench) {
  const script = `const { readDesign } = await import('placeflow/testing');
    await readDesign([process.argv[1]], { threads: Number(process.argv[2]) });
    const { user, system } = process.threadCpuUsage();
    console.log((user + system) / 1e6);`;
  const rows = [];
  for (const format of ['Bookshelf', 'DEF', '.bench']) {
    const [file] = GENERATORS[format](bench.scratch(), SIZES.at(-1));
    for (const count of [1, 2]) {
      const args = ['--input-type=module', '-e', script, file, String(count)];
      const { stdout, seconds, cpuSeconds } = await bench.time(process.execPath, args, {
        cwd: ROOT,
      });
      rows.push({
        format,
        threads: count,
        'wall s': seconds,
        'processor s': cpuSeconds,
        'reading thread s': Number(stdout),
      });
    }
  }
  bench.table('Reading a million cells on one thread and on two', rows);
}

/** For each folder, the libraries that its designs need. */
function librariesFor(bench, path) {
  const nangate = (name) => bench.data('nangate45/lib', name);
  const sky130 = ['sky130hd.tlef', 'sky130_fd_sc_hd_merged.lef.gz'].map((name) =>
    bench.data('sky130hd/lib', name),
  );
  const small = ['extra.lef', 'multi_height_power_align.lef'].map((name) =>
    bench.data('openroad-dpl/small', name),
  );
  if (path.includes('iccad2021d'))
    return [bench.data('iccad2021d', `${/case[^.]*/.exec(path.split('/').pop())[0]}.lef`)];
  if (path.includes('sky130hd')) return sky130;
  if (path.includes('openroad-gpl')) return [nangate('gpl-test-nangate45.lef.gz')];
  if (path.includes('/small/'))
    return [nangate('Nangate45.lef.gz'), ...small, ...(path.includes('blockage1') ? sky130 : [])];
  return /nangate45|openroad-dpl/.test(path) ? [nangate('Nangate45.lef.gz')] : [];
}

export async function everyDesign(bench) {
  const folders = [
    'ibm-place2',
    'iccad04',
    'umich-small',
    'nangate45',
    'sky130hd',
    'openroad-gpl',
    'openroad-dpl',
    'iccad2021d',
    'iscas85',
    'iscas89',
    'itc99',
    'epfl',
  ];
  const rows = [];
  const refusals = [];
  for (const folder of folders) {
    const names = readdirSync(bench.data(folder), { recursive: true }).filter((name) =>
      /\.(aux|def|v|bench|blif)(\.gz)?$/.test(name),
    );
    let loaded = 0;
    for (const path of names.map((name) => bench.data(folder, name))) {
      await readDesign([path, ...librariesFor(bench, path)], { needs: ['floorplan'] }).then(
        () => loaded++,
        ({ message }) => refusals.push({ refusal: message.replace(bench.data(), '') }),
      );
    }
    rows.push({ folder, designs: names.length, loaded });
  }
  bench.table('Designs that load', rows);
  bench.table('Designs that do not', refusals);
}
