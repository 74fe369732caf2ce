import { describe, expect, it } from '@jest/globals';
import { join } from 'node:path';
import { CellKind, NetlistBuilder, unpackNames, type Design } from 'placeflow';
import { Timer, type LogicDesign } from 'placeflow/kit';
import { runStage, writeDesign } from 'placeflow/testing';
import { scratch, start } from '../../support/cli.js';
import { itWith } from '../../support/programs.js';
import { logicDesign, randomBench, scattered } from '../../support/random-logic.js';
import { flowRunner } from '../../support/runs.js';

const delayOf = (design: Design) => new Timer(design as LogicDesign).criticalDelay;

const mastersOf = ({ netlist, library }: Design) =>
  [...netlist!.cellMaster].flatMap((master) => library!.masters[master]?.name ?? []).sort();

/** ABC exits 0 whatever it finds, so its words are the verdict. */
async function expectEquivalent(bench: string, blif: string | Uint8Array) {
  const cwd = scratch({ 'in.bench': bench, 'out.blif': blif });
  const { stdout } = await start('berkeley-abc', ['-c', 'cec in.bench out.blif'], { cwd }).done;
  expect(stdout).toMatch(/Networks are equivalent/);
}

describe.each(['implicant', 'sizing', 'buffering', 'replication'])(
  'netlist-transform/%s',
  (name) => {
    const plugin = `netlist-transform/${name}`;

    itWith('berkeley-abc')('shortens random circuits, which ABC proves equivalent', async () => {
      for (const seed of [1, 2, 3]) {
        const bench = randomBench(seed, 140, seed === 3 ? 5 : 0);
        const before = scattered(await logicDesign({ 'x.bench': bench }), seed);
        const { design } = await runStage(plugin, before, { effort: 1 }, { seed });
        expect(delayOf(design)).toBeLessThan(delayOf(before));
        await expectEquivalent(bench, Object.values(await writeDesign('blif', design))[0]);
      }
    });

    it('leaves a design with no logic as it is', async () => {
      const netlist = new NetlistBuilder('empty').build();
      expect((await runStage(plugin, { netlist })).design.netlist).toBe(netlist);
    });

    it('keeps a combinational loop and a fixed cell', async () => {
      const bench = `${randomBench(4, 60)}OUTPUT(q)\nq = NAND(g59, p)\np = NAND(g40, q)\n`;
      const free = scattered(await logicDesign({ 'x.bench': bench }));
      const status = free.placement.status.map((old, cell) => (cell % 3 === 0 ? 2 : old));
      const before = { ...free, placement: { ...free.placement, status } };
      const { design } = await runStage(plugin, before, { effort: 1, maxUtilization: 1 });
      const fixed = unpackNames(before.netlist.cellNames).filter((_, cell) => status[cell] === 2);
      expect(unpackNames(design.netlist!.cellNames)).toEqual(expect.arrayContaining(fixed));
      expect(new Timer(design as LogicDesign).brokenLoops).toHaveLength(1);
    });

    it('adds no area beyond the limit', async () => {
      const before = scattered(await logicDesign({ 'x.bench': randomBench(5, 80) }));
      const area = ({ netlist }: Design) => netlist!.cellWeight.reduce((a, b) => a + b);
      const { design } = await runStage(plugin, before, {
        effort: 1,
        areaCost: 0,
        maxUtilization: 0.01,
      });
      expect(area(design)).toBeLessThanOrEqual(area(before) * (1 + 1e-9));
    });
  },
);

describe('netlist-transform/implicant', () => {
  /** y = a·b + a·¬b equals a, which only a case split on y = 1 shows. */
  const hidden =
    'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(b)\nu = AND(a, b)\nv = AND(a, n)\ny = OR(u, v)\n';

  it('removes redundant logic', async () => {
    const { design } = await runStage(
      'netlist-transform/implicant',
      await logicDesign({ 'x.bench': hidden }),
    );
    expect(mastersOf(design)).toEqual([]);
  });

  it.each([
    ['learning', 5],
    ['simulation', 4],
  ])('by %s moves a late signal towards the end of a chain', async (search, most) => {
    const ports = ['x', 'y', 'z', 'a', 'b', 'c', 'd'].map((name) => `INPUT(${name})\n`).join('');
    const chain =
      'm = XOR(x, y)\nlate = XOR(m, z)\ng1 = AND(late, a)\ng2 = AND(g1, b)\ng3 = AND(g2, c)\nout = AND(g3, d)\n';
    const before = await logicDesign({ 'x.bench': `${ports}OUTPUT(out)\n${chain}` });
    const { design } = await runStage('netlist-transform/implicant', before, { search });
    const gatesOnPath = (of: Design) =>
      new Timer(of as LogicDesign).worstPaths(1)[0].steps.length - 1;
    expect(gatesOnPath(before)).toBe(6);
    expect(gatesOnPath(design)).toBeLessThanOrEqual(most);
  });
});

describe('the flows with transforms', () => {
  const bench = randomBench(6, 80);
  const run = flowRunner();
  async function delayAfter(flow: string, set = {}) {
    const inputs = [join(scratch({ 'x.bench': bench }), 'x.bench')];
    const { metrics, text } = await run({ flow, inputs, set: { effort: 1, ...set } });
    await expectEquivalent(bench, text('result.blif'));
    return metrics.timing__critical_path__delay as number;
  }

  itWith('berkeley-abc')('shorten the path by a tenth, and write the same function', async () => {
    const plain = await delayAfter('place-resynthesize', { transforms: 'none' });
    expect(await delayAfter('place-resynthesize')).toBeLessThan(0.9 * plain);
    expect(await delayAfter('place-optimize')).toBeLessThan(0.9 * plain);
  });
});

describe('netlist-transform/buffering off the critical path', () => {
  /** Only y is timed. A buffer stands before `fanout` inverters. */
  async function buffersLeft(fanout: number) {
    const list = (count: number, item: (i: number) => string) =>
      Array.from({ length: count }, (_, i) => item(i));
    const outputs = list(fanout, (i) => `z${i}`).join(', ');
    const before = await logicDesign({
      'x.v': `module top (a, b, y, ${outputs}); input a, b; output y, ${outputs}; wire m, n;
        PF_NAND2_X1 critical (.A(a), .B(b), .Y(y));
        PF_INV_X1 driver (.A(b), .Y(m));
        PF_BUF_X4 repeater (.A(m), .Y(n));
        ${list(fanout, (i) => `PF_INV_X4 g${i} (.A(n), .Y(z${i}));`).join('\n')}
      endmodule`,
      'x.sdc': `create_clock -name c -period 1
        set_input_delay -clock c 0 [all_inputs]
        set_output_delay -clock c 0 [get_ports y]`,
    });
    const { design } = await runStage('netlist-transform/buffering', before);
    return mastersOf(design).filter((master) => master.includes('BUF'));
  }

  it('removes an idle buffer, unless its driver would be overloaded', async () => {
    expect(await buffersLeft(2)).toEqual([]);
    expect(await buffersLeft(60)).toEqual(['PF_BUF_X4']);
  });
});

describe('netlist-transform/sweep', () => {
  it('folds constants, removes dead gates, and keeps ports and flip-flops', async () => {
    const before = await logicDesign({
      'x.v': `module top (clk, a, b, y, z); input clk, a, b; output y, z; wire one, zero, m, d1, d2, q;
        PF_TIEHI_X1 t (.Y(one));
        PF_INV_X1 i (.A(one), .Y(zero));
        PF_NAND3_X1 g1 (.A(a), .B(one), .C(b), .Y(m));
        PF_OR2_X1 g2 (.A(m), .B(zero), .Y(y));
        PF_AND2_X1 g3 (.A(a), .B(zero), .Y(z));
        PF_XOR2_X1 g4 (.A(a), .B(b), .Y(d1));
        PF_INV_X1 g5 (.A(d1), .Y(d2));
        PF_DFF_X1 f (.D(a), .CK(clk), .Q(q));
      endmodule`,
    });
    const { design } = await runStage('netlist-transform/sweep', before);
    expect(mastersOf(design)).toEqual(['PF_DFF_X1', 'PF_NAND2_X1', 'PF_TIELO_X1']);
    expect(design.netlist!.cellKind.filter((kind) => kind === CellKind.Port)).toHaveLength(5);
  });
});
