// Electrostatic global placement (Lu and others, ePlace): arrange, rearrange in rounds, settle.
import { ArrangementSearch } from './arrangement.js';
import { coarsen, movableCount, type Level } from './coarsen.js';
import type { Fillers } from './fillers.js';
import { KernelThreads } from './kernel-threads.js';
import { partOf, PassRunner, type Stretch } from './pass-runner.js';
import type {
  ElectrostaticProblem,
  SpreadResult,
  SpreadSettings,
  SteeredSpreadSettings,
} from './problem.js';
import { Schedule } from './schedule.js';
import { near, NUDGE } from './starts.js';
import { awaited, runAtOnce, runAwaiting, type Steps } from '../steps.js';

/** Twins, with the same nets and size, fall on one spot as they are arranged. They move by this share of their side to part. */
const PARTING = 0.1;

/** Where the nodes stand between two passes. */
interface Stand {
  readonly problem: ElectrostaticProblem;
  readonly fillers?: readonly Fillers[];
  readonly fromClusters?: boolean;
}

class GlobalPlacement {
  private readonly schedule: Schedule;
  private readonly passes: PassRunner;

  constructor(
    private readonly settings: SteeredSpreadSettings,
    threads: KernelThreads,
  ) {
    this.schedule = new Schedule(settings.effort ?? 3);
    this.passes = new PassRunner(settings, threads);
  }

  *place(given: ElectrostaticProblem): Steps<SpreadResult> {
    const { schedule, passes, settings } = this;
    const { start = 'fresh', reweight, extraTerm, random } = settings;
    // Another objective calls for another arrangement.
    const isRough = start === 'rough' || start === 'contest';
    const rearranges = isRough || (start === 'fresh' && Boolean(reweight ?? extraTerm));
    const hasRounds = rearranges || settings.revise !== undefined;
    const onClusters = start === 'fresh' || (isRough && settings.cluster !== undefined);
    const arrangedAt = onClusters ? (hasRounds ? 0.4 : 0.7) : 0;
    const settlesAt = hasRounds ? 0.8 : arrangedAt;

    const arranged: Stand = onClusters
      ? yield* this.arrange(given, [0, arrangedAt])
      : { problem: near(given, given, NUDGE, random) };
    const { problem } = yield* this.rounds(arranged, rearranges, [arrangedAt, settlesAt]);
    if (movableCount(problem) === 0) return unmoved(problem);
    const settling = schedule.settle(settings.overflow);
    // New fillers are sown for it: some of the old are trapped among the nodes, and keep them apart.
    const parted = near(problem, problem, PARTING, random);
    const settled = yield* passes.run(parted, settling, [settlesAt, 1], { reweight, extraTerm });
    const { wirelength, overflow } = settled;
    const { x, y } = settled.problem;
    const { fromClusters } = arranged;
    return { x, y, wirelength, overflow, iterations: passes.iterations, fromClusters };
  }

  private *arrange(problem: ElectrostaticProblem, stretch: Stretch): Steps<Stand> {
    const { random, cluster, start = 'fresh' } = this.settings;
    const levels = yield* coarsen(problem, random, cluster, start !== 'fresh');
    if (start === 'fresh') return yield* this.bestOfClusterings(problem, levels, stretch);
    const search = new ArrangementSearch(problem, levels, this.schedule, this.passes, random);
    const arranging =
      start === 'rough' ? search.fromPresent(stretch) : search.challengePresent(stretch);
    return { problem: yield* arranging, fromClusters: levels[0]?.isGiven };
  }

  /** Trials on the same clusters end much alike, so a small problem is also clustered in other ways. */
  private *bestOfClusterings(
    problem: ElectrostaticProblem,
    first: readonly Level[],
    stretch: Stretch,
  ): Steps<Stand> {
    const { schedule, passes } = this;
    const { random, cluster } = this.settings;
    const count = cluster || first.length === 0 ? 1 : schedule.clusterings(movableCount(problem));
    const found = [];
    for (let index = 0; index < count; index++) {
      const levels = index === 0 ? first : yield* coarsen(problem, random);
      const search = new ArrangementSearch(problem, levels, schedule, passes, random);
      found.push(yield* search.best(partOf(stretch, index, count)));
    }
    return found.reduce((best, next) => (next.wirelength < best.wirelength ? next : best));
  }

  /** Each round lets the caller revise the problem, and gives the nodes less freedom than the last. */
  private *rounds(stand: Stand, rearranges: boolean, stretch: Stretch): Steps<Stand> {
    const { revise, reweight, extraTerm, start, random } = this.settings;
    const count = revise ? (this.settings.rounds ?? 1) : 1;
    for (let round = 0; round < count; round++) {
      const revised = revise && (yield* awaited(revise(stand.problem, round)));
      // The fillers are sown again, in the room that the nodes now leave.
      if (revised) stand = { problem: near(revised, revised, NUDGE, random) };
      else if (round > 0 || !rearranges) continue;
      if (movableCount(stand.problem) === 0) break;
      const freedom = start === 'close' ? 0 : 1 - round / Math.max(1, count - 1);
      const pass = this.schedule.rearrange(freedom);
      const extras = { reweight, extraTerm, fillers: stand.fillers };
      stand = yield* this.passes.run(stand.problem, pass, partOf(stretch, round, count), extras);
    }
    return stand;
  }
}

function unmoved({ x, y }: ElectrostaticProblem): SpreadResult {
  return { x, y, wirelength: 0, overflow: 0, iterations: 0 };
}

/**
 * Electrostatic global placement (Lu and others, ePlace): the centres at which the problem's nets
 * are short and no layer is overfull. They depend on the generator, and never on the threads.
 */
export function spreadNodes(problem: ElectrostaticProblem, settings: SpreadSettings): SpreadResult {
  if (movableCount(problem) === 0) return unmoved(problem);
  const threads = new KernelThreads(settings.threads ?? 1);
  try {
    return runAtOnce(new GlobalPlacement(settings, threads).place(problem));
  } finally {
    threads.stop();
  }
}

/**
 * `spreadNodes` with hooks that may be asynchronous, as nested stages are. The centres are those
 * of the last problem that `revise` gave.
 */
export async function spreadNodesSteered(
  problem: ElectrostaticProblem,
  settings: SteeredSpreadSettings,
): Promise<SpreadResult> {
  if (movableCount(problem) === 0) return unmoved(problem);
  const threads = new KernelThreads(settings.threads ?? 1);
  try {
    return await runAwaiting(new GlobalPlacement(settings, threads).place(problem));
  } finally {
    threads.stop();
  }
}
