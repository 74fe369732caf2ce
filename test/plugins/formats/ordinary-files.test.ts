// Every text format, as editors, other systems and accidents leave its files.

import { describe, expect, it } from '@jest/globals';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readDesign } from 'placeflow/testing';
import { hashesOf, packDesign } from '../../../core/store/packing.js';
import { placeflow, scratch } from '../../support/cli.js';
import { faultOfRefusal, lay, SAMPLES } from '../../support/samples.cjs';

const COMMENTS = {
  '.v': '// é',
  '.spef': '// é',
  '.lib': '/* é */',
  '.yal': '/* é */',
  '.hgr': '% é',
  '.graph': '% é',
  '.fix': '% é',
  '.part': '% é',
};
const comment = (name: string) => COMMENTS[extname(name)] ?? '# é';
const unless =
  (names: RegExp, change: (text: string, name: string) => string) =>
  (text: string, name: string) => (names.test(name) ? text : change(text, name));
const KEYWORDS =
  /\b(Num\w+|NetDegree|CoreRow|End|terminal|INPUT|OUTPUT|DFF|XOR|PLACED|COMPONENTS|END|SIZE|MACRO|PIN|ROW|MODULE|Tech|Inst)\b/g;

const FORMS: Record<string, (text: string, name: string) => string | Uint8Array> = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'Latin-1 in a comment': (text, name) => Buffer.from(`${comment(name)}\n${text}`, 'latin1'),
  'no final newline': (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  // YAML forbids tabs as indentation, and in a METIS graph a blank line is a vertex with no edges.
  tabs: unless(/\.yaml$/, (text) => text.replaceAll(' ', '\t')),
  'blank lines': unless(/\.graph$/, (text) => `\n${text.replaceAll('\n', '  \n\n')}`),
  'trailing comments': (text, name) =>
    text.replaceAll('\n', ` ${name.endsWith('.sdc') ? ';' : ''}${comment(name)}\n`),
  'keywords in another case': (text) =>
    text.replace(KEYWORDS, (word) =>
      /[a-z]/.test(word) ? word.toUpperCase() : word.toLowerCase(),
    ),
  exponents: (text) =>
    text.replace(/(?<!(?:VERSION|UCLA \w+|UCSC \w+) )(?<![\w.])(\d+)\.(\d)\b/g, '$1$2e-1'),
};

async function fingerprint(files: object, folder = scratch()) {
  // These hold the input's own text, for the writers.
  const { defSource, ...design } = await readDesign(lay(folder, files));
  return hashesOf(packDesign(design));
}

describe.each(Object.entries(SAMPLES))('%s', (design, files) => {
  it.each(Object.entries(FORMS))("gives the clean file's result with %s", async (_, change) => {
    const changed = Object.entries(files).map(([name, text]) => [name, change(text, name)]);
    const folder = join(scratch(), 'my désigns');
    expect(await fingerprint(Object.fromEntries(changed), folder)).toEqual(
      await fingerprint(files),
    );
  });

  it('never reads a file that is cut short as a smaller design', async () => {
    const folder = scratch();
    const warnings: string[] = [];
    const sizeOf = async (set: object) => {
      warnings.length = 0;
      const { netlist, floorplan } = await readDesign(lay(folder, set), {
        warn: (message) => warnings.push(message),
      });
      return [netlist?.cellCount, netlist?.netCount, netlist?.pinCount, floorplan?.rows.length];
    };
    const whole = await sizeOf(files);
    for (const [name, text] of Object.entries(files)) {
      const lines = text.trimEnd().split('\n');
      // The first module of a Verilog file is a whole design too.
      for (let kept = name.endsWith('.v') ? 5 : 0; kept < lines.length; kept++) {
        const size = await sizeOf({ ...files, [name]: lines.slice(0, kept).join('\n') }).catch(
          (error) => faultOfRefusal(error) ?? whole,
        );
        // BLIF may end without its `.end`, so there a warning must do.
        if (warnings.some((warning) => warning.includes('no .end'))) continue;
        expect({ name, kept, size }).toEqual({ name, kept, size: whole });
      }
    }
  });
});

it('runs a flow in each of these forms', async () => {
  const flow = 'params:\n  slack: { default: 2.5 }\nstages:\n  - gate: slack == 2.5\n';
  const forms = Object.values(FORMS).map((change, index) => [
    `flôw ${index}.yaml`,
    change(flow, 'flow.yaml'),
  ]);
  const all = `stages: ${JSON.stringify(forms.map(([name], index) => ({ id: `form-${index}`, flow: `./${name}` })))}`;
  const cwd = scratch({ ...Object.fromEntries(forms), 'all.yaml': all });
  expect(await placeflow(['run', 'all.yaml'], { cwd })).toMatchObject({ code: 0, stderr: '' });
});
