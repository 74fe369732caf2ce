// Runs small designs through the built program, and stores the bytecode of all that this compiled.
import { existsSync, mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytecodeOf, entry, scripts } from '../../dist/program.js';

/** A chunk keeps what was compiled by the first run that started it, so that a small run loads no more than it needs. */
function store() {
  for (const [file, script] of scripts)
    if (!existsSync(bytecodeOf(file))) writeFileSync(bytecodeOf(file), script.createCachedData());
}

using folder = mkdtempDisposableSync(join(tmpdir(), 'placeflow-'));
const at = (name) => join(folder.path, name);
process.env.PLACEFLOW_CACHE = at('cache');
// A replaced service keeps all of a run in this thread, however slow the machine.
const configure = (container) => container.register('warm-up', { useValue: true });
const run = (flow, inputs, out) =>
  entry('placeflow').run({ flow, inputs, out: at(out), configure }).result;

writeFileSync(at('ring.hgr'), '4 8\n1 2 3\n3 4 5\n5 6 7\n7 8 1\n');
await run('partition', [at('ring.hgr')], 'cut');
await entry('cli').main(['run', 'partition', at('ring.hgr'), '--out', at('again'), '--seed', '2']);
store();

writeFileSync(
  at('gates.v'),
  'module m(input a, b, c, output y); assign y = ~(a & b) | c; endmodule\n',
);
await run('cluster-place', [at('gates.v')], 'placed');
store();
