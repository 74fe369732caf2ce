import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import {
  CellKind,
  cellRect,
  overlapArea,
  Random,
  type Design,
  type Floorplan,
  type Rect,
} from 'placeflow';
import { readDesign, runStage, writeDesign } from 'placeflow/testing';
import { placeflow, scratch } from '../../support/cli.js';
import { randomBench } from '../../support/random-logic.js';
import { plainRows, rowDesign, type TestCell } from '../../support/row-designs.js';

const PLUGIN = 'place/electrostatic';

/** Square cells of side 10, each tied to its neighbours in a mesh, in rows that are `across` cells each way. */
function mesh(
  side: number,
  across: number,
  change: (cell: number) => Partial<TestCell> = () => ({}),
  more?: Partial<Floorplan>,
) {
  const cells = Array.from({ length: side * side }, (_, cell) => ({ sites: 5, ...change(cell) }));
  const nets = cells.flatMap((_, cell) => [
    ...((cell + 1) % side ? [[cell, cell + 1]] : []),
    ...(cell + side < cells.length ? [[cell, cell + side]] : []),
  ]);
  return rowDesign(plainRows(across, 5 * across), cells, nets, more);
}

async function placed(design: Design, options = {}) {
  return runStage(PLUGIN, design, { effort: 2, ...options });
}

function areaIn(
  { netlist, placement }: Design,
  rect: Rect,
  counts: (cell: number) => boolean = () => true,
) {
  return netlist!.cellWidth.reduce(
    (area, _, cell) =>
      area + (counts(cell) ? overlapArea(rect, cellRect(netlist!, placement!, cell)) : 0),
    0,
  );
}

describe(PLUGIN, () => {
  it.each([12, 45])('unfolds a mesh of side %d to near its least length', async (side) => {
    const { design } = await runStage(PLUGIN, mesh(side, Math.ceil(1.1 * side)));
    const { metrics } = await runStage('legalize/abacus', design);
    expect(metrics.route__wirelength__estimated).toBeLessThan(1.25 * 20 * side * (side - 1));
  });

  it('turns a mesh to face its fixed pins', async () => {
    const corners: Record<number, Partial<TestCell>> = {
      0: { x: 130, y: 130, fixed: true },
      11: { x: 130, y: 0, fixed: true },
    };
    const { placement } = (await placed(mesh(12, 14, (cell) => corners[cell] ?? {}))).design;
    expect([placement!.x[0], placement!.y[0]]).toEqual([130, 130]);
    expect(placement!.y[1]).toBeGreaterThan(100);
    expect(placement!.y[10]).toBeLessThan(40);
    expect(placement!.x[143]).toBeLessThan(40);
  });

  it('keeps cells off blockages and fixed cells', async () => {
    const blockage = { left: 80, bottom: 80, right: 160, top: 160 };
    const design = mesh(
      18,
      24,
      (cell) => (cell === 170 ? { sites: 30, rows: 6, x: 20, y: 20, fixed: true } : {}),
      { blockages: [blockage] },
    );
    const result = (await placed(design)).design;
    expect(areaIn(result, blockage)).toBeLessThan(0.05 * 80 * 80);
    expect(
      areaIn(result, cellRect(design.netlist, design.placement, 170), (cell) => cell !== 170),
    ).toBeLessThan(0.05 * 60 * 60);
  });

  it('keeps the cells of a fence in it, and all others out', async () => {
    const rects = [
      { left: 0, bottom: 0, right: 120, top: 40 },
      { left: 0, bottom: 40, right: 40, top: 120 },
    ];
    const isMember = (cell: number) => cell % 6 === 0;
    const design = mesh(18, 22, (cell) => ({ region: isMember(cell) ? 0 : -1 }), {
      regions: [{ name: 'ell', kind: 'fence', rects }],
    });
    const result = (await placed(design)).design;
    const inside = (counts: (cell: number) => boolean) =>
      rects.reduce((area, rect) => area + areaIn(result, rect, counts), 0);
    expect(inside(isMember)).toBeGreaterThan(0.95 * 54 * 100);
    expect(inside((cell) => !isMember(cell))).toBeLessThan(0.03 * 8000);
  });

  it('confines the cells of a region that is open to others', async () => {
    const rect = { left: 100, bottom: 100, right: 160, top: 160 };
    const design = mesh(14, 16, (cell) => ({ region: cell < 10 ? 0 : -1 }), {
      regions: [{ name: 'open', kind: 'default', rects: [rect] }],
    });
    const result = (await placed(design)).design;
    expect(areaIn(result, rect, (cell) => cell < 10)).toBeCloseTo(1000, 1);
    expect(areaIn(result, rect)).toBeGreaterThan(2000);
  });

  it.each([0.5, 0.8])('fills no neighbourhood much past a density of %d', async (density) => {
    const { design, warnings } = await placed(mesh(24, 40), { density });
    const shares = Array.from({ length: 25 }, (_, bin) => {
      const [left, bottom] = [80 * (bin % 5), 80 * Math.floor(bin / 5)];
      return areaIn(design, { left, bottom, right: left + 80, top: bottom + 80 }) / 6400;
    });
    expect(Math.max(...shares) / density).toBeLessThan(1.08);
    expect(Math.max(...shares) / density).toBeGreaterThan(0.92);
    expect(warnings).toEqual([]);
  });

  it('warns of a density at which the cells do not fit', async () => {
    const { warnings } = await placed(mesh(8, 10), { density: 0.5 });
    expect(warnings).toEqual([expect.stringContaining('raised to 0.640')]);
  });

  it('warns of a density at which the cells of a fence do not fit', async () => {
    const rects = [{ left: 0, bottom: 0, right: 40, top: 40 }];
    const design = mesh(6, 14, (cell) => ({ region: cell < 12 ? 0 : -1 }), {
      regions: [{ name: 'corner', kind: 'fence', rects }],
    });
    const { warnings } = await placed(design, { density: 0.5 });
    expect(warnings).toEqual([expect.stringMatching(/of a fence .* raised to 0.750/)]);
  });

  it('moves macros clear of each other and of the cells, or holds them', async () => {
    const macros = [40, 41, 200];
    const design = mesh(16, 22, (cell) =>
      macros.includes(cell) ? { sites: 30, rows: 6, kind: CellKind.Macro } : {},
    );
    const moved = (await placed(design)).design;
    for (const macro of macros) {
      const rect = cellRect(moved.netlist!, moved.placement!, macro);
      expect(areaIn(moved, rect, (cell) => cell !== macro)).toBeLessThan(0.1 * 60 * 60);
    }
    const { placement } = (await placed(moved, { macros: 'hold' })).design;
    for (const macro of macros) expect(placement!.x[macro]).toBe(moved.placement!.x[macro]);
    expect(placement!.status).toEqual(moved.placement!.status);
  });

  it.each(['rough', 'close'])('keeps an earlier arrangement on a %s start', async (start) => {
    const random = new Random(1);
    const design = mesh(16, 18, (cell) => ({
      x: 160 - 10 * (cell >> 4) + 9 * random.next(),
      y: 5 + 10 * (cell % 16) + 9 * random.next(),
    }));
    const { metrics } = await placed(design, { start });
    expect(metrics.design__instance__displacement__mean).toBeLessThan(15);
    expect(metrics.place__overflow).toBeLessThan(0.1);
  });

  it('parts cells that start in one spot', async () => {
    const design = rowDesign(
      plainRows(10, 50),
      Array.from({ length: 60 }, () => ({ sites: 5, x: 45, y: 45 })),
    );
    expect((await placed(design, { start: 'close' })).metrics.place__overflow).toBeLessThan(0.15);
  });

  it('cuts the delay that wires add when timing is on', async () => {
    const file = join(scratch({ 'logic.bench': randomBench(1, 400, 20) }), 'logic.bench');
    const design = await readDesign([file], { needs: ['floorplan', 'placement'] });
    const added = [];
    for (const timing of [false, true]) {
      const result = await placed(design, { timing, wireCapacitance: 0.3 });
      const { metrics } = await runStage('analyze/timing', result.design, { wireCapacitance: 0.3 });
      added.push(
        Number(metrics.timing__critical_path__delay) -
          Number(metrics.timing__critical_path__delay__zero_wire),
      );
    }
    expect(added[1]).toBeLessThan(0.8 * added[0]);
  });

  it('times its nets with the wires that its options state', async () => {
    const file = join(scratch({ 'logic.bench': randomBench(1, 60, 6) }), 'logic.bench');
    const design = await readDesign([file], { needs: ['floorplan', 'placement'] });
    const results = new Set();
    for (const wires of [{}, { wires: 'lumped' }, { wireResistance: 500 }])
      results.add(String((await placed(design, { timing: true, ...wires })).design.placement.x));
    expect(results.size).toBe(3);
  });

  it('warns that a design with no library is not timed', async () => {
    expect((await placed(mesh(3, 4), { timing: true })).warnings).toEqual([
      expect.stringContaining('no timing library'),
    ]);
  });
});

describe('the flow place', () => {
  async function run(design: Design) {
    const files = await writeDesign('formats/bookshelf', design);
    const cwd = scratch(files);
    const aux = Object.keys(files).find((name) => name.endsWith('.aux'))!;
    return {
      cwd,
      ...(await placeflow(
        ['run', 'place', aux, '--set', 'effort=1', '--out', 'out', '--jobs', '1', '--json'],
        { cwd },
      )),
    };
  }

  it('places a design of one cell', async () => {
    const { code, cwd } = await run(rowDesign(plainRows(1, 5), [{ sites: 5, x: 77, y: 77 }]));
    expect(code).toBe(0);
    expect(readFileSync(join(cwd, 'out', 'result.pl'), 'utf8')).toMatch(/^\s*c0\s+0\s+0\s/m);
  });

  it('refuses a design that cannot fit, and gives its utilization', async () => {
    const { code, stderr } = await run(mesh(5, 4));
    expect(code).toBe(2);
    expect(stderr).toMatch(/cannot fit.*utilization.*156\.3%/);
  });

  it('legalizes macros, and then settles the cells around them', async () => {
    const { code, cwd } = await run(
      mesh(10, 14, (cell) => (cell % 33 === 0 ? { sites: 18, rows: 4 } : {})),
    );
    expect(code).toBe(0);
    const events = readFileSync(join(cwd, 'out', 'events.ndjson'), 'utf8')
      .trim()
      .split('\n');
    const stages = events
      .map((line) => JSON.parse(line))
      .filter(({ type }) => type === 'stage.end');
    expect(stages.map(({ stage }) => stage).join(' ')).toContain(
      'global macro around-macros abacus detailed',
    );
  });
});
