// What Verilog and BLIF mean on the way in, and that they mean the same on the way out.

import { describe, expect, it } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NetKind, unpackNames } from 'placeflow';
import { readDesign, writeDesign } from 'placeflow/testing';
import { caseFiles, readWithWarnings } from '../../support/cases.js';
import { scratch, start } from '../../support/cli.js';
import { itWith } from '../../support/programs.js';

const LIBRARY = caseFiles('reports/attribute', 't.lef', 't.lib');
const cell = (name: string, body: string) => `cell(${name}) { area : 2; ${body} }`;
const inputs = (...names: string[]) =>
  names.map((name) => `pin(${name}) { direction : input; }`).join(' ');
const output = (name: string, computes: string, more = '') =>
  `pin(${name}) { direction : output; function : "${computes}"; ${more} }`;
const flipFlop = (name: string, overrides: string, ...pins: string[]) =>
  cell(
    name,
    `ff(IQ,IQN) { clocked_on : "CK"; next_state : "D"; ${overrides} } ${inputs('CK', 'D', ...pins)} ${output('Q', 'IQ')}`,
  );
const RICH = `library(rich) { ${[
  cell('INV_X1', inputs('A') + output('ZN', '!A')),
  cell('BUF_X1', inputs('A') + output('Z', 'A')),
  cell('NAND', inputs('A', 'B') + output('Y', '!(A&B)')),
  cell('TBUF', inputs('A', 'EN') + output('Z', 'A', 'three_state : "EN";')),
  cell('LOW', `dont_use : true; ${output('Z', '0')}`),
  cell('HIGH', output('Z', '1')),
  cell(
    'LAT',
    `latch(IQ,IQN) { enable : "G"; data_in : "D"; } ${inputs('G', 'D')} ${output('Q', 'IQ')}`,
  ),
  flipFlop('DFF', ''),
  flipFlop('DFFR', 'clear : "!RN";', 'RN'),
  flipFlop('DFFRS', 'clear : "!RN"; preset : "!SN";', 'RN', 'SN'),
].join('\n')} }`;

async function convert(paths: string[], texts: Record<string, string> = {}) {
  const read = await readWithWarnings(paths, texts);
  return { ...read, text: (await writeDesign('verilog', read.design))['result.v'] as string };
}
const inModule = (body: string) =>
  convert(LIBRARY, { 't.v': `module top(input a, b, output y);\n${body}\nendmodule` });

describe('written Verilog', () => {
  const ownCase = (name: string) =>
    convert(caseFiles('netlist/verilog', name), { 'rich.lib': RICH });

  it('keeps the bounds and signs of buses', async () => {
    expect((await ownCase('ascending.v')).text).toMatch(/input \[0:1\] a;\s+output \[0:1\] y;/);
    expect((await convert(caseFiles('reports/negative-index'))).text).toMatch(
      /input \[1:-2\] a;[^]*\.A\(a\[-2\]\)/,
    );
    const { text } = await ownCase('signed.v');
    for (const line of [
      'input signed [1:0] a;',
      'y[3] = a[1];',
      'y[2] = a[1];',
      '.Z(z[0])',
      'z[1] = z[3];',
    ])
      expect(text).toContain(line);
    expect(text).toMatch(/HIGH \S+ +\(\.Z\(z\[3\]\)\)/);
  });

  it('keeps an escaped name that only looks like a bit of a bus', async () => {
    const { text } = await convert(LIBRARY, {
      't.v': 'module t(input \\a[0] , output y); INV u(.A(\\a[0] ), .Y(y)); endmodule',
    });
    expect(text).toContain('input \\a[0] ;');
  });

  it('has three-state cells, or is refused where the library has none', async () => {
    expect((await ownCase('tristate.v')).text).toMatch(
      /TBUF y_driver \(\.A\(a\), \.EN\(y_enable\), \.Z\(y\)\)[^]*INV_X1 .*\.A\(en\)/,
    );
    const shared =
      'module t(input a, b, e, output y); bufif0 (y, a, e); notif1 g (y, b, e); endmodule';
    expect(
      (await convert([], { 't.v': shared, 'rich.lib': RICH })).text.match(/TBUF.*\.Z\(y\)/g),
    ).toHaveLength(2);
    await expect(convert(caseFiles('netlist/verilog', 'tristate.v'))).rejects.toThrow(
      /tristate\.v:2:.*three-state/,
    );
  });

  it('honours parameters, and refuses a black box that no library has', async () => {
    expect((await ownCase('param.v')).text).toContain('INV_X1 y_g (.A(a), .ZN(y));');
    await expect(ownCase('blackbox.v')).rejects.toThrow(/blackbox\.v:5:.*"ram" is a black box/);
  });

  it('drives constants with tie cells', async () => {
    const { text, netlist } = await convert(
      caseFiles('netlist/constants', 't.v', 't.lef', 't.lib'),
    );
    expect(text).toMatch(/\.B\(tie1\)[^]*TIE0 \w+ \(\.Y\(k0\)\)[^]*TIE1 \w+ \(\.Y\(tie1\)\)/);
    expect(Math.max(...netlist.netKind)).toBeLessThan(NetKind.Supply);
  });

  it('takes supplies for supplies, and connects them again', async () => {
    const { text, netlist, declarations } = await convert(
      caseFiles('netlist/power-ports', 't.v', 't.lef', 't.lib'),
    );
    expect(unpackNames(netlist.netNames)).not.toContain('VDD');
    expect(declarations.supplies).toMatchObject([
      { name: 'VDD', use: 'power', everyPin: ['VDD'] },
      { name: 'VSS', use: 'ground', everyPin: ['VSS'] },
    ]);
    expect(text).toMatch(/z,\s+VDD,\s+VSS\s+\);[^]*inout VDD;/);
    expect(text.match(/\.VSS\(VSS\), \.VDD\(VDD\)/g)).toHaveLength(4);
  });

  it('keeps two power domains apart, and ties a signal pin that is on a supply', async () => {
    const source =
      'module t(inout v1, v2, input a, output y); wire n; INV u(.VDD(v1), .A(a), .Y(n)); NAND w(.VDD(v2), .A(n), .B(v2), .Y(y)); endmodule';
    const { text } = await convert(LIBRARY, { 't.v': source });
    expect(text).toMatch(/INV u .*\.VDD\(v1\)[^]*NAND w .*\.VDD\(v2\)[^]*TIE1/);
  });
});

describe('the Verilog reader', () => {
  it('shares a bus out among an array of instances', async () => {
    const { text } = await convert(caseFiles('reports/instance-array'));
    for (const bit of [0, 1, 2, 3])
      expect(text).toContain(`INV \\u[${bit}]  (.A(a[${bit}]), .Y(y[${bit}]));`);
  });

  it('reads ports that are expressions', async () => {
    expect((await convert(caseFiles('reports/port-bits'))).text).toContain(
      'NAND u0 (.A(a[0]), .Y(y), .B(a[1]));',
    );
    const source = `module s(.p({u, v}), w[0]); input u, v; output [1:0] w; NAND g(.A(u), .B(v), .Y(w[0])); endmodule
      module t(.in(a), y); input [2:1] a; output y; s i(a, y); endmodule`;
    expect((await convert(LIBRARY, { 't.v': source })).text).toContain(
      '(.A(in[1]), .Y(y), .B(in[0]));',
    );
  });

  it('finds what is to be kept, and no end of an attribute in a string', async () => {
    const attribute = await convert(caseFiles('reports/attribute'));
    expect(attribute.text).toContain('INV u0');
    expect(attribute.warnings).toEqual([expect.stringMatching(/t\.v:5:.*"origin"/)]);
    const source = `(* dont_touch = "true" *) module s(input a, output y); INV u(.A(a), .Y(y)); endmodule
      module t(input a, output y); (* keep *) wire n; wire m, k; assign k = m;
      (* src = "x", keep = 1 *) INV p(.A(a), .Y(n)); (* keep = 0 *) INV q(.A(n), .Y(m)); s i(k, y); endmodule`;
    expect((await convert(LIBRARY, { 't.v': source })).declarations).toMatchObject({
      keptCells: ['p', 'i/u'],
      keptNets: ['n'],
      modulePins: [
        { name: 'i/a', net: 'm' },
        { name: 'i/y', net: 'y' },
      ],
      netAliases: [{ name: 'k', net: 'm' }],
    });
  });

  it('connects a cell by position where its model gives the order, and expands macros', async () => {
    const source =
      '`define CELL INV\nmodule INV(Y, A); output Y; input A; `NO(1) endmodule\nmodule t(input a, output y); `CELL u(y, a);\n// synopsys translate_off\nreal r;\n// synopsys translate_on\nendmodule';
    expect((await convert(LIBRARY, { 't.v': source })).text).toContain('INV u (.A(a), .Y(y));');
  });

  it.each([
    ['assign y = a + b;', /t\.v:2:.*synthesize/],
    ["assign y = a & 1'bz;", /t\.v:2:.*z may only/],
    ['pullup (y);', /t\.v:2:.*pullup is not read/],
    ['always @(posedge a) case (b) endcase', /t\.v:2:.*case is not read/],
    ['assign y = `WHAT;', /t\.v:2:.*WHAT.*no macro/],
    ['\\$add u(.A(a), .B(b), .Y(y));', /t\.v:2:.*word-level/],
  ])('refuses %s', async (body, message) => {
    await expect(inModule(body)).rejects.toThrow(message);
  });

  it('warns once of each thing that it leaves out, with a count', async () => {
    const { warnings } = await inModule('trireg n;\ntrireg m; INV u(.A({a, b}), .Y(y));');
    expect(warnings).toEqual([
      expect.stringMatching(/t\.v:2:.*trireg.*2 times/),
      expect.stringMatching(/t\.v:3:.*wider/),
    ]);
  });
});

describe('the BLIF reader', () => {
  it('takes the end of the file for .end, unless the logic is cut short', async () => {
    const { netlist, warnings } = await readWithWarnings(caseFiles('files', 'no-end.blif'));
    expect([netlist.cellCount, warnings]).toEqual([
      4,
      [expect.stringMatching(/no-end\.blif:5:.*\.end/)],
    ]);
    await expect(
      readWithWarnings([], { 't.blif': '.model t\n.inputs a\n.outputs y' }),
    ).rejects.toThrow(/is whole/);
  });

  it("maps Yosys's own cells, and names a directive that it does not know", async () => {
    expect((await convert(caseFiles('reports/yosys-cells'))).text).toMatch(
      /DFF q_reg \(.*\.CK\(ck\)/,
    );
    const { warnings } = await readWithWarnings([], {
      't.blif': '.model t\n.inputs a\n.outputs a\n.oops\n.wire 1\n.end',
    });
    expect(warnings).toEqual([
      expect.stringMatching(/:4:.*"\.oops"/),
      expect.stringMatching(/:5:.*\.wire is not honoured/),
    ]);
  });
});

describe('with other tools', () => {
  async function run(program: string, args: string[], cwd: string) {
    const { code, stdout, stderr } = await start(program, args, { cwd }).done;
    expect({ code, said: code ? stdout.slice(-600) + stderr : '' }).toEqual({ code: 0, said: '' });
    return stdout + stderr;
  }
  const yosys = (script: string, cwd: string) =>
    run('yosys', ['-q', '-p', script.replace(/\s+/g, ' ')], cwd);

  /** Ours must equal gold.v for some cycles after a start from any state with `rst` on. */
  async function prove(cwd: string, file: string, library: Record<string, string>, cycles = 1) {
    const { design, text, warnings } = await convert([join(cwd, file)], library);
    expect(warnings).toEqual([]);
    const own = scratch({
      'ours.v': text,
      'gold.v': readFileSync(join(cwd, 'gold.v')),
      ...(await writeDesign('liberty', design)),
    });
    const sequence =
      cycles > 1
        ? `-seq ${cycles} -set-at 1 in_rst 1 -set-at 1 in_clk 0 -set-at 2 in_rst 1 -set-at 2 in_clk 1 -prove-skip 2`
        : '';
    expect(
      await yosys(
        'read_liberty -lib result.lib; read_verilog ours.v; hierarchy -check -top top; check -assert',
        own,
      ),
    ).toBe('');
    await yosys(
      `read_verilog gold.v; hierarchy -top top; proc; flatten; rename top gold; read_liberty -ignore_miss_func result.lib; read_verilog ours.v;
      miter -equiv -flatten gold top miter; hierarchy -top miter; flatten; clk2fflogic; opt_clean; sat -verify -prove trigger 0 ${sequence}`,
      own,
    );
  }

  const registers = (
    more = '',
  ) => `module top(input clk, rst, en, set, input [0:1] d, output reg [7:0] q, output [1:0] sum);
    assign sum = d + {en, set};
    always @(posedge clk) if (rst) q[0] <= 0; else if (en) q[0] <= d[0] ^ q[0];
    always @(posedge clk) if (en | rst) q[1] <= rst ? 1 : d[1];
    always @(posedge clk, posedge rst) if (rst) q[3:2] <= 2'b10; else if (!en) q[3:2] <= d;
    wire low = ~rst;
    always @(negedge clk, negedge low) if (!low) q[4] <= 1; else q[4] <= sum[0];
    always @* if (rst) q[5] = 0; else if (en) q[5] = d[0];
    always @(posedge clk) if (en | rst) q[6] <= d[1];
    ${more || 'always @(posedge clk) q[7] <= set;'}
    endmodule`;

  itWith('yosys')(
    'reads the Verilog and BLIF that Yosys writes, and gives back the same circuit',
    async () => {
      const cwd = scratch({ 'gold.v': registers() });
      await yosys(
        'read_verilog gold.v; synth -top top; write_verilog a.v; write_verilog -noexpr b.v; write_blif c.blif',
        cwd,
      );
      for (const file of ['a.v', 'b.v']) await prove(cwd, file, {}, 6);
      const blif = await convert([join(cwd, 'c.blif')]);
      expect(blif.text.match(/PF_(DFF|LATCH)/g)).toHaveLength(8);
    },
  );

  itWith('yosys')(
    'maps a register with a clear and a preset onto a cell that has both',
    async () => {
      const both =
        'always @(posedge clk, posedge rst, posedge set) if (rst) q[7] <= 0; else if (set) q[7] <= 1; else q[7] <= en;';
      const cwd = scratch({ 'gold.v': registers(both) });
      await yosys(
        'read_verilog gold.v; synth -top top; write_verilog a.v; write_verilog -noexpr b.v',
        cwd,
      );
      for (const file of ['a.v', 'b.v']) await prove(cwd, file, { 'rich.lib': RICH }, 6);
      await expect(convert([join(cwd, 'b.v')])).rejects.toThrow(
        /no flip-flop with a clear and a preset/,
      );
    },
  );

  itWith('yosys')(
    'gives widths, signs, shifts and parameters the meaning that Yosys does',
    async () => {
      const gold = `module part #(parameter W = 2, parameter [3:0] MASK = 1) (input signed [W-1:0] a, output [W:0] y);
        localparam TOP = $clog2(W * 2) - 1; assign y = a ^ {MASK[TOP:0], {(W-2){1'b1}}}; endmodule
      module wide(input [3:0] a, output signed [1:0] y); assign y = a[3:2]; endmodule
      module top(input signed [2:0] a, input [0:2] b, output [4:0] p, q, r, s, t, u, output [3:0] v, w, output [1:0] x, output z);
        assign p = a & 3'sb101, q = a | b, r = ~a ^ -2, s = b[0] ? a : $signed(b[1:2]), t = a >>> b[1:2];
        assign u = {a == -3'sd1, a != b, a == 5'sb11111, 2'd3 + 1'b1}, z = 8'he4 >> b;
        part #(3, 4'b0110) i(a, v); wide j(a, w); assign x = b[0:1] ~^ {2{a[0]}};
      endmodule`;
      const cwd = scratch({ 'gold.v': gold });
      const { design, text } = await convert([join(cwd, 'gold.v')]);
      const own = scratch({
        'ours.v': text,
        'gold.v': gold,
        ...(await writeDesign('liberty', design)),
      });
      await yosys(
        `read_verilog gold.v; hierarchy -top top; flatten; rename top gold; read_liberty -ignore_miss_func result.lib; read_verilog ours.v;
      miter -equiv -flatten gold top miter; hierarchy -top miter; flatten; sat -verify -prove trigger 0`,
        own,
      );
    },
  );

  itWith('berkeley-abc')(
    'reads the Verilog, BLIF and .bench that ABC writes, and ABC proves ours equal',
    async () => {
      const gold =
        '.model top\n.inputs a b c\n.outputs y z\n.latch n q 1\n.names a b q n\n1-0 1\n011 1\n.names q c y\n10 1\n01 1\n.names z\n1\n.end\n';
      const cwd = scratch({ 'gold.blif': gold });
      await run(
        'berkeley-abc',
        [
          '-c',
          'read gold.blif; strash; write_verilog a.v; if -K 3; write_blif b.blif; comb; write_blif c.blif; write_bench c.bench',
        ],
        cwd,
      );
      for (const [file, reference] of [
        ['a.v', ''],
        ['b.blif', 'gold.blif'],
        ['c.bench', 'c.blif'],
      ]) {
        const { design, logicSource } = await readWithWarnings([join(cwd, file)]);
        if (!reference) expect(logicSource.registers).toMatchObject([{ signal: 'q', initial: 1 }]);
        else {
          const own = scratch(await writeDesign('blif', design));
          expect(
            await run('berkeley-abc', ['-c', `cec ${reference} ${join(own, 'result.blif')}`], cwd),
          ).toContain('are equivalent');
        }
      }
    },
  );

  itWith('sta')('writes what OpenSTA reads with no warning', async () => {
    for (const folder of [
      'netlist/constants',
      'reports/negative-index',
      'reports/instance-array',
    ]) {
      const { text } = await convert(caseFiles(folder, 't.v', 't.lef', 't.lib'));
      const cwd = scratch({
        'ours.v': text,
        'run.tcl': `read_liberty ${LIBRARY[1]}\nread_verilog ours.v\nlink_design top\nputs linked\nexit`,
      });
      expect((await run('sta', ['-no_splash', '-no_init', 'run.tcl'], cwd)).trim()).toMatch(
        /^linked(\nSaving.*)?$/,
      );
    }
  });
});

it('reads plain connections as it reads those among comments', async () => {
  const text = String.raw`module t(a, b, y); input a; input [3:2] b; output y;
    PF_NAND2_X1 u1 (.A(a), .B(b[2]),
      .Y(\n[0].x )), u2 ( .B( \n[0].x  ) , .A(\b [3]), .Y(m$1) );
    PF_NAND2_X1 u3 (.A(m$1), .B(1'b0), .Y());
    sub s (.q(y), .p(b));
    endmodule
    module sub(input p, output q); PF_INV_X1 u (.A(p), .Y(q)); endmodule`;
  const [plain, commented] = await Promise.all(
    [text, text.replaceAll(/\.(?=\w\()/g, '/* */.')].map(async (content) => {
      const warnings: string[] = [];
      const design = await readDesign([join(scratch({ 't.v': content }), 't.v')], {
        warn: (message) => warnings.push(message.replace(/^.*t\.v/, '')),
      });
      return { netlist: design.netlist!, warnings };
    }),
  );
  expect(plain).toEqual(commented);
  expect(unpackNames(plain.netlist.netNames)).toEqual(expect.arrayContaining(['n[0].x', 'm$1']));
  expect(plain.warnings).toEqual([expect.stringMatching(/^:5:.*wider or narrower/)]);
});
