import { join } from 'node:path';
import { lastValueFrom } from 'rxjs';
import type { FactoryProvider } from 'tsyringe';
import type { MetricInfo } from '../../design/view.js';
import { StageError } from '../../errors.js';
import type { EventBus } from '../../events/bus.js';
import { messageOf } from '../../files/system-error.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { makePlan } from '../../flow/make-plan.js';
import { outlineSteps } from '../../flow/outline.js';
import { pluginsOf, stagesOf, type Plan } from '../../flow/plan.js';
import { printPlan } from '../../flow/print-plan.js';
import type { Metrics } from '../../design/metrics.js';
import { sharedBy, type Scope } from '../../plugin/container.js';
import type { Registry } from '../../plugin/registry.js';
import { tokens } from '../../plugin/tokens.js';
import { scoped } from '../scoped.js';
import { inRun } from './run-tokens.js';
import { openDesign, STORED_DESIGN } from '../../store/stored-design.js';
import { execute, type TimedStage } from './executor.js';
import { statusOf } from '../failure.js';
import type { Loaded } from '../worker/read-task.js';
import { FlowState } from './flow-state.js';
import { Interpreter, Shortfall } from './interpreter.js';
import { loadInputs } from './load-inputs.js';
import { loadObservers, REPORT_PLUGIN } from './observers.js';
import type { Send } from '../messages.js';
import { keepSources } from './keep-sources.js';
import { RESOLVED_FLOW } from './provenance.js';
import { publish, RUN_VERSION, RunFolder } from './run-folder.js';
import type { RunOptions, RunResult } from './run.js';
import type { Session } from './session.js';
import { SnapshotLog } from './snapshot-log.js';
import { StageRunner } from './stage-runner.js';

/** A run's share of a session that others use too. */
export interface Share {
  readonly threads: number;
  readonly onStage?: (task: TimedStage) => void;
}

/** An outside view that marks no headline is summed up by all its metrics. */
function withHeadlines(metrics: [string, MetricInfo][]): [string, MetricInfo][] {
  if (metrics.some(([, { headline }]) => headline !== undefined)) return metrics;
  return metrics.map(([name, info]) => [name, { ...info, headline: 1 }]);
}

/** Of the outside views and the plan's plugins. Whoever opens the run folder knows the built-in views alone. */
function metricInfoOf({ steps }: Plan, registry: Registry): Record<string, MetricInfo> | undefined {
  const outside = registry.views.all.filter(({ name }) => registry.isOutsideView(name));
  const plugins = stagesOf(steps).flatMap(({ call }) => pluginsOf(call));
  const entries = [
    ...outside.flatMap(({ metrics = {} }) => withHeadlines(Object.entries(metrics))),
    ...plugins.flatMap((name) => Object.entries(registry.loaded(name).metrics ?? {})),
  ];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Adds the parts of a run that has its plan and its folder. */
function wireRun(scope: Scope, plan: Plan, folder: RunFolder, bus: EventBus): Scope {
  const registry = scope.resolve(tokens.registry);
  const isKept = (view: string): boolean =>
    registry.views.isDrawn(view) || registry.isOutsideView(view);
  const part = <Value>(create: (own: Scope) => Value): FactoryProvider<Value> =>
    sharedBy(scope, create);
  return scope
    .register(inRun.plan, { useValue: plan })
    .register(RunFolder, { useValue: folder })
    .register(
      SnapshotLog,
      part(() => new SnapshotLog(folder, isKept, (event) => bus.emit(event))),
    )
    .register(
      StageRunner,
      part((own) => new StageRunner(own)),
    )
    .register(
      Interpreter,
      part(
        (own) =>
          new Interpreter(
            own.resolve(StageRunner),
            own.resolve(scoped.send),
            own.resolve(SnapshotLog),
          ),
      ),
    );
}

/** One run, from its plan to its folder. */
class RunExecution {
  metrics: Metrics = {};
  files: string[] = [];
  inputFiles: readonly string[] = [];
  private readonly plan: Plan;
  private readonly folder: RunFolder;

  constructor(
    private readonly scope: Scope,
    private readonly share?: Share,
  ) {
    this.plan = scope.resolve(inRun.plan);
    this.folder = scope.resolve(RunFolder);
  }

  async perform(): Promise<void> {
    const { plan, scope, share } = this;
    const signal = scope.resolve(scoped.abort);
    const registry = scope.resolve(tokens.registry);
    const { views } = registry;
    const threads = share?.threads ?? scope.resolve(tokens.executor).jobs;
    const loaded = await loadInputs(plan, scope, threads);
    this.inputFiles = loaded.files;
    const kept = keepSources(this.folder.path, plan, loaded.files, registry, (message) =>
      scope.resolve(scoped.send)({ type: 'log', level: 'warn', message }),
    );
    const start = new FlowState(
      { ...loaded, measured: loaded.metrics, measures: {} },
      (metric) => views.ownerOf(metric)?.view,
    );
    scope.resolve(SnapshotLog).ended(undefined, start);
    const interpreter = scope.resolve(Interpreter);
    const top = { path: '', stream: '', threads, shared: !!share, signal };
    const state = await interpreter
      .steps(plan.steps, start, top)
      .finally(() => kept)
      .catch(async (error: unknown) => {
        // What was reached stays: whole after a shortfall, and else as the stored design alone.
        if (error instanceof Shortfall) await this.write(error.state, loaded, plan.outputs);
        else if (!signal.aborted)
          await this.write(interpreter.latest ?? start, loaded, []).catch(() => {});
        throw error;
      });
    await this.write(state, loaded, plan.outputs);
    if (this.folder.logFault) throw new StageError(this.folder.logFault);
    this.folder.promote(this.files, loaded.files);
  }

  private async write(state: FlowState, loaded: Loaded, outputs: Plan['outputs']): Promise<void> {
    const { design } = state;
    const changed = [...new Set([...loaded.origin.changed, ...state.given])].filter(
      (view) => view in design,
    );
    const origin = { ...loaded.origin, changed: changed.sort() };
    this.files = await publish(this.folder.path, loaded.files, async (folder) => {
      const task = {
        design,
        input: loaded.design,
        origin,
        outputs,
        params: this.plan.params,
        whole: false,
        folder,
      };
      const { metrics } = await execute('write', task, this.scope);
      this.metrics = Object.fromEntries(
        Object.entries({ ...state.reported, ...metrics }).sort(([a], [b]) => (a < b ? -1 : 1)),
      );
      const files = {
        ...state.files,
        'metrics.json': `${JSON.stringify(this.metrics, null, 2)}\n`,
      };
      for (const [name, content] of Object.entries(files))
        await writeAtomically(join(folder, name), content);
    });
  }
}

/** Plans and performs a run, telling the bus of everything from `run.start` to `run.end`. */
export async function executeRun(
  options: RunOptions,
  session: Session,
  bus: EventBus,
  signal: AbortSignal,
  share?: Share,
): Promise<RunResult> {
  const began = performance.now();
  let observers: Promise<unknown>[] = [];
  let execution: RunExecution | undefined;
  let taken: RunFolder | undefined;
  /** Returns why the run folder is not whole, if it is not. */
  const end = async (error?: unknown): Promise<string | undefined> => {
    const { metrics = {}, files = [] } = execution ?? {};
    const verdict =
      error === undefined
        ? { status: 'done' as const }
        : { status: statusOf(error), message: messageOf(error) };
    // The report then has the threads' memory to itself.
    if (!share) await session.executor.pool.close();
    bus.emit({
      type: 'run.end',
      ...verdict,
      metrics,
      files,
      seconds: (performance.now() - began) / 1000,
    });
    const [, ...faults] = await Promise.all([lastValueFrom(bus.events$), ...observers]);
    taken?.release();
    const fault = faults.find(Boolean);
    return taken?.logFault ?? (fault ? messageOf(fault) : undefined);
  };

  let result: RunResult;
  try {
    const send: Send = (message) =>
      message.type === 'frame' ? scope.resolve(SnapshotLog).frame(message) : bus.emit(message);
    session.executor.prepare(options.inputs);
    const scope: Scope = await session.scope(send, signal);
    const registry = scope.resolve(tokens.registry);
    const report = options.report !== false && registry.has(REPORT_PLUGIN) ? [REPORT_PLUGIN] : [];
    const plan = await makePlan(
      { ...options, observers: [...report, ...(options.observers ?? [])] },
      registry,
    );
    const attach = await loadObservers(plan.observers, registry);
    const folder = new RunFolder(
      options.out ?? join('runs', `${plan.name.replace(/[^\w-]+/g, '-')}-${bus.run}`),
      plan.inputs,
    );
    taken = folder;
    bus.lossless$.subscribe((event) => folder.append(event));
    observers = attach(bus, folder);

    const { name: flow, inputs, params, seed } = plan;
    bus.emit({
      type: 'run.start',
      version: RUN_VERSION,
      flow,
      inputs,
      params,
      seed,
      pid: process.pid,
      stages: outlineSteps(plan.steps),
      metricInfo: metricInfoOf(plan, registry),
    });
    for (const message of plan.warnings) send({ type: 'log', level: 'warn', message });
    await writeAtomically(
      join(folder.path, RESOLVED_FLOW),
      printPlan(
        plan,
        registry.modules.map(({ path }) => path),
      ),
    );
    const submit = await session.submitter((message) =>
      send({ type: 'log', level: 'warn', message }),
    );
    wireRun(scope, plan, folder, bus)
      .register(inRun.onStage, { useValue: share?.onStage ?? (() => {}) })
      .register(inRun.useCache, { useValue: session.options.cache !== false })
      .register(inRun.queue, { useValue: { submit } });
    execution = new RunExecution(scope, share);
    await execution.perform();
    result = {
      id: bus.run,
      folder: folder.path,
      metrics: execution.metrics,
      files: execution.files,
      inputFiles: execution.inputFiles,
      design: () => openDesign(join(folder.path, STORED_DESIGN)),
    };
  } catch (error) {
    await end(error);
    throw error;
  }
  const fault = await end();
  if (fault) throw new StageError(`the results are in ${result.folder}, but: ${fault}`);
  return result;
}
