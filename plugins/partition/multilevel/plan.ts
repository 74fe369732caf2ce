// Expands the effort into rounds of cycles. The constants were tuned on ISPD98, with and without
// areas, and the further starts on Walshaw's add20. Those for parts of a larger problem are round figures.
import type { Hypergraph, PartitionRequest } from 'placeflow';
import { totalWeight, type RatingPenalty } from 'placeflow/kit/partition';

/** A way to coarsen. A cut that runs through a cluster cannot be found, and no way is best on all inputs, so cycles take turns. */
export interface Style {
  readonly penalty: RatingPenalty;
  /** The most that a cluster may weigh, in means of the coarsest level's vertices. */
  readonly heaviest: number;
  readonly inCommunities?: boolean;
  /** Sweeps that find the nets' algebraic distances. */
  readonly smoothing?: number;
}

const STYLES: readonly Style[] = [
  { penalty: 'root of volume', heaviest: 6 },
  { penalty: 'members', heaviest: 1.5 },
  { penalty: 'volume', heaviest: 6 },
  { penalty: 'members', heaviest: 4 },
  { penalty: 'root of volume', heaviest: 1.5 },
];

/** It takes longer than the others, so one cycle in six has it, and those start first. */
const IN_COMMUNITIES: Style = { penalty: 'members', heaviest: 1.5, inCommunities: true };
const CYCLES_PER_COMMUNITY_CYCLE = 6;

/** Every second start looks for sparse cuts by algebraic distance. */
const SMOOTHING = 4;

/** How hard one cycle works. */
export interface Depth {
  /** Starts on the coarsest level. */
  readonly tries: number;
  /** How many of the finest levels get flows, and how many flows each gets at most. */
  readonly flowLevels: number;
  readonly flows: number;
  readonly flowShare: number;
  readonly localized: boolean;
}

/** Cycles that run side by side, one for each style. Each recombines `parents` earlier partitions. */
export interface Round {
  readonly styles: readonly Style[];
  readonly parents: number;
  readonly depth: Depth;
}

export interface Settings {
  readonly effort: number;
  readonly starts?: number;
  readonly plain: boolean;
}

const TEXTBOOK: Depth = { tries: 20, flowLevels: 0, flows: 0, flowShare: 0, localized: false };
const LIGHT: Depth = { tries: 20, flowLevels: 1, flows: 1, flowShare: 0.05, localized: false };
const THOROUGH: Depth = {
  tries: 20,
  flowLevels: Infinity,
  flows: 3,
  flowShare: 0.1,
  localized: true,
};

/** A start's cut follows from its best try far more than a recombination's, which has its parents'. */
const FIRST_TRIES = 40;

/** For each effort the starts, and the share of one round's cycles that the next round has. */
const STARTS = [3, 4, 8, 10, 14, 18, 22, 28, 36];
const SURVIVAL = [0.5, 0.5, 0.5, 0.55, 0.6, 0.65, 0.7, 0.7, 0.75];
const RUGGED_SURVIVAL = 0.7;
const PARENTS = 4;

/** More blocks or macros make for many more minima, which take this many more starts. */
const MORE_FOR_BLOCKS = 1.4;
const MORE_FOR_MACROS = 2.4;

/** A macro has this share of the total weight, and this many times the mean. */
const MACRO_SHARE = 0.01;
const MACRO_MEANS = 20;

/**
 * Small problems cost little beside the run around them, so each step of effort buys the further
 * starts that fit in this many pins; but one for this many vertices exhausts a tiny problem.
 */
const PINS_PER_EFFORT = 150_000;
const VERTICES_PER_FURTHER_START = 200;

/** A part of a larger problem gets one start for this many vertices; with two or fewer, no flows. */
const VERTICES_PER_START = 500;
const VERTICES_PER_TRY = 64;

export function planRounds(request: PartitionRequest, settings: Settings): Round[] {
  const { effort, plain, starts } = settings;
  if (plain) {
    const styles = new Array<Style>(starts ?? 1).fill(STYLES[0]);
    return [{ styles, parents: 0, depth: TEXTBOOK }];
  }
  const ruggedness = ruggednessOf(request);
  const survival = Math.max(SURVIVAL[effort - 1], ruggedness > 1 ? RUGGED_SURVIVAL : 0);
  const widths = widthsFrom(starts ?? startsFor(request, effort, ruggedness), survival);
  const { light, last } = depthsFor(request, effort);
  const turns = takingTurns();
  const first = request.k === 2 && !request.bestEffort ? { ...light, tries: FIRST_TRIES } : light;
  return widths.map((width, round) => ({
    styles: stylesFor(width, turns),
    parents: round === 0 ? 0 : PARENTS,
    depth: round === widths.length - 1 ? last : round === 0 ? first : light,
  }));
}

function startsFor(request: PartitionRequest, effort: number, ruggedness: number): number {
  const { vertexCount, netCount, netStart } = request.graph;
  const starts = Math.floor(STARTS[effort - 1] * ruggedness);
  if (request.bestEffort) return Math.min(starts, Math.ceil(vertexCount / VERTICES_PER_START));
  const affordable = PINS_PER_EFFORT / (netStart[netCount] * (request.k - 1));
  const further = Math.floor(Math.min(affordable, vertexCount / VERTICES_PER_FURTHER_START));
  return starts + (effort - 1) * further;
}

/** The cycles of each round. After more than three starts they are even, which keeps two threads busy to the end. */
function widthsFrom(starts: number, survival: number): number[] {
  if (starts <= 3) return starts === 1 ? [1] : [starts, 1];
  const widths = [starts];
  for (let width = starts; width > 2; widths.push(width)) {
    const pairs = Math.round((survival * width) / 2);
    const fewerPairs = Math.floor((width - 1) / 2);
    width = 2 * Math.min(pairs, fewerPairs);
  }
  return widths;
}

function* takingTurns(): Generator<Style, never> {
  for (;;) yield* STYLES;
}

function stylesFor(width: number, turns: Generator<Style, never>): Style[] {
  const inCommunities = Math.floor(width / CYCLES_PER_COMMUNITY_CYCLE);
  return Array.from({ length: width }, (_, cycle) => {
    if (cycle < inCommunities) return IN_COMMUNITIES;
    return { ...turns.next().value, smoothing: cycle % 2 === 1 ? SMOOTHING : 0 };
  });
}

/** Of the last round, and of those before it. */
function depthsFor(request: PartitionRequest, effort: number): Record<'light' | 'last', Depth> {
  const { vertexCount } = request.graph;
  if (request.bestEffort && vertexCount <= 2 * VERTICES_PER_START) {
    const depth = { ...TEXTBOOK, tries: 2 + effort + Math.floor(vertexCount / VERTICES_PER_TRY) };
    return { light: depth, last: depth };
  }
  if (request.k === 2 && effort === 1) return { light: TEXTBOOK, last: LIGHT };
  const light = request.k > 2 ? { ...LIGHT, flowLevels: Infinity } : LIGHT;
  return { light, last: effort > 1 ? THOROUGH : light };
}

/** The factor on the starts. */
function ruggednessOf({ k, graph }: PartitionRequest): number {
  if (k > 2) return MORE_FOR_BLOCKS;
  return hasMacro(graph) ? MORE_FOR_MACROS : 1;
}

function hasMacro(graph: Hypergraph): boolean {
  const least = totalWeight(graph) * Math.max(MACRO_SHARE, MACRO_MEANS / graph.vertexCount);
  return graph.vertexWeight.some((weight) => weight > least);
}
