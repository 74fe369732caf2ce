import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** All scratch folders of a test run lie in one, which goes when it ends. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), 'placeflow-tests-'));
  process.env.PLACEFLOW_SCRATCH = folder;
  // Each command that a test starts would otherwise compile its libraries anew.
  process.env.NODE_COMPILE_CACHE = join(folder, 'compiled');
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
}
