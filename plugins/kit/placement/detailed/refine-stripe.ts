// One round of detailed placement on one stripe, as plain data, so that any thread can take it.
import { Random } from 'placeflow/core';
import type { Clearance } from '../rows/clearance.js';
import type { Stands } from '../rows/stripes.js';
import { shiftClusters } from './cluster-shifts.js';
import type { Floor } from './floor.js';
import type { Wiring } from './local-nets.js';
import { RowProblem, type Objective } from './row-problem.js';

export interface StripeJob {
  /** All cells but the stripe's are held where this has them. */
  readonly design: Wiring;
  readonly objective: Objective;
  readonly floor: Floor;
  readonly cells: Int32Array;
  readonly seed: number;
  /** The round makes the sweeps from `from` up to `to`, of so many in all rounds. */
  readonly from: number;
  readonly to: number;
  readonly sweeps: number;
  readonly clusterPasses: number;
  /** The first temperature, in row heights of wire. The first round finds it. */
  readonly hot?: number;
}

export interface StripeResult {
  readonly stands: Stands;
  readonly hot: number;
  /** How much longer the wires are than after the first descent, or than before a later round. */
  readonly growth: number;
  /** Of the first round: where its descent left the cells, should annealing do no better. */
  readonly greedy?: Stands;
}

/** What only a job on the stage's own thread can be given. */
export interface StripeHost {
  readonly clearance?: Clearance;
  beforeSweep(sweep: number, problem: RowProblem): void;
}

// Tuned on ibm01-cu85, ibm05, ibm07-cu90, ibex and a generated design of known optimum.

/** In row heights of wire: the least first temperature, and the last. */
const WARM = 0.2;
const COLD = 0.07;
/** The further heat for each row's height of wire that the first descent gains on a cell. */
const HEAT_FOR_GAIN = 1.4;
/** In mean cell widths: more heat than this melts the placement. */
const HOTTEST = 0.8;

/** Sweeps with no heat at the end. */
const LAST_SWEEPS = 3;

function descend({ kernel, rowHeight }: RowProblem, random: Random, sweeps: number): void {
  kernel.swapCells(rowHeight);
  for (let sweep = 0; sweep < sweeps; sweep++) kernel.sweep(0, random.uint32());
}

/**
 * What the greedy moves gained for each cell tells how rough the placement is. Heat mends a rough
 * one, such as min-cut leaves, and would only undo a fine one.
 */
function firstTemperature({ kernel, lists, rowHeight, perSite, meanWidth }: RowProblem): number {
  const wanted = WARM - (HEAT_FOR_GAIN * kernel.growth()) / lists.cellCount / rowHeight;
  return Math.max(WARM, Math.min(wanted, (HOTTEST * perSite * meanWidth) / rowHeight));
}

/** The first round begins with a greedy descent, and the last ends with one. */
export function refineStripe(job: StripeJob, host: StripeHost): StripeResult {
  const { from, to, sweeps } = job;
  const random = new Random(job.seed);
  const problem = new RowProblem(job.design, job.cells, job.floor, job.objective);
  if (host.clearance) problem.guard(host.clearance);
  if (from === 0) descend(problem, random, 1);
  const greedy = from === 0 ? problem.stands() : undefined;
  const grownBefore = problem.kernel.growth();
  const hot = job.hot ?? firstTemperature(problem);
  for (let sweep = from; sweep < to; sweep++) {
    host.beforeSweep(sweep, problem);
    const temperature = hot + ((COLD - hot) * (sweep + 1)) / sweeps;
    problem.kernel.sweep(temperature * problem.rowHeight, random.uint32());
  }
  if (to === sweeps) {
    descend(problem, random, LAST_SWEEPS);
    for (let pass = 0; pass < job.clusterPasses; pass++) {
      shiftClusters(problem, random);
      descend(problem, random, LAST_SWEEPS);
    }
  }
  return { stands: problem.stands(), hot, growth: problem.kernel.growth() - grownBefore, greedy };
}
