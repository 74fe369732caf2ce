import { definePlugin, InputError } from 'placeflow';
import { joinLines } from 'placeflow/kit/io';

export default definePlugin({
  name: 'formats/spef',
  apiVersion: 1,
  description:
    "SPEF: each wire's resistors and capacitors, as extracted or as the timer estimates them.",
  order: 80,
  gives: ['parasitics'],
  writes: ['netlist', 'library'],

  extensions: ['.spef'],
  recognise: ({ extension, head }) =>
    (extension === '.spef' ? 1 : 0) + (/^[ \t]*\*SPEF\s/m.test(head) ? 2 : 0),

  async read(files, { netlist, ...design }, { report }) {
    if (!netlist) throw files[0].error('parasitics need a design; give its netlist too');
    const { readSpef } = await import('./read.js');
    return { parasitics: await readSpef(files, { ...design, netlist }, report) };
  },

  async write(design) {
    const { canTime, spefLines, Timer } = await import('placeflow/kit/timing');
    if (!canTime(design))
      throw new InputError('SPEF needs a timed design; give its Liberty files too');
    return { 'result.spef': joinLines(spefLines(new Timer(design))) };
  },
});
