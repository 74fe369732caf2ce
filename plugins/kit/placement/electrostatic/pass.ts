// One run of the optimizer on one problem, while the density weight rises.
//
// The density weight is ePlace's penalty factor λ, in a unit that means the same on any design: at
// weight w, a node pushed 1 / w of its own size off its share of the room is pushed back as hard as
// its nets can pull.
import type { Random } from 'placeflow/core';
import { chargeLayers, type ChargedLayer } from './charges.js';
import type { Fillers } from './fillers.js';
import type { KernelThreads } from './kernel-threads.js';
import { Nesterov } from './nesterov.js';
import type { Centres, ElectrostaticProblem, SpreadHooks } from './problem.js';
import { awaited, type Steps } from '../steps.js';
import { System, type Evaluation, type Objective } from './system.js';
import { bestTurn, mayTurn } from './turning.js';

export interface Pass {
  /** The density weight grows by a steady factor from the first to the last. */
  readonly firstDensityWeight: number;
  readonly lastDensityWeight: number;
  readonly iterations: number;
  /** A bin's side over a typical node's. */
  readonly binSize: number;
  /** Whether rows draw the nodes onto them towards the end. */
  readonly alignsRows?: boolean;
  /** Whether the arrangement is turned as a whole, now and then, if nothing holds it. */
  readonly turns?: boolean;
  /** Stop early at this overflow. */
  readonly overflow?: number;
}

export interface PassContext extends Pick<SpreadHooks, 'reweight' | 'extraTerm'> {
  readonly random: Random;
  readonly threads: KernelThreads;
  /** Where the nodes may end up, if that is far from their start. It only orders them in memory. */
  readonly likely?: Centres;
  /** Those of an earlier pass on the same layers; by default new ones are sown. */
  readonly fillers?: readonly Fillers[];
  observe(evaluation: Evaluation, centres: () => Centres): void;
}

export interface PassResult extends Evaluation {
  /** With the nodes where they now are, and the nets' last weights. */
  readonly problem: ElectrostaticProblem;
  readonly fillers: readonly Fillers[];
}

/** New net weights are asked for each time that the density weight has grown by this factor. */
const REWEIGHT_GROWTH = 1.6;

// The constants below were tuned on ibm01-cu85, ibm07-cu90, ibm05 and generated designs of known optimum.

/**
 * While nodes are arranged, wire is smoothed over γ = GAMMA · weight^−GAMMA_FALL pitches, which shrinks as
 * the clumps of nodes do, times half the net's degree.
 */
const GAMMA = 0.12;
const GAMMA_FALL = 0.53;
const DEGREE_POWER = 1;
/**
 * In the last pass γ falls from the first value to the last. Soft nets even out the rows; where there are
 * none, harder ones leave 2% less wire (case 2 of ICCAD 2022).
 */
const SETTLING_IN_ROWS = { firstGamma: 0.7, lastGamma: 0.3, degreePower: 0 };
const SETTLING_FREELY = { firstGamma: 0.4, lastGamma: 0.15, degreePower: 0.5 };

/** From this density weight to a pass's last, the rows' pull grows to ROW_PULL times the field's. */
const ROWS_PULL_FROM = 1;
const ROW_PULL = 0.1;

/**
 * One row that is too full beside one that has room makes only a weak field, but costs the legalizer
 * long shifts. So from this density weight on, the field across the rows grows stronger than that
 * along them: to ANISOTROPY times.
 */
const ANISOTROPY_FROM = 1.5;
const ANISOTROPY = 6;

/** The arrangement is turned each time that the density weight has doubled, in this range. */
const TURNS_FROM = 0.01;
const TURNS_UNTIL = 0.2;
/**
 * A turn carries fillers out of the die and leaves wedges empty. If the rim moves by more than about half
 * this many nodes, the rush to fill them tears the arrangement apart, so new fillers are sown. A round figure.
 */
const WIDE_TURN = 20;

/** How far a pass that aligns rows has come from a density weight to its last; otherwise 0. */
function rampFrom(first: number, densityWeight: number, pass: Pass): number {
  if (!pass.alignsRows || densityWeight <= first) return 0;
  return Math.log(densityWeight / first) / Math.log(pass.lastDensityWeight / first);
}

function settlingOf(layers: readonly ChargedLayer[]): typeof SETTLING_IN_ROWS {
  return layers.some(({ rowPitch }) => rowPitch) ? SETTLING_IN_ROWS : SETTLING_FREELY;
}

function gammaAt(densityWeight: number, pass: Pass, layers: readonly ChargedLayer[]): number {
  if (!pass.alignsRows) return GAMMA * densityWeight ** -GAMMA_FALL;
  const way = rampFrom(pass.firstDensityWeight, densityWeight, pass);
  const { firstGamma, lastGamma } = settlingOf(layers);
  return firstGamma * (lastGamma / firstGamma) ** way;
}

/** The objective at each density weight, for the nets' present weights. */
function objectives(system: System, pass: Pass): (densityWeight: number) => Objective {
  const { layers } = system;
  const { pitch } = layers.reduce((a, b) => (b.nodes.length > a.nodes.length ? b : a));
  const units = layers.map(
    ({ nodes, pitch }, layer) => (system.pinWeight(layer) / nodes.length || 1) / pitch ** 3,
  );
  return (densityWeight) => ({
    gamma: pitch * gammaAt(densityWeight, pass, layers),
    rowPull: ROW_PULL * rampFrom(ROWS_PULL_FROM, densityWeight, pass),
    anisotropy: ANISOTROPY ** rampFrom(ANISOTROPY_FROM, densityWeight, pass),
    lambdas: units.map((unit) => unit * densityWeight),
  });
}

export function* runPass(
  problem: ElectrostaticProblem,
  pass: Pass,
  context: PassContext,
): Steps<PassResult> {
  const { firstDensityWeight, lastDensityWeight } = pass;
  const { reweight, extraTerm } = context;
  const systemOf = (standing: ElectrostaticProblem, fillers?: readonly Fillers[]): System => {
    const layers = chargeLayers(standing, pass.binSize, context.random, fillers);
    return new System(standing, layers, context.threads, {
      likely: context.likely,
      degreePower: pass.alignsRows ? settlingOf(layers).degreePower : DEGREE_POWER,
    });
  };
  let system = systemOf(problem, context.fillers);
  let objectiveAt = objectives(system, pass);
  let { netWeight } = problem;
  let reweightedAt = 0;
  let turnsAt = pass.turns && mayTurn(problem) ? TURNS_FROM : Infinity;
  let optimizer = new Nesterov(system, objectiveAt(firstDensityWeight));
  for (let iteration = 1; ; iteration++) {
    const growth = (lastDensityWeight / firstDensityWeight) ** (iteration / pass.iterations);
    const densityWeight = firstDensityWeight * growth;
    if (reweight && densityWeight > REWEIGHT_GROWTH * reweightedAt) {
      netWeight = yield* awaited(reweight(system.centres()));
      system.weigh(netWeight);
      objectiveAt = objectives(system, pass);
      optimizer.restate(objectiveAt(densityWeight));
      reweightedAt = densityWeight;
    }
    if (densityWeight > turnsAt && densityWeight < TURNS_UNTIL) {
      const angle = bestTurn(problem, system.centres());
      system.turn(angle);
      if (Math.abs(angle) * Math.sqrt(problem.x.length) > WIDE_TURN) {
        system = systemOf({ ...problem, ...system.centres(), netWeight });
        optimizer = new Nesterov(system, objectiveAt(densityWeight));
      }
      turnsAt = 2 * densityWeight;
    }
    optimizer.move();
    if (extraTerm) system.setExtraTerm(yield* awaited(extraTerm(system.centres())));
    const evaluation = optimizer.evaluate(objectiveAt(densityWeight));
    context.observe(evaluation, () => system.centres());
    if (iteration >= pass.iterations || evaluation.overflow < (pass.overflow ?? 0))
      return {
        ...evaluation,
        problem: { ...problem, ...system.centres(), netWeight },
        fillers: system.fillers(),
      };
  }
}
