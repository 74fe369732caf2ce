import { definePlugin, option } from 'placeflow';
import {
  longerSideOrder,
  minCutOptions,
  minCutTasks,
  roughMinCutOptions,
  placeByMinCut,
  requireRows,
  type MinCutSettings,
} from 'placeflow/kit/placement';
import { canTime, timingWeightOptions, withTimer } from 'placeflow/kit/timing';
import { inRounds } from './rounds.js';
import { SlackWeights } from './slack-weights.js';

export default definePlugin({
  name: 'place/timing-fm',
  apiVersion: 1,
  description:
    'Recursive bisection with net weights from slack, and transforms between its levels.',
  papers: [
    {
      authors: 'Hendrik Hartje, Ingmar Neumann, Dominik Stoffel, Wolfgang Kunz',
      title:
        'Cycle Time Optimization by Timing Driven Placement with Simultaneous Netlist Transformations',
    },
  ],
  options: {
    ...minCutOptions({
      partitioner: 'partition/fm',
      connectivity: true,
      recuts: 0,
      neighbourPasses: 0,
    }),
    ...roughMinCutOptions(),
    afterLevel: option.stages('netlist-transform', {
      description: 'Transforms that run after each level, with every cell at its region’s centre.',
    }),
    rounds: option.integer({
      minimum: 1,
      description:
        'After how many of the levels, evenly spread, the transforms run. By default after all.',
    }),
    ...timingWeightOptions(true),
    weighting: option.choice(['length-ratio', 'sensitivity'], {
      default: 'length-ratio',
      description:
        "By the paper's ratio of lengths, or by what a net's wire adds to the cycle time.",
    }),
  },
  needs: ['netlist', 'floorplan', 'placement'],
  accept: requireRows,
  tasks: minCutTasks,

  async run(design, context) {
    const { options, report } = context;
    if (options.timing && !canTime(design))
      report.info('The design has no timing data, so it is placed for wirelength alone.');
    const stopsEarly = options.finestRegion > 1 || (design.clustering && options.clusteredLevels);
    if (options.rounds && options.afterLevel.length > 0 && stopsEarly)
      report.warn(
        'the rounds are spread over all levels, and those after finestRegion or clusteredLevels do not run',
      );
    const weights = new SlackWeights(withTimer(context));
    const settings: MinCutSettings = {
      ...options,
      afterLevel: options.rounds
        ? inRounds(options.afterLevel, options.rounds, design.placement)
        : options.afterLevel,
      order: longerSideOrder,
      terminalPropagation: true,
      beforePass: options.timing ? weights.update.bind(weights) : undefined,
    };
    return (await placeByMinCut(design, settings, context)).views;
  },
});
