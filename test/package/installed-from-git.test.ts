// npm builds a git dependency from its source, and packs it as `npm pack` does.

import { expect, it } from '@jest/globals';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch } from '../support/cli.js';
import {
  emptyProject,
  INSTALL,
  runMainJobs,
  shell,
  SLOW,
  SMALL_DESIGN,
} from '../support/installs.js';

const NOT_SOURCE = ['.git', '.placeflow', 'dist', 'node_modules', 'runs'];
/** The build needs none of these. They hold half of all the files, and `npm test` has just installed them. */
const CHECKERS =
  /^ +"[^"]*(eslint|jest|swc|playwright|prettier|cruiser|fast-check)[^"]*": "\^.*,\n/gm;
/** What this checkout's build compiled, by the hash of the same sources. */
const KERNELS = join(require.resolve('assemblyscript/package.json'), '../../.cache/placeflow');

it(
  'builds itself and runs the main jobs when it is installed from a git URL',
  async () => {
    const [source, cwd] = [scratch(), emptyProject()];
    for (const name of readdirSync(ROOT).filter((name) => !NOT_SOURCE.includes(name)))
      cpSync(join(ROOT, name), join(source, name), { recursive: true });
    const manifest = join(source, 'package.json');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(CHECKERS, ''));
    await shell(
      'git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm Copy',
      source,
    );
    await shell(`${INSTALL} 'git+file://${source}'`, cwd, { PLACEFLOW_KERNEL_CACHE: KERNELS });
    expect(await runMainJobs(cwd, SMALL_DESIGN)).toBeGreaterThan(50);
    expect(existsSync(join(cwd, 'node_modules/placeflow/dist/types/core/index.d.ts'))).toBe(true);
  },
  SLOW,
);
