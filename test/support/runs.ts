// Many runs in one thread. A new process spends about two seconds on compiling, however small its design.

import { afterAll } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PlanRequest } from '../../core/flow/make-plan.js';
import { executeRun } from '../../core/run/host/execute-run.js';
import { cancellation, newBus } from '../../core/run/host/run.js';
import { Session } from '../../core/run/host/session.js';
import { builtins } from '../../plugins/entries/builtins.js';
import { scratch } from './cli.js';

/** Gives a function that runs a flow into a new folder, as a sweep runs its points. */
export function flowRunner() {
  const session = new Session(builtins, { jobs: 1, cache: false });
  afterAll(() => session.close());
  return async (request: PlanRequest) => {
    const out = scratch();
    const result = await executeRun({ ...request, out }, session, newBus(), cancellation().signal);
    return { ...result, text: (name: string) => readFileSync(join(out, name), 'utf8') };
  };
}
