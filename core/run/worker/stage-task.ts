import type { Design } from '../../design/design.js';
import type { Metrics } from '../../design/metrics.js';
import { StageError } from '../../errors.js';
import { messageOf } from '../../files/system-error.js';
import { pluginsOf } from '../../flow/plan.js';
import type { Scope } from '../../plugin/container.js';
import { tokens } from '../../plugin/tokens.js';
import { mapValues, packView, type PackedDesign } from '../../store/packing.js';
import { borrowDesign } from '../../store/unpacked-views.js';
import type { LogLine } from '../messages.js';
import { mustStayHere, scoped } from '../scoped.js';
import { ThreadPool } from '../thread-pool.js';
import { drawOutsideViews } from './drawing.js';
import { familyScope, inStage, stageScope, Tallies, type StageSite } from './family.js';
import { ownFigures, takeMeasures, type PluginMeasures } from './figures.js';
import { InputWatch } from './input-watch.js';
import { stageToken } from './stage-token.js';
import { StageFailure, type Stage } from './stage.js';

export interface StageRequest extends StageSite {
  readonly threads: number;
  /** Earlier plugins with `measures` of their own, and the views that those read. */
  readonly measurers?: Readonly<Record<string, readonly string[]>>;
}

/** All that a stage leaves behind, but the design. */
export interface StageRecord {
  /** The figures of the views' owners, of the plugin itself, and of plugins' `measures`. */
  readonly measured: Metrics;
  readonly reported: Metrics;
  readonly measures: Readonly<Record<string, PluginMeasures>>;
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly log: readonly LogLine[];
  /** The views that it returned. */
  readonly given: readonly string[];
  /** Of an analysis: the views that its findings rest on. */
  readonly reads?: readonly string[];
  /** Set where the stage failed, and the design is the best that it reached. */
  readonly shortfall?: string;
}

export interface StageOutcome extends StageRecord {
  readonly design: PackedDesign;
  readonly drawing?: Uint8Array;
  readonly seconds: number;
}

type Finished = StageRecord & { readonly design: Design };

/** All the plugins whose code a request runs. */
export function pluginsBehind({ call, measurers = {} }: StageRequest): string[] {
  return [...pluginsOf(call), ...Object.keys(measurers)];
}

function recordOf(
  scope: Scope,
  stage: Stage,
  request: StageRequest,
  before: Design,
  { views, result }: { views: Design; result?: unknown },
): Finished {
  const registry = scope.resolve(tokens.registry);
  const reporters = [...scope.resolve(inStage.reporters).values()];
  const [{ figures, warn }] = reporters;
  const { name } = stage.plugin;
  const design = registry.views.withViews(before, views);
  const given = Object.keys(views).filter((view) => Reflect.get(views, view) !== undefined);
  let measured: Metrics;
  try {
    measured = registry.views.measureDesign(design, before);
  } catch (error) {
    throw new StageError(`the result of ${name} cannot be measured: ${messageOf(error)}`);
  }

  const measures: Record<string, PluginMeasures> = {};
  const measure = (plugin: string): void => {
    const { metrics, reads } = takeMeasures(registry.loaded(plugin), design, before);
    measures[plugin] = {
      reads,
      metrics: ownFigures(plugin, metrics, { registry, taken: measured, warn }),
    };
  };
  for (const [plugin, reads] of Object.entries(request.measurers ?? {})) {
    const changed = reads.filter((view) => Reflect.get(design, view) !== Reflect.get(before, view));
    if (changed.some((view) => !(view in design))) measures[plugin] = { reads, metrics: {} };
    else if (changed.length > 0) measure(plugin);
  }
  if (stage.plugin.measures?.length) measure(name);

  const stated = { ...figures, ...(result !== undefined && stage.kind.metrics?.(result as never)) };
  return {
    design,
    measured,
    measures,
    given,
    reads: stage.kind.analysis && !stage.kind.request ? [...stage.reads, ...given] : undefined,
    reported: ownFigures(name, stated, { registry, taken: measured, given, warn }),
    files: reporters.reduceRight((all, { files }) => ({ ...all, ...files }), {}),
    log: reporters.flatMap(({ lines }) => lines),
  };
}

/** A nested stage ends once, after all its calls. */
function endNestedStages(scope: Scope, failure: unknown): void {
  const send = scope.resolve(scoped.send);
  for (const [stage, { plugin, calls, seconds }] of [
    ...scope.resolve(inStage.tallies).byPath,
  ].reverse()) {
    const failed =
      failure instanceof StageFailure
        ? `${failure.path}.`.startsWith(`${stage}.`)
        : !!failure && calls === 0;
    const metrics = scope.resolve(inStage.reporters).get(stage)?.figures ?? {};
    if (failed) send({ type: 'stage.fail', stage, plugin, message: messageOf(failure) });
    else send({ type: 'stage.end', stage, plugin, cached: false, metrics, seconds, calls });
  }
}

/** Runs a stage of the flow on a design in this thread, with its checks, measures and nested events. */
export async function runStageOn(
  before: Design,
  request: StageRequest,
  parent: Scope,
  watch = new InputWatch(before),
): Promise<Finished> {
  const { call, path, seed, threads } = request;
  await parent.resolve(tokens.registry).load(pluginsBehind(request));
  const pool = mustStayHere(pluginsOf(call), parent) ? undefined : new ThreadPool(threads - 1);
  const scope = familyScope(parent, threads)
    .register(inStage.tallies, { useValue: new Tallies(parent.resolve(scoped.send)) })
    .register(inStage.watch, { useValue: watch })
    .register(inStage.pool, { useValue: { threads: pool } });
  const stage = stageScope(scope, { call, path, seed }).resolve(stageToken);
  let failure: unknown;
  try {
    return recordOf(scope, stage, request, before, await stage.runOn(before));
  } catch (error) {
    failure = error;
    if (
      !(error instanceof StageFailure && error.best && error.path === path) ||
      watch.changedView()
    )
      throw error;
    return {
      ...recordOf(scope, stage, request, before, { views: error.best }),
      shortfall: error.message,
    };
  } finally {
    await pool?.close();
    endNestedStages(scope, failure);
  }
}

/** The same on a packed design. */
export async function performStage(
  task: StageRequest & { readonly design: PackedDesign },
  scope: Scope,
): Promise<StageOutcome> {
  const start = performance.now();
  const lent = borrowDesign(task.design);
  const { design, ...record } = await runStageOn(
    lent.design,
    task,
    scope,
    new InputWatch(lent.design, true),
  );
  lent.giveBack();
  const packed = mapValues(design as Record<string, unknown>, (view, name) =>
    view === Reflect.get(lent.design, name) ? task.design[name] : packView(view),
  );
  const drawing = drawOutsideViews(design, scope.resolve(tokens.registry), (message) =>
    scope.resolve(scoped.send)({ type: 'log', stage: task.path, level: 'warn', message }),
  );
  return { ...record, design: packed, drawing, seconds: (performance.now() - start) / 1000 };
}
