// The general arrangement decides most of the wirelength, so several compete for it.
import type { Random } from 'placeflow/core';
import { clusterCentres, movableCount, unclustered, type Level } from './coarsen.js';
import { partOf, type PassRunner, type Stretch } from './pass-runner.js';
import type { Pass, PassResult } from './pass.js';
import type { ElectrostaticProblem } from './problem.js';
import type { Schedule } from './schedule.js';
import { heaped, mirrorImages, near, NUDGE } from './starts.js';
import type { Steps } from '../steps.js';

/** One arrangement in this many goes on to the next level: a coarse level ranks them only roughly. */
const CULL = 2;

// Limits on a netlist's reach. Generated meshes of 20,000 cells have 0.01, ibm01-cu85 and ibm07-cu90
// 0.05, and ibm05 0.13. On the first two IBM designs a start without clusters ends 4% longer, on ibm05 1%.
const WIDE = 0.02;
const FAR_REACHING = 0.07;

/** The mean length of a net in an arrangement of clusters, over the side of a square that would hold all nodes. */
function reachOf(
  { layers, layerOf, width, height, netWeight }: ElectrostaticProblem,
  { wirelength }: PassResult,
): number {
  let area = 0;
  for (let node = 0; node < layerOf.length; node++)
    if (layerOf[node] >= 0) area += (width[node] * height[node]) / layers[layerOf[node]].density;
  return wirelength / netWeight.reduce((sum, weight) => sum + weight, 0) / Math.sqrt(area);
}

function shortestFirst(results: readonly PassResult[]): PassResult[] {
  return results.toSorted((a, b) => a.wirelength - b.wirelength);
}

export class ArrangementSearch {
  constructor(
    private readonly problem: ElectrostaticProblem,
    private readonly levels: readonly Level[],
    private readonly schedule: Schedule,
    private readonly passes: PassRunner,
    private readonly random: Random,
  ) {}

  /**
   * The best of one arrangement found on clusters and some found on the nodes themselves. Clusters
   * untangle a wide netlist of local nets, but may mislead on one whose nets reach everywhere, as may
   * a caller's. Only then are the nodes themselves tried.
   */
  *best(stretch: Stretch): Steps<PassResult & { readonly fromClusters?: boolean }> {
    const { problem, levels, schedule, passes, random } = this;
    if (levels.length === 0) return yield* this.tournament(stretch);
    const coarse = yield* this.tournament(partOf(stretch, 0, 3));
    const opened = this.opened(coarse, 0);
    const reach = reachOf(problem, coarse);
    const flatTrials = reach > FAR_REACHING || levels[0].isGiven ? schedule.flatTrials : 0;
    const opening = schedule.openClusters(reach < WIDE, flatTrials > 0);
    let best = yield* passes.run(opened, opening, partOf(stretch, 1, 3));
    const likely = best.problem;
    const unfolding = schedule.unfoldFlat(movableCount(problem));
    for (let trial = 0; trial < flatTrials; trial++) {
      const own = partOf(partOf(stretch, 2, 3), trial, flatTrials);
      const flat = yield* passes.run(heaped(problem, random), unfolding, own, { likely });
      if (flat.wirelength < best.wirelength) best = flat;
    }
    return { ...best, fromClusters: best.problem === likely };
  }

  /** The best of the present arrangement and of fresh ones, as found on the clusters. */
  *challengePresent(stretch: Stretch): Steps<ElectrostaticProblem> {
    if (this.levels.length === 0) return this.present();
    return this.opened(yield* this.tournament(stretch, [this.present()]), 0);
  }

  /** From the coarsest level to the finest. */
  *fromPresent(stretch: Stretch): Steps<ElectrostaticProblem> {
    const { levels, schedule } = this;
    const deepest = levels.length;
    let entrant = this.present();
    for (let depth = deepest; depth > 0; depth--) {
      const own = partOf(stretch, deepest - depth, deepest);
      const [coarse] = yield* this.rank([entrant], depth, schedule.refineLevel(), own);
      entrant = this.opened(coarse, depth - 1);
    }
    return entrant;
  }

  /** The coarsest level, with each cluster amid its nodes. */
  private present(): ElectrostaticProblem {
    const { problem, levels, random } = this;
    return near(this.problemAt(levels.length), clusterCentres(levels, problem), NUDGE, random);
  }

  /** Depth 0 is the problem itself, and depth d that of `levels[d - 1]`. */
  private problemAt(depth: number): ElectrostaticProblem {
    return depth === 0 ? this.problem : this.levels[depth - 1].problem;
  }

  /** The problem at a depth, with each node near where a pass on the next coarser one left its cluster. */
  private opened(coarse: PassResult, depth: number): ElectrostaticProblem {
    const centres = unclustered([this.levels[depth]], coarse.problem);
    return near(this.problemAt(depth), centres, 1, this.random);
  }

  /** Arrangements compete on the coarsest level, and fewer on each finer one up to `levels[0]`. */
  private *tournament(
    stretch: Stretch,
    given: readonly ElectrostaticProblem[] = [],
  ): Steps<PassResult> {
    const { levels, schedule, random } = this;
    const deepest = levels.length;
    const round = (index: number): Stretch => partOf(stretch, index, Math.max(2, deepest + 1));
    const coarsest = this.problemAt(deepest);
    // With no finer level to pay for, there is time for more.
    const trials = schedule.trials * (deepest === 0 ? 2 : 1);
    const heaps = Array.from({ length: trials }, () => heaped(coarsest, random));
    const unfolding = schedule.unfoldClusters(movableCount(coarsest));
    const unfolded = yield* this.rank(heaps, deepest, unfolding, partOf(round(0), 0, 2));
    const refined = yield* this.rank(
      given,
      deepest,
      schedule.refineLevel(),
      partOf(round(0), 1, 2),
    );
    // A heap may unfold as the mirror image of what the fixed pins want, and no small step mends that.
    const images = mirrorImages(unfolded[0].problem).slice(0, trials);
    const refitted = yield* this.rank(images, deepest, schedule.refitMirrorImage(), round(1));
    let ranked = shortestFirst([...refined, ...unfolded, ...refitted]);
    for (let depth = deepest - 1; depth > 0; depth--) {
      const survivors = ranked.slice(0, Math.ceil(ranked.length / CULL));
      const entrants = survivors.map((coarse) => this.opened(coarse, depth));
      ranked = yield* this.rank(
        entrants,
        depth,
        schedule.refineLevel(),
        round(deepest + 1 - depth),
      );
    }
    return ranked[0];
  }

  private *rank(
    entrants: readonly ElectrostaticProblem[],
    depth: number,
    pass: Pass,
    stretch: Stretch,
  ): Steps<PassResult[]> {
    const levels = this.levels.slice(0, depth);
    const results: PassResult[] = [];
    for (const [index, entrant] of entrants.entries()) {
      const own = partOf(stretch, index, entrants.length);
      results.push(yield* this.passes.run(entrant, pass, own, { levels }));
    }
    return shortestFirst(results);
  }
}
