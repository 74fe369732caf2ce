// Detailed placement in rounds. In each, every stripe is refined while it takes the others to stand
// still. Stripes are staggered from round to round, so that no border stays closed.
import {
  copyPlacement,
  eachNetBox,
  groupByKey,
  type Placement,
  type Random,
  type Reporter,
} from 'placeflow/core';
import type { Clearance } from '../rows/clearance.js';
import { firstWhere, TOLERANCE, type RowDesign } from '../rows/row-space.js';
import {
  gathered,
  onSharedMemory,
  stripeBorders,
  writeStands,
  type RowThreads,
  type Stands,
} from '../rows/stripes.js';
import { awaited, type Steps } from '../steps.js';
import { BIN_ROWS, type Floor } from './floor.js';
import { wiringOf, type Wiring } from './local-nets.js';
import { refineStripe, type StripeJob, type StripeResult } from './refine-stripe.js';
import type { Objective } from './row-problem.js';

export interface Refinement extends Omit<Objective, 'mayFlip'> {
  readonly mayFlip: (cell: number) => boolean;
  /** Rounds of annealing between the greedy passes; 0 for none. */
  readonly sweeps: number;
  /** How often whole clusters are shifted at the end, each time with a greedy pass after; 0 by default. */
  readonly clusterPasses?: number;
  readonly random: Random;
  /** Asked for new weights some times as the cells move. */
  readonly reweight?: (placement: Placement) => ArrayLike<number>;
  readonly report?: Pick<Reporter, 'progress'> & Partial<Pick<Reporter, 'snapshot'>>;
}

interface Setting extends Pick<Objective, 'claims' | 'mayFlip'> {
  /** From the padded cells back to the design's own. */
  readonly restore: (padded: Placement) => Placement;
  /** Only the stage's own thread can ask it, so where it binds that thread takes all stripes. */
  readonly clearance?: Clearance;
  readonly threads?: RowThreads;
}

type Stripe = Pick<StripeJob, 'floor' | 'cells'>;

/** The least of a stripe: worth a thread's while, and with few of its cells on a border. */
const STRIPE_CELLS = 16_000;
const STRIPE_ROWS = 30;
/** The most sweeps between two changes of the stripes, and between two of the weights. */
const SWEEPS_IN_ROUND = 40;
const SWEEPS_FOR_WEIGHTS = 7;

/** Borders lie between bins of density, so that each bin has one stripe. */
function stripesOf(
  floor: Floor,
  cells: Int32Array,
  { y }: Placement,
  count: number,
  staggered: boolean,
): Stripe[] {
  if (count < 2) return [{ floor, cells }];
  const { lanes, bottom, rowHeight } = floor;
  const bandAt = (level: number): number =>
    Math.floor((level - bottom) / (BIN_ROWS * rowHeight) + TOLERANCE);
  const bandCount = bandAt(lanes.at(-1)!.y) + 1;
  const bands = new Int32Array(cells.length);
  for (let at = 0; at < cells.length; at++) bands[at] = bandAt(y[cells[at]]);
  const { start, items } = groupByKey(bands, bandCount);
  const loads = start.subarray(1).map((end, band) => end - start[band]);
  const borders = stripeBorders(loads, count, staggered);
  const firstLanes = borders.map((band) => firstWhere(lanes, (lane) => bandAt(lane.y) >= band));
  return borders.slice(1).map((end, at) => ({
    floor: { ...floor, lanes: lanes.slice(firstLanes[at], firstLanes[at + 1]) },
    cells: gathered(cells, items.subarray(start[borders[at]], start[end])),
  }));
}

function withStands(placement: Placement, all: readonly Stands[]): Placement {
  const copy = copyPlacement(placement);
  for (const stands of all) writeStands(stands, copy);
  return copy;
}

export class Rounds {
  private shared?: Pick<Wiring, 'netlist'> & Pick<Objective, 'claims' | 'mayFlip'>;

  constructor(
    private readonly design: RowDesign,
    private readonly refinement: Refinement,
    private readonly setting: Setting,
  ) {}

  /** The best positions that it finds for the cells. Under steady weights they are never worse than the first. */
  *improve(
    first: Placement,
    cells: Int32Array,
    floor: Floor,
    progress: (fraction: number) => void,
  ): Steps<Placement> {
    const { sweeps, clusterPasses = 0, random, reweight, density } = this.refinement;
    const { claims, mayFlip, restore } = this.setting;
    const { netlist, floorplan } = this.design;
    const most = Math.min(cells.length / STRIPE_CELLS, floor.lanes.length / STRIPE_ROWS);
    const count = Math.max(1, Math.floor(most));
    const longest = reweight ? SWEEPS_FOR_WEIGHTS : count > 1 ? SWEEPS_IN_ROUND : Infinity;
    const roundCount = Math.max(count > 1 && sweeps > 1 ? 2 : 1, Math.ceil(sweeps / longest));

    let placement = first;
    let greedy: Stands[] = [];
    let annealingGrowth = 0;
    let hot: number | undefined;
    for (let round = 0; round < roundCount; round++) {
      const [from, to] = [round, round + 1].map((at) => Math.ceil((sweeps * at) / roundCount));
      const weights = (round > 0 && reweight?.(restore(placement))) || this.refinement.weights;
      const common = {
        design: { netlist, floorplan: { keepsOrientation: floorplan.keepsOrientation }, placement },
        objective: { weights, density, claims, mayFlip },
        from,
        to,
        sweeps,
        clusterPasses,
        hot,
      };
      const stripes = stripesOf(floor, cells, placement, count, round % 2 === 1);
      const jobs = stripes.map((stripe) => ({ ...common, ...stripe, seed: random.uint32() }));
      const results = yield* this.run(jobs, (share) => progress((round + share) / roundCount));
      placement = withStands(
        placement,
        results.map(({ stands }) => stands),
      );
      for (const { growth } of results) annealingGrowth += growth;
      if (round > 0) continue;
      hot = results.reduce((sum, own) => sum + own.hot * own.stands.cells.length, 0) / cells.length;
      greedy = results.map((result) => result.greedy!);
    }
    if (reweight) return placement;
    if (annealingGrowth > 0) placement = withStands(first, greedy);
    // Stripes take each other to stand still, so only a recount tells for certain.
    return this.lengthOf(placement) <= this.lengthOf(first) ? placement : first;
  }

  private lengthOf(placement: Placement): number {
    const { weights } = this.refinement;
    const sum = new Float64Array(1);
    eachNetBox(this.design.netlist, placement, (net, { left, bottom, right, top }) => {
      sum[0] += weights[net] * (right - left + top - bottom);
    });
    return sum[0];
  }

  private *run(
    jobs: readonly StripeJob[],
    progress: (share: number) => void,
  ): Steps<StripeResult[]> {
    const { threads, clearance, restore } = this.setting;
    const { report } = this.refinement;
    const { placement } = jobs[0].design;
    if (!clearance && threads && threads.threads > 1 && jobs.length > 1) {
      progress(0);
      report?.snapshot?.(() => ({ placement: restore(placement) }));
      return yield* awaited(threads.parallel<StripeResult>('refine', this.forThreads(jobs)));
    }
    return jobs.map((job, index) =>
      refineStripe(job, {
        clearance,
        beforeSweep(sweep, problem) {
          progress((index + (sweep - job.from) / (job.to - job.from)) / jobs.length);
          report?.snapshot?.(() => ({
            placement: restore(withStands(placement, [problem.stands()])),
          }));
        },
      }),
    );
  }

  /** What the jobs of a round have in common is copied once, and not for each. */
  private forThreads(jobs: readonly StripeJob[]): StripeJob[] {
    const [{ design, objective }] = jobs;
    const { claims, mayFlip } = objective;
    this.shared ??= onSharedMemory({ netlist: wiringOf(design.netlist), claims, mayFlip });
    const { netlist, ...steady } = this.shared;
    const common = onSharedMemory({
      design: { ...design, netlist },
      objective: { ...objective, ...steady },
    });
    return jobs.map((job) => ({ ...job, ...common }));
  }
}
