import type { PartitionRequest, Random } from 'placeflow';
import { rebalance, type RatedPartition } from 'placeflow/kit/partition';
import { multilevelCycle, type Phases } from './cycle.js';
import { builtInPhases } from './phases.js';
import type { Depth, Round, Style } from './plan.js';
import { individualOf, repeats, survivors, type Individual } from './population.js';

/** One cycle, as plain data for a thread. */
export interface CycleJob {
  readonly request: PartitionRequest;
  readonly parents: readonly Int32Array[];
  readonly style: Style;
  readonly depth: Depth;
}

export async function runCycle(
  { request, parents, style, depth }: CycleJob,
  adapt: (builtIn: Phases) => Phases,
  random: Random,
): Promise<Individual> {
  const phases = adapt(builtInPhases(request, style, depth, random));
  const blockOf = await multilevelCycle(request, phases, random, parents);
  return individualOf(request, rebalance(request, blockOf));
}

/** How the search runs its cycles, and whom it tells. */
export interface Runner {
  runAll(jobs: CycleJob[]): Promise<Individual[]>;
  roundEnded(best: RatedPartition, cycles: number, progress: number): void;
}

/** The mates of a round are this many times its cycles. */
const MATES = 2;

/**
 * A child tends to its best parent, so a weaker kind of cut would never be improved. In a round of
 * this many cycles, half the partitions therefore mate only with those behind them. Tried on ibm01.
 */
const WIDE = 8;

/** Survivors differ in this share of their cut nets at first, and in none at the end. Tried against 0 on ibm02, ibm06 and add20. */
const SPACING = 0.3;

/** However many children were repeats, this share of the next round still recombines. A round figure. */
const LEAST_RECOMBINED = 1 / 3;

/**
 * Independent cycles, and then ever smaller rounds. In those each of the best partitions so far is
 * recombined with some others, and parents and children compete for the next round. As far as
 * children only repeat what was known, new starts take their places.
 */
export async function search(
  request: PartitionRequest,
  rounds: readonly Round[],
  runner: Runner,
  random: Random,
): Promise<Int32Array> {
  const total = rounds.reduce((sum, { styles }) => sum + styles.length, 0);
  const unhinted = { ...request, clustering: undefined };
  let population = request.initial ? [individualOf(request, request.initial)] : [];
  const given = population.map(({ blockOf }) => blockOf);
  let recombinedShare = 0;
  let done = 0;
  for (const [round, { styles, parents, depth }] of rounds.entries()) {
    const spacing = SPACING * (1 - done / total);
    const mates = survivors(population, Math.max(parents, MATES * styles.length), spacing);
    const pool = mates.map(({ blockOf }) => blockOf);
    const family = (rank: number): Int32Array[] => {
      const leads = styles.length >= WIDE && random.integer(2) === 0;
      const others = pool.filter((_, other) => (leads ? other > rank : other !== rank));
      return [pool[rank], ...random.shuffle(others)].slice(0, parents);
    };
    // A start in the last round would come too late.
    const isFinish = round > 0 && round === rounds.length - 1;
    const recombined = isFinish ? styles.length : Math.ceil(recombinedShare * styles.length);
    const jobs = styles.map((style, i) =>
      i < recombined
        ? // The parents' cuts stand in for the sparse ones that smoothing looks for.
          { request: unhinted, parents: family(i), style: { ...style, smoothing: 0 }, depth }
        : // An earlier stage's clusters may hide the best cut, so every second start does without.
          { request: i % 2 === 0 ? request : unhinted, parents: given, style, depth },
    );
    const children = await runner.runAll(jobs);
    const repeated = repeats(children.slice(0, recombined), mates) / Math.max(1, recombined);
    recombinedShare = Math.max(LEAST_RECOMBINED, 1 - repeated);
    population = [...children, ...mates];
    done += jobs.length;
    runner.roundEnded(survivors(population, 1, 0)[0], jobs.length, done / total);
  }
  return survivors(population, 1, 0)[0].blockOf;
}
