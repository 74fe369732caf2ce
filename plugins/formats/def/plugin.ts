import { readFile } from 'node:fs/promises';
import { definePlugin, InputError, packageFile } from 'placeflow';
import { joinLines } from 'placeflow/kit/io';
import { lefLines } from 'placeflow/kit/logic';
import { Entries } from './entries.js';
import { readDef } from './read.js';
import { editDef } from './write-edited.js';
import { newDefLines } from './write-new.js';

export default definePlugin({
  name: 'formats/def',
  apiVersion: 1,
  description: 'DEF: a netlist with its floorplan and placement.',
  // After the other netlists, to which a DEF file with no nets gives a floorplan.
  order: 55,
  gives: ['netlist', 'floorplan', 'placement', 'library', 'logic', 'protections', 'defSource'],

  extensions: ['.def'],
  recognise({ extension, head }) {
    const looks =
      /^[ \t]*DESIGN[ \t]+\S+[ \t]*;/m.test(head) && /\b(DIEAREA|ROW|COMPONENTS)\s/.test(head);
    return (extension === '.def' ? 1 : 0) + (looks ? 2 : 0);
  },

  read([file, second], design, { report }) {
    if (second) throw second.error(`a run takes one DEF file, and ${file.path} is one already`);
    return readDef(file, design, report);
  },

  writes: ['floorplan', 'placement'],
  wantedWith: ['library'],
  wanted: ({ design, changed }) => changed.has('placement') && design.library !== undefined,

  async write({ netlist, library, ...design }, { report }) {
    if (!netlist || !library) {
      throw new InputError('DEF holds a netlist of library cells, and the inputs give none');
    }
    const entries = new Entries({ ...design, netlist, library });
    const { defSource } = design;
    return {
      'result.def': defSource
        ? editDef(entries, defSource, report)
        : joinLines(newDefLines(entries)),
      // No other tool has a library that we made up.
      ...(library.origin && { 'result.lef': joinLines(lefLines(library)) }),
      ...(library.origin === 'generic' && {
        'result.lib': await readFile(packageFile('flows/designs/generic.lib'), 'utf8'),
      }),
    };
  },
});
