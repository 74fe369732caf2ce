import type { Clustering, ClusterRequest, Random, Rect } from 'placeflow/core';
import type { Awaitable } from '../steps.js';

/** A surface that nodes compete for: a die, a fence region, the plane of the bonding terminals. */
export interface DensityLayer {
  /** Its nodes stay inside this. */
  readonly box: Rect;
  /**
   * The area of nodes that a unit of open area may hold: 2 for two dies flattened into one. It is
   * raised where the nodes need more.
   */
  readonly density: number;
  /** The parts of the box that nodes may cover, which do not overlap; all of it by default. */
  readonly open?: readonly Rect[];
  /** The step between rows that start at the bottom of the box. Nodes end up on them, or near. */
  readonly rowPitch?: number;
}

/** Rectangles joined by nets, each on one layer. All layers share the wirelength. */
export interface ElectrostaticProblem {
  readonly layers: readonly DensityLayer[];
  /** For each node its index in `layers`, or -1 for one that is fixed and takes no room. */
  readonly layerOf: Int32Array;
  /** Centres: where fixed nodes are, and where the others start if `start` asks for it. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly width: Float64Array;
  readonly height: Float64Array;
  /** For each node the room that it claims, over its area; 1 by default. */
  readonly inflation?: Float64Array;
  /** What a unit of horizontal wire costs, over a vertical one; 1 by default. */
  readonly horizontalWeight?: number;
  /** Non-zero for a macro, which is solid whatever its layer's density. */
  readonly solid?: Uint8Array;
  /** Boxes that hold some nodes more tightly than their layers do. */
  readonly confined?: ReadonlyMap<number, Rect>;
  /** Net n has pins netStart[n] up to netStart[n + 1]. */
  readonly netStart: Int32Array;
  readonly netWeight: Float64Array;
  readonly pinNode: Int32Array;
  /** Offsets from the node's centre. */
  readonly pinX: Float64Array;
  readonly pinY: Float64Array;
}

/** The centre of every node. */
export interface Centres {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** How far global placement has come. */
export interface SpreadProgress {
  /** From 0 to 1. */
  readonly fraction: number;
  /** The weighted half perimeter of the nets that have a movable node. */
  readonly wirelength: number;
  /** The share of the nodes' area that lies in overfull bins. */
  readonly overflow: number;
  centres(): Centres;
}

/** How global placement runs. */
export interface SpreadSettings {
  readonly random: Random;
  /** From 1 to 9; 3 by default. */
  readonly effort?: number;
  /** Stop at this overflow. */
  readonly overflow?: number;
  /**
   * `fresh`, the default, ignores where movable nodes are. `rough` keeps their general arrangement
   * and lets them rearrange widely; `close` moves them little more than overlap demands. `contest` is
   * `rough`, but if the caller gives clusters, fresh arrangements of those compete with the present one.
   */
  readonly start?: 'fresh' | 'rough' | 'close' | 'contest';
  /** The result does not depend on this. */
  readonly threads?: number;
  /** Called on every iteration. It may throw to stop the placement. */
  observe?(progress: SpreadProgress): void;
  /** Called some times as the nodes settle. It returns new weights for all nets. */
  reweight?(centres: Centres): Float64Array;
}

/** A further term of the objective, in units of weighted wirelength. Each array has an entry for each node. */
export interface ExtraTerm {
  /** The term's derivatives by the node's x and y. */
  readonly gradientX: Float64Array;
  readonly gradientY: Float64Array;
  /** About its second derivative, from 0. Without it a stiff term shortens the steps of all nodes. */
  readonly curvature?: Float64Array;
}

/** What a caller may change as the nodes spread. All but `cluster` begin once they are arranged. */
export interface SpreadHooks {
  /** Called some times in each pass. It returns new weights for all nets. */
  readonly reweight?: (centres: Centres) => Awaitable<Float64Array>;
  /** Called on every iteration. */
  readonly extraTerm?: (centres: Centres) => Awaitable<ExtraTerm>;
  /**
   * Clusters the level at a depth, or leaves that to the engine. At depth 0 the first vertices are
   * the problem's nodes, and the rest, which may be left out, are fixed pins.
   */
  readonly cluster?: (request: ClusterRequest, depth: number) => Awaitable<Clustering | undefined>;
  /** Called before each round. It may return another problem, with other nodes and nets, to go on with. */
  readonly revise?: (
    centres: Centres,
    round: number,
  ) => Awaitable<ElectrostaticProblem | undefined>;
}

/** The settings of `spreadNodesSteered`. */
export interface SteeredSpreadSettings extends Omit<SpreadSettings, 'reweight'>, SpreadHooks {
  /** How often `revise` is called; once by default. */
  readonly rounds?: number;
}

/** The centres that global placement found, and how good they are. */
export interface SpreadResult extends Centres {
  readonly wirelength: number;
  readonly overflow: number;
  readonly iterations: number;
  /** Whether an arrangement that was found on clusters won. */
  readonly fromClusters?: boolean;
}

export function areaOf(box: Rect): number {
  return (box.right - box.left) * (box.top - box.bottom);
}
