// Runs a tiny design through the built program, and stores the bytecode of all that this compiled.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytecodeOf, entry, scripts } from '../../dist/program.js';

const folder = mkdtempSync(join(tmpdir(), 'placeflow-'));
try {
  process.env.PLACEFLOW_CACHE = join(folder, 'cache');
  const [input, out] = [join(folder, 'ring.hgr'), join(folder, 'out')];
  writeFileSync(input, '4 8\n1 2 3\n3 4 5\n5 6 7\n7 8 1\n');
  // A replaced service keeps all of a run in this thread, however slow the machine.
  const configure = (container) => container.register('warm-up', { useValue: true });
  await entry('placeflow').run({ flow: 'partition', inputs: [input], out, configure }).result;
  await entry('cli').main(['run', 'partition', input, '--out', `${out}-2`, '--seed', '2']);
  for (const [file, script] of scripts) writeFileSync(bytecodeOf(file), script.createCachedData());
} finally {
  rmSync(folder, { recursive: true });
}
