import { existsSync } from 'node:fs';
import { mkdtempDisposable } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve, sep } from 'node:path';
import { InputError, StageError } from '../errors.js';
import type { RunEvent } from '../events/events.js';
import { reasonOf } from '../files/system-error.js';
import { writeAtomically } from '../files/write-atomically.js';
import { keptFiles } from '../flow/kept-files.js';
import { makePlan } from '../flow/make-plan.js';
import type { Plan } from '../flow/plan.js';
import { printPlan } from '../flow/print-plan.js';
import { KEPT_FOLDER } from '../plugin/module.js';
import { executeRun } from '../run/host/execute-run.js';
import { provenanceOf } from '../run/host/keep-sources.js';
import { loadInputs } from '../run/host/load-inputs.js';
import { readProvenance, RESOLVED_FLOW, type Provenance } from '../run/host/provenance.js';
import { readEvents } from '../run/host/run-folder.js';
import { newBus } from '../run/host/run.js';
import type { Session } from '../run/host/session.js';
import { writeBundle } from './bundle-file.js';
import { endingOf, firstLine } from './ending.js';
import { isBundle, type Ending, type Manifest } from './manifest.js';
import { lastRoundOf, singleStagePlan, type StageRound } from './single-stage.js';

export interface BundleRequest {
  /** The run folder, and the file to write. */
  readonly folder: string;
  readonly out: string;
  readonly stage?: string;
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
}

function eventsOf(folder: string): RunEvent[] {
  try {
    return readEvents(folder);
  } catch (error) {
    throw new InputError(`cannot read its events: ${reasonOf(error)}; name a run folder`, {
      file: folder,
    });
  }
}

/** A bundle must hold what the run read, and not what has taken its place since. */
function refuseChanges(then: Provenance, now: Provenance, folder: string): void {
  const hashes = new Set([...Object.values(now.inputs), ...now.plugins.map(({ hash }) => hash)]);
  const changed =
    Object.keys(then.inputs).find((name) => !hashes.has(then.inputs[name])) ??
    then.plugins.find(({ hash }) => !hashes.has(hash))?.file;
  if (changed !== undefined)
    throw new InputError(`${changed} has changed since this run; run it again, and bundle that`, {
      file: folder,
    });
}

/** A stage that finished is run alone once, from the cache as a rule, for the hashes of its results. */
async function endingAlone(
  plan: Plan,
  { end }: StageRound,
  session: Session,
  scratch: string,
  signal: AbortSignal,
): Promise<Ending> {
  if (end?.type !== 'stage.end') {
    const failed = end !== undefined && end.message !== 'interrupted';
    return {
      status: failed ? 'failed' : 'interrupted',
      message: firstLine(end?.message),
      results: {},
    };
  }
  const flow = join(scratch, 'stage.yaml');
  await writeAtomically(flow, printPlan(plan, []));
  const request = { flow, out: join(scratch, 'alone'), report: false };
  const { folder, files } = await executeRun(request, session, newBus(), signal);
  return endingOf(folder, { status: 'done', files });
}

/** Writes a run, or one of its stages, as one file. */
export async function makeBundle(request: BundleRequest, session: Session): Promise<Manifest> {
  const { folder, out, signal, warn } = request;
  const events = eventsOf(folder);
  const round = request.stage === undefined ? undefined : lastRoundOf(request.stage, events);
  if (existsSync(out) && !isBundle(out))
    throw new InputError('it exists and is no bundle; choose another --out', { file: out });

  const registry = await session.registry();
  const plan = await makePlan({ flow: join(folder, RESOLVED_FLOW) }, registry);
  const { files, origin } = await loadInputs(plan, await session.scope(() => {}, signal));
  const kept = keptFiles(plan, files, registry.modules);
  const now = await provenanceOf(kept, registry);
  const then = readProvenance(folder);
  if (then) refuseChanges(then, now, folder);
  else warn('the run recorded no hashes, so its inputs and plugins are taken as they are now');
  for (const { path } of registry.modules.filter(({ anchored }) => anchored))
    warn(`${path} uses packages or files beside it, which the bundle does not hold`);

  if (!round) {
    const home = resolve(folder, KEPT_FOLDER) + sep;
    for (const path of existsSync(home) ? files : [])
      if (!resolve(path).startsWith(home))
        warn(
          `an input names ${path} by its absolute path, so it must lie there wherever the bundle runs`,
        );
    const end = events.find((event) => event.type === 'run.end');
    const ending = await endingOf(folder, end).catch((error: unknown) => {
      throw new InputError(`cannot read its results: ${reasonOf(error)}`, { file: folder });
    });
    // The results are those of the release that made them.
    const { placeflow, code, node, system } = then ?? { ...now, placeflow: 'unknown', code: '' };
    return writeBundle(out, kept, {
      ending,
      provenance: { ...now, placeflow, code, node, system },
    });
  }

  await using scratch = await mkdtempDisposable(join(tmpdir(), 'placeflow-bundle-')).catch(
    (error: unknown) => {
      throw new StageError(`cannot write to ${tmpdir()}: ${reasonOf(error)}`);
    },
  );
  const alone = await singleStagePlan(plan, round, origin, session, scratch.path, signal);
  const ending = await endingAlone(alone, round, session, scratch.path, signal);
  const own = keptFiles(alone, alone.inputs, registry.modules);
  const provenance = await provenanceOf(own, registry);
  return await writeBundle(out, own, { stage: round.stage, ending, provenance });
}
