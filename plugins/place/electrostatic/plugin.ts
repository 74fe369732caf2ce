import { definePlugin, option } from 'placeflow';
import { requireRows, spreadNodesSteered } from 'placeflow/kit/placement';
import { timingWeightOptions } from 'placeflow/kit/timing';
import { paddingFrom } from './room.js';
import { Steering } from './steering.js';

export default definePlugin({
  name: 'place/electrostatic',
  apiVersion: 1,
  description: 'Global placement: nets pull the cells together, and their charges push them apart.',
  papers: [
    {
      authors: 'Lu, Chen, Chang, Sha, Huang, Teng and Cheng',
      title:
        "ePlace: Electrostatics-Based Placement Using Fast Fourier Transform and Nesterov's Method",
    },
  ],
  options: {
    effort: option.effort(),
    density: option.number({
      default: 1,
      exclusiveMinimum: 0,
      maximum: 1,
      description: 'The share of the free rows that cells may fill in any neighbourhood.',
    }),
    overflow: option.number({
      exclusiveMinimum: 0,
      maximum: 1,
      description: "Stop once this share of the cells' area lies in overfull bins.",
    }),
    start: option.choice(['fresh', 'rough', 'close', 'contest'], {
      default: 'fresh',
      description:
        'Ignore the earlier placement, keep its general arrangement, stay close to it, or let it compete with fresh arrangements of the clusters.',
    }),
    macros: option.choice(['move', 'hold'], {
      default: 'move',
      description: 'Whether placed macros that are not fixed move with the cells.',
    }),
    portReach: option.number({
      default: 0,
      minimum: 0,
      description:
        "How far ports that no input placed are taken to slide along their edge, over the side of the cells' area. `floorplan/ports` must follow.",
    }),
    ...timingWeightOptions(false),
    timingWeights: option.stage('net-weight', {
      default: 'net-weight/timing',
      description: 'The weights that `timing` turns on.',
    }),
    netWeights: option.stages('net-weight', {
      description:
        'Each gives a factor on the weight of each net, about 20 times as the cells move.',
    }),
    terms: option.stages('objective-term', {
      description:
        'Further terms of the objective, which are asked for their gradient at every step.',
    }),
    afterRound: option.stages('netlist-transform', {
      description: 'Transforms that run between the rounds, so that their new cells get room.',
    }),
    inflation: option.stages('inflation', {
      description: 'Each gives a factor on the room of each cell, between the rounds.',
    }),
    rounds: option.integer({
      default: 3,
      minimum: 1,
      maximum: 100,
      description: 'How often `afterRound` and `inflation` run.',
    }),
    clusterer: option.stage('cluster', {
      description: 'Makes the coarse levels of a fresh start, in place of the built-in rating.',
    }),
  },
  metrics: {
    place__overflow: {
      title: 'Density overflow',
      unit: 'fraction',
      description: "The share of the cells' area that lies in overfull bins.",
    },
    place__iterations: { title: 'Steps', description: 'Of all passes of the global placer.' },
  },
  needs: ['netlist', 'floorplan', 'placement'],
  accept: requireRows,

  async run(given, { options, random, report, threads }) {
    const steering = new Steering(given, options, report);
    const hooks = steering.hooks();
    const result = await spreadNodesSteered(steering.problem, {
      ...hooks,
      effort: options.effort,
      overflow: options.overflow,
      start: options.start,
      rounds: options.rounds,
      random,
      threads,
      observe({ fraction, wirelength, overflow, centres }) {
        steering.overflow = overflow;
        report.progress(fraction);
        report.curve('wirelength', wirelength / (given.netlist.unitsPerMicron ?? 1));
        report.curve('overflow', overflow);
        // A frame is drawn on the netlist that the stage was given.
        if (steering.design.netlist === given.netlist)
          report.snapshot(() => ({ placement: steering.placementAt(centres()) }));
      },
    });
    if (hooks.cluster && options.start === 'fresh' && !result.fromClusters)
      report.info('The clusters changed nothing: an arrangement without them was shorter.');
    report.metrics({ place__overflow: result.overflow, place__iterations: result.iterations });
    const { netlist, floorplan } = steering.design;
    const placement = steering.placementAt(result);
    const padding = paddingFrom(steering.problem);
    const views = padding ? { placement, padding } : { placement };
    if (netlist !== given.netlist) return { ...views, netlist, floorplan };
    report.snapshot(() => ({ placement }), true);
    return views;
  },
});
