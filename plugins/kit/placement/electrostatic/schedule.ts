// How the density weight rises in each pass; pass.ts says what its values mean. The constants were
// tuned on ibm01-cu85, ibm07-cu90, ibm05 and generated designs of known optimum.
import type { Pass } from './pass.js';

/** By effort: the iterations in which the density weight grows e-fold, and the arrangements that compete. */
const ITERATIONS_PER_E_FOLD = [20, 35, 50, 80, 130, 200, 280, 400, 560];
const TRIALS = [1, 2, 4, 5, 7, 10, 14, 20, 27];
/** Starts on the problem's own nodes. Slower ones would all unfold alike, so effort buys more of them. */
const FLAT_TRIALS = [1, 2, 4, 5, 7, 9, 12, 16, 22];
const SLOWEST_FLAT_TRIAL = 50;

/** Further clusterings are tried up to this many nodes in all. Tuned on case 2 of ICCAD 2022, where they differ by 1.5%. */
const NODES_TO_RECLUSTER = 12_000;

/** The density weights at which passes begin and end. */
const DensityWeight = {
  /** These two are divided by the number of nodes: so low that only the netlist's slowest modes unfold. */
  clusterStart: 0.001,
  flatStart: 0.03,
  /** Nodes still pass through each other's clumps. */
  rearranging: 0.001,
  /** Clumps are a few nodes across. */
  opening: 0.01,
  /** A mirror image no longer turns back. */
  mirrored: 0.02,
  /** Nodes make room for each other, and keep their neighbours. */
  makingRoom: 0.1,
  /** The arrangement is final, and only neighbours overlap. */
  arranged: 0.3,
  final: 20,
};

/** Passes that are only compared, or repeated on a finer level, take this share of the iterations. */
const TRIAL_ITERATIONS = 0.6;
/** The side of the last pass's bins, over a typical node's. */
const FINE_BIN = 0.5;

export class Schedule {
  readonly trials: number;
  readonly flatTrials: number;
  private readonly iterationsPerEFold: number;

  constructor(effort: number) {
    this.trials = TRIALS[effort - 1];
    this.flatTrials = FLAT_TRIALS[effort - 1];
    this.iterationsPerEFold = ITERATIONS_PER_E_FOLD[effort - 1];
  }

  /** How often a problem of this size is clustered and arranged. */
  clusterings(nodeCount: number): number {
    return Math.max(1, Math.min(this.trials, Math.floor(NODES_TO_RECLUSTER / nodeCount)));
  }

  private pass(from: number, share = 1, to = DensityWeight.arranged): Pass {
    const iterations = Math.ceil(share * this.iterationsPerEFold * Math.log(to / from));
    return { firstDensityWeight: from, lastDensityWeight: to, binSize: 1, iterations };
  }

  /** From a heap of clusters. */
  unfoldClusters(nodeCount: number): Pass {
    return this.pass(DensityWeight.clusterStart / nodeCount, TRIAL_ITERATIONS);
  }

  /** From a heap of the problem's own nodes, which cost more. */
  unfoldFlat(nodeCount: number): Pass {
    const share = TRIAL_ITERATIONS * Math.min(1, SLOWEST_FLAT_TRIAL / this.iterationsPerEFold);
    return this.pass(DensityWeight.flatStart / nodeCount, share);
  }

  refitMirrorImage(): Pass {
    return this.pass(DensityWeight.mirrored, TRIAL_ITERATIONS);
  }

  /** On a level between the coarsest and the finest. */
  refineLevel(): Pass {
    return this.pass(DensityWeight.rearranging, TRIAL_ITERATIONS);
  }

  /**
   * On the problem's own nodes, once their clusters are arranged. A `wide` netlist has little left to
   * untangle. Another takes the time that flat trials would have, if it is spared those.
   */
  openClusters(wide: boolean, hasFlatTrials: boolean): Pass {
    const { rearranging, opening } = DensityWeight;
    const pass = wide ? this.pass(opening) : this.pass(rearranging, hasFlatTrials ? 1 : 2);
    return { ...pass, turns: true };
  }

  /** On the problem's own nodes. At a `freedom` of 1 they rearrange widely, and at 0 they only make room. */
  rearrange(freedom = 1): Pass {
    const { rearranging, makingRoom } = DensityWeight;
    return this.pass(rearranging * (makingRoom / rearranging) ** (1 - freedom));
  }

  /** On bins smaller than the cells, which then feel their single neighbours, and the rows. */
  settle(overflow?: number): Pass {
    const pass = this.pass(DensityWeight.arranged, 1, DensityWeight.final);
    return { ...pass, binSize: FINE_BIN, alignsRows: true, overflow };
  }
}
