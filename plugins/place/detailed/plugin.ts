import {
  definePlugin,
  InputError,
  legalDies,
  legalRows,
  option,
  type Design,
  type Guarantee,
  type StackedDesign,
} from 'placeflow';
import { refineRows, refineRowsOnThreads, requireRows, rowTasks } from 'placeflow/kit/placement';
import { canTime, DelayWeights, timingWeightOptions, withTimer } from 'placeflow/kit/timing';
import { stepOnDie } from 'placeflow/problems/dies';

/** On ibm01-cu85 each doubling gains about 0.12% of the wire. */
const SWEEPS_BY_EFFORT = [0, 24, 60, 160, 400, 900, 2000, 4000, 8000];
/** A pass takes as long as about 90 sweeps. */
const CLUSTER_PASSES_BY_EFFORT = [0, 0, 0, 0, 1, 2, 4, 6, 8];

const legal: Guarantee = {
  name: legalRows.name,
  faults: (design, before) => (design.stack ? legalDies : legalRows).faults(design, before),
};

function accept(design: Design): void {
  if (!design.stack) return requireRows(design);
  if (!design.terminals)
    throw new InputError(
      'the cells have no dies yet; run place/die-to-die first, or give a solution file',
    );
}

function flipRule(
  { netlist, library, floorplan, stack }: Design,
  flip?: boolean,
): (cell: number) => boolean {
  const wanted = !stack && (flip ?? !floorplan!.keepsOrientation);
  return (cell) =>
    wanted && (library?.masters[netlist!.cellMaster[cell]]?.symmetry.y ?? flip === true);
}

export default definePlugin({
  name: 'place/detailed',
  apiVersion: 1,
  description: 'Shortens the wires of a legal placement by moves that keep it legal.',
  options: {
    effort: option.effort(),
    density: option.number({
      exclusiveMinimum: 0,
      maximum: 1,
      description:
        'No bin of ten rows by ten may grow fuller than this, with the global padding and inflation of its cells.',
    }),
    ...timingWeightOptions(false),
    flip: option.boolean({
      description:
        'Mirror cells from left to right where the library allows it. On by default, except for Bookshelf.',
    }),
  },
  needs: ['netlist', 'floorplan', 'placement'],
  guarantees: [legal],
  accept,
  tasks: rowTasks,

  async run(design, context) {
    const { options, random, report } = context;
    const delay =
      options.timing && canTime(design) ? new DelayWeights(design, withTimer(context)) : undefined;
    if (options.timing && !delay)
      report.info('The design has no timing library, so no net is weighted.');
    const settings = {
      weights: delay?.forPlacement(design.placement) ?? design.netlist.netWeight,
      reweight: delay?.forPlacement.bind(delay),
      density: options.density,
      mayFlip: flipRule(design, options.flip),
      sweeps: SWEEPS_BY_EFFORT[options.effort - 1],
      clusterPasses: CLUSTER_PASSES_BY_EFFORT[options.effort - 1],
      random,
    };
    const refineDie = (stacked: StackedDesign, die: number): StackedDesign =>
      stepOnDie(stacked, die, design.terminals!, (rows) =>
        refineRows(rows, {
          ...settings,
          report: { progress: (fraction) => report.progress((die + fraction) / 2) },
        }),
      );
    const placement = design.stack
      ? [0, 1].reduce(refineDie, { ...design, stack: design.stack }).placement
      : await refineRowsOnThreads(design, { ...settings, report }, context);
    report.snapshot(() => ({ placement }), true);
    return { placement };
  },
});
