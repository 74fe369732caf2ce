// Our own three phases. The constants were tuned on ISPD98.
import type { PartitionRequest, Random } from 'placeflow';
import {
  improvePairs,
  Level,
  recursiveBisection,
  type Address,
  type Polish,
} from 'placeflow/kit/partition';
import { multilevelCycle, type Phases } from './cycle.js';
import type { Depth, Style } from './plan.js';

/** The coarsest level has between these counts of vertices for each block, and else this share of them all. */
const FEWEST = 15;
const MOST = 100;
const COARSEST_SHARE = 1 / 16;

/** A recursive bisection takes this many of the tries, for each of its cuts. */
const TRIES_PER_DIVISION = 7;

/** A level keeps at least 40% of the vertices, so that refinement gets small steps. */
export const COARSENING = { leastKept: 0.4, joinsSiblings: true };

/** A cell on a net of two pins ignores those of six or more: they take longest to rate, and draw it to strangers. */
const FAINT = 0.2;

const NO_POLISH: Polish = { flows: 0, flowShare: 0, localized: false };

export function builtInPhases(
  { graph, k }: PartitionRequest,
  style: Style,
  depth: Depth,
  random: Random,
): Phases {
  const perBlock = Math.floor((COARSEST_SHARE * graph.vertexCount) / k);
  return {
    coarsest: k * Math.min(MOST, Math.max(FEWEST, perBlock)),
    heaviest: style.heaviest,
    inCommunities: style.inCommunities ?? false,
    cluster: (level, limits) =>
      level.cluster(limits, {
        ...COARSENING,
        penalty: style.penalty,
        smoothing: style.smoothing,
        faint: FAINT,
      }),
    async start(level, parents) {
      if (k === 2) return [...parents, ...level.startBisections(depth.tries)];
      const starts = parents.length > 0 ? parents : await divisions(level, style, depth, random);
      const best = await refineBlocks(level, starts, NO_POLISH, random);
      // Each pair of neighbours is also cut afresh, which reaches what no series of moves does.
      const tries = Math.min(depth.tries, TRIES_PER_DIVISION);
      return [await bisectPairs(level, best, random, (pair) => pair.startBisections(tries))];
    },
    async refine(level, candidates, height) {
      const polish = {
        flows: height < depth.flowLevels ? depth.flows : 0,
        flowShare: depth.flowShare,
        localized: depth.localized && height === 0,
      };
      // One candidate drops out on each level, as the levels grow dearer.
      if (k === 2) return level.refineBisections(candidates, height + 1, polish);
      return [await refineBlocks(level, candidates, polish, random)];
    },
  };
}

/** Recursive bisections, each cut by a cycle of its own. All but the first split k unevenly. */
async function divisions(
  level: Level,
  style: Style,
  depth: Depth,
  random: Random,
): Promise<Address[]> {
  const tries = Math.min(depth.tries, TRIES_PER_DIVISION);
  const light = { ...depth, tries, flowLevels: 0, localized: false };
  const plain = { ...style, inCommunities: false };
  const bisect = (part: PartitionRequest): Promise<Int32Array> =>
    multilevelCycle(part, builtInPhases(part, plain, light, random), random);
  const uneven = (k: number): number => Math.round((k * (1 + random.next())) / 4);
  const starts = [await recursiveBisection(level.request, bisect)];
  while (starts.length * tries < depth.tries)
    starts.push(await recursiveBisection(level.request, bisect, uneven));
  return starts.map((blockOf) => level.put(blockOf));
}

/** FM over all blocks, then the two-way methods on each pair of neighbours. */
async function refineBlocks(
  level: Level,
  candidates: readonly Address[],
  polish: Polish,
  random: Random,
): Promise<Address> {
  const [{ blockOf: best }] = candidates
    .map((blockOf) => ({ blockOf, ...level.refineBlocks(blockOf) }))
    .sort((a, b) => a.excess - b.excess || a.cost - b.cost);
  if (polish.flows === 0) return best;
  const paired = await bisectPairs(level, best, random, (pair, sides) =>
    pair.refineBisections([sides], 1, polish),
  );
  level.refineBlocks(paired);
  return paired;
}

/** Hands each pair of neighbouring blocks to a two-way search, and keeps its first result unless that is worse. */
async function bisectPairs(
  level: Level,
  blockOf: Address,
  random: Random,
  search: (pair: Level, sides: Address) => Address[],
): Promise<Address> {
  const bisect = (request: PartitionRequest): Int32Array => {
    using pair = Level.open(request, random);
    return pair.take(search(pair, pair.put(request.initial!))[0]);
  };
  return level.put(await improvePairs({ ...level.request, initial: level.take(blockOf) }, bisect));
}
