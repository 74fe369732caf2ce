import { option, type NestedStage, type Option, type StageSpec } from 'placeflow/core';
import { extent, type Axis } from './free-area.js';
import type { CutLayout } from './layout.js';
import type { CutRegion } from './region.js';

/** A cut that a min-cut placer asks of the frame. */
export interface PlannedCut {
  readonly region: CutRegion;
  readonly axis: Axis;
  /** Where the line must lie. Without it the region is halved, and the line follows the cell areas. */
  readonly pinnedLine?: number;
}

/** Chooses the cuts of the next level, at least one, among the regions that hold several cells. */
export type CutOrder = (regions: readonly CutRegion[], layout: CutLayout) => PlannedCut[];

/** Some cells that are about to be shared out between two regions. */
export interface PendingCut {
  readonly layout: CutLayout;
  readonly cells: readonly number[];
  readonly low: CutRegion;
  readonly high: CutRegion;
}

/** What tells one min-cut placer from another. */
export interface MinCutSettings {
  readonly partitioner: NestedStage<'partition'>;
  readonly order: CutOrder;
  /** The cells are drawn together until they cover this much of the room that they lie in. */
  readonly density: number;
  readonly terminalPropagation: boolean;
  /** Whether cells are clustered by connectivity before each cut. */
  readonly connectivity: boolean;
  /** How often each cut is made again, now that the cuts around it are known. The best stays. */
  readonly recuts: number;
  /** Passes after each level that improve the cut between each two neighbouring regions. */
  readonly neighbourPasses: number;
  /** A region of at most this many cells is not cut, once there are 64; 1 by default. */
  readonly finestRegion?: number;
  /** If an earlier stage's clusters have had a part in the cuts, these stop after this many levels. */
  readonly clusteredLevels?: number;
  /**
   * Makes the cuts of a level in this many waves, each side by side on threads. The plugin must
   * have `minCutTasks`. By default each cut waits for the one before.
   */
  readonly waves?: number;
  /** Hooks that may rewrite the net weights. These start as the netlist's own, for each netlist. */
  readonly beforePass?: (layout: CutLayout, weights: Float64Array) => void;
  readonly beforeCut?: (cut: PendingCut, weights: Float64Array) => void;
  readonly afterLevel?: readonly NestedStage<'netlist-transform'>[];
}

type SharedSetting = 'partitioner' | 'density' | 'connectivity' | 'recuts' | 'neighbourPasses';

/** The options that every min-cut placer takes, with the defaults of one. */
export function minCutOptions(defaults: {
  partitioner: StageSpec;
  connectivity: boolean;
  recuts: number;
  neighbourPasses: number;
}): { [Name in SharedSetting]: Option<MinCutSettings[Name]> } {
  return {
    partitioner: option.stage('partition', {
      default: defaults.partitioner,
      description: 'Makes each cut of more than nine cells; smaller ones are solved exactly.',
    }),
    density: option.number({
      default: 0.97,
      exclusiveMinimum: 0,
      maximum: 1,
      description:
        'Cells are drawn together until they cover this much of the rows that they lie in.',
    }),
    connectivity: option.boolean({
      default: defaults.connectivity,
      description:
        'Cluster by connectivity before each cut; otherwise the partitioner gets the cells.',
    }),
    recuts: option.integer({
      default: defaults.recuts,
      minimum: 0,
      description: 'How often each cut is made again, once the cuts around it are known.',
    }),
    neighbourPasses: option.integer({
      default: defaults.neighbourPasses,
      minimum: 0,
      description: 'Passes after each level that trade cells between neighbouring regions.',
    }),
  };
}

/** Options for a quick, rough min-cut placement that another placer finishes. They need `minCutTasks`. */
export function roughMinCutOptions(): {
  finestRegion: Option<number>;
  clusteredLevels: Option<number | undefined>;
  waves: Option<number | undefined>;
} {
  return {
    finestRegion: option.integer({
      default: 1,
      minimum: 1,
      description:
        'A region of at most this many cells is not cut, once there are about 64 regions.',
    }),
    clusteredLevels: option.integer({
      minimum: 1,
      description:
        'With clusters, stop after this many levels: for a finish that moves whole clusters.',
    }),
    waves: option.integer({
      minimum: 1,
      description: 'Cut the regions of a level side by side on threads, in this many waves.',
    }),
  };
}

/** A lower region counts as one row. */
const ONE_ROW = 1.5;

/** Halves every region across its longer side. A region of one row is never cut along the row. */
export const longerSideOrder: CutOrder = (regions, { rowHeight }) =>
  regions.map((region) => {
    const height = extent(region.box, 'y');
    const tall = height > ONE_ROW * rowHeight && height > extent(region.box, 'x');
    return { region, axis: tall ? 'y' : 'x' };
  });
