// Starts and refinement for two blocks. The tuned constants were tuned on ISPD98, with and without areas.
import type { Random } from 'placeflow/core';
import type { Address, Kernel } from './kernel.js';

/** What refinement does on one level after FM from the cut. */
export interface Polish {
  /** The most searches by maximum flow. */
  readonly flows: number;
  /** The share of the total weight that a flow's region takes, beyond what the balance allows. */
  readonly flowShare: number;
  /** Whether short searches of FM then start from each vertex at the cut. */
  readonly localized: boolean;
}

/** A bisection stays a candidate within this factor of the best, if this share of it differs. */
const WITHIN = 1.2;
const DISTINCT = 0.02;
const BEAM = 6;

/** The first price of excess weight lies between these multiples of the cut over the total. */
const LEAST_PRICE = 2;
const MOST_PRICE = 10;
const LARGEST_PRICED = 1000;

/** How far a move may break the bounds, in mean vertex weights. The larger lets a macro trade places with many cells. */
const STARTING_OVERSHOOT = 3;
const REFINING_OVERSHOOT = 100;

const PATIENCE = 200;
const LOCAL_PATIENCE = 25;

/** The moves without a new best after which a pass of FM gives up. */
export function patienceFor(vertexCount: number): number {
  return Math.min(PATIENCE, 8 + (vertexCount >> 3));
}

interface Candidate {
  readonly blockOf: Address;
  readonly excess: number;
  readonly cut: number;
}

/** The searches on the kernel's open bisection. */
export class Bisections {
  private readonly patience: number;

  constructor(
    private readonly kernel: Kernel,
    private readonly vertexCount: number,
  ) {
    this.patience = patienceFor(vertexCount);
  }

  /** The best few of many starts: random ones, and ones that FM grows as it restores the balance. */
  start(tries: number, totalWeight: number, random: Random): Address[] {
    const { kernel, patience } = this;
    kernel.openTwoWayFm(STARTING_OVERSHOOT);
    const pool: Candidate[] = [];
    for (let i = 0, leastCut = Infinity; i < tries; i++) {
      const blockOf = i % 3 === 0 ? kernel.seedStart() : kernel.randomStart();
      const factor = LEAST_PRICE * (MOST_PRICE / LEAST_PRICE) ** random.next();
      const price = (factor * leastCut) / totalWeight;
      const isPriced = price > 0 && price < Infinity && this.vertexCount <= LARGEST_PRICED;
      kernel.load(blockOf);
      if (isPriced) kernel.convergeAtPrice(price, patience);
      else kernel.converge(patience);
      pool.push(this.rated(blockOf));
      if (i === 0 || pool[i].excess === 0) leastCut = Math.min(leastCut, pool[i].cut);
    }
    return this.bestDistinct(pool, BEAM);
  }

  /** Improves each candidate in place, and returns at most `count` of them. Only the best is polished. */
  refine(candidates: readonly Address[], count: number, polish: Polish): Address[] {
    const { kernel, patience } = this;
    kernel.openTwoWayFm(REFINING_OVERSHOOT);
    // The likely best goes last, and so is still loaded.
    const results = candidates.toReversed().map((blockOf) => {
      kernel.load(blockOf);
      kernel.converge(patience);
      return this.rated(blockOf);
    });
    const kept = this.bestDistinct(results.reverse(), count);
    if (polish.flows === 0 && !polish.localized) return kept;
    if (kept[0] !== candidates[0]) kernel.load(kept[0]);
    for (let i = 0; i < polish.flows && kernel.improveByFlow(polish.flowShare); i++)
      kernel.converge(patience);
    while (polish.localized && kernel.localizedPass(LOCAL_PATIENCE));
    return kept;
  }

  private rated(blockOf: Address): Candidate {
    return { blockOf, excess: this.kernel.bisectionExcess(), cut: this.kernel.bisectionCut() };
  }

  private bestDistinct(pool: readonly Candidate[], count: number): Address[] {
    const { kernel, vertexCount } = this;
    const [best, ...others] = pool.toSorted((a, b) => a.excess - b.excess || a.cut - b.cut);
    const kept = [best.blockOf];
    for (const { blockOf, cut } of others) {
      if (kept.length >= count || cut > WITHIN * best.cut) break;
      const differs = (other: Address): boolean =>
        kernel.distance(blockOf, other, vertexCount) > DISTINCT * vertexCount;
      if (kept.every(differs)) kept.push(blockOf);
    }
    return kept;
  }
}
