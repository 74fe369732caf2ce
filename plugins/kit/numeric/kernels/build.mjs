// Compiles each plugins/**/assembly/NAME.kernel.ts to dist/kernels/NAME.wasm. The compiler is
// slow to start, so its output is kept under the hash of the sources. An asconfig.json beside a
// kernel adds to its options.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';

const FLAGS =
  '-O3 --noAssert --runtime stub --importMemory --enable simd --disableWarning 112'.split(' ');
const compiler = createRequire(import.meta.url).resolve('assemblyscript/package.json');
const cache = process.env.PLACEFLOW_KERNEL_CACHE ?? join(dirname(compiler), '../.cache/placeflow');
const sources = readdirSync('plugins', { recursive: true })
  .map((file) => `plugins/${file.replaceAll('\\', '/')}`)
  .filter((file) => /\/assembly\/[^/]+\.(ts|json)$/.test(file))
  .sort();

for (const entry of sources.filter((file) => file.endsWith('.kernel.ts'))) {
  const hash = createHash('sha256').update(`${entry} ${FLAGS}`).update(readFileSync(compiler));
  for (const file of sources.filter((other) => dirname(other) === dirname(entry)))
    hash.update(readFileSync(file));
  const compiled = join(cache, `${hash.digest('hex')}.wasm`);
  if (!existsSync(compiled)) {
    mkdirSync(cache, { recursive: true });
    const { main } = await import('assemblyscript/asc');
    const partial = `${compiled}.${process.pid}.wasm`;
    const config = `${dirname(entry)}/asconfig.json`;
    const flags = sources.includes(config) ? [...FLAGS, '--config', config] : FLAGS;
    const { error } = await main([entry, '-o', partial, ...flags], { stderr: process.stderr });
    if (error) throw error;
    renameSync(partial, compiled);
  }
  mkdirSync('dist/kernels', { recursive: true });
  copyFileSync(compiled, `dist/kernels/${basename(entry, '.kernel.ts')}.wasm`);
}
