import { definePlugin, legalBlocks, option } from 'placeflow';
import {
  blockOptions,
  blockPlacement,
  blockProblem,
  finishFloorplan,
  requireBlocks,
  floorplannerMetrics,
} from 'placeflow/problems/blocks';
import { Annealer } from './annealer.js';
import { cool } from './cooling.js';
import { randomShelves } from './start.js';
import { Swarm } from './swarm.js';

/** While no floorplan fits the outline, further starts are made: as many as this over the blocks, and at least one. */
const SPARE_STARTS = 200;

/** A move costs time in proportion to the blocks, so large designs get fewer moves for each. */
function timesFor(blocks: number, effort: number): number {
  return Math.min(400, 1.2e7 / blocks ** 2) * 2 ** (effort - 3);
}

export default definePlugin({
  name: 'place/pso-sa',
  apiVersion: 1,
  description:
    'Floorplans blocks on B*-trees, by a particle swarm with nested annealing or by annealing alone.',
  papers: [
    {
      authors: 'Guozhi et al.',
      title:
        'Floorplanning Algorithm Based on Particle Swarm Optimization Algorithm Nesting Simulated Annealing Algorithm to Optimize the Floorplans',
    },
  ],
  needs: ['netlist'],
  gives: ['floorplan', 'blockPlan'],
  guarantees: [legalBlocks],
  options: {
    ...blockOptions,
    optimizer: option.choice(['swarm', 'annealing'], {
      default: 'swarm',
      description: "The paper's method, or its baseline.",
    }),
    effort: option.effort(),
    starts: option.integer({
      default: 1,
      minimum: 1,
      description: 'Runs from random floorplans, of which the best is kept.',
    }),
    times: option.number({
      exclusiveMinimum: 0,
      description:
        'Moves for each block at each temperature; by default 400 at effort 3, and fewer above 170 blocks.',
    }),
    lambda: option.number({
      default: 1.3,
      exclusiveMinimum: 0,
      description: 'λ: how fast it cools.',
    }),
    firstTemperature: option.number({
      exclusiveMinimum: 0,
      description:
        "In hundredths of one block's share of the cost; by default 300 over the root of the blocks.",
    }),
    lastTemperature: option.number({
      default: 0.1,
      exclusiveMinimum: 0,
      description: 'The temperature at which it ends.',
    }),
    particles: option.integer({
      default: 4,
      minimum: 1,
      maximum: 1000,
      description: 'The size of the swarm.',
    }),
    inertiaMax: option.number({ default: 3, minimum: 0, description: 'ω at the start.' }),
    inertiaMin: option.number({ default: 0.5, minimum: 0, description: 'ω at the end.' }),
    learningMax: option.number({ default: 3, minimum: 0, description: 'c₁ and c₂ at the start.' }),
    learningMin: option.number({ default: 0.25, minimum: 0, description: 'c₁ and c₂ at the end.' }),
    speed: option.number({ default: 3, minimum: 0, description: 'The limit of a velocity.' }),
    flights: option.integer({
      default: 4,
      minimum: 1,
      description: 'How often each particle flies and then anneals, at each temperature.',
    }),
    selection: option.boolean({
      default: true,
      description:
        "After each temperature the worst particle takes the best one's floorplan; the paper has no such step.",
    }),
  },
  metrics: {
    ...floorplannerMetrics,
    floorplan__packings: { title: 'Floorplans tried' },
    swarm__moves: { title: 'Blocks moved by velocity' },
  },
  accept: requireBlocks,

  run(design, { options, random, report, signal }) {
    const problem = blockProblem(design, options);
    const blocks = problem.cells.length;
    if (blocks === 0) return finishFloorplan(design, problem, problem.placement, report);
    const annealer = new Annealer(problem, random, () => signal.throwIfAborted());
    const cooling = {
      ...options,
      firstTemperature: options.firstTemperature ?? 300 / Math.sqrt(blocks),
      moves: Math.ceil(blocks * (options.times ?? timesFor(blocks, options.effort))),
    };
    if ((options.firstTemperature ?? Infinity) <= options.lastTemperature)
      report.warn('firstTemperature is not above lastTemperature, so nothing is annealed');
    const starts = (): number =>
      options.starts + (annealer.bestOverflow > 0 ? Math.ceil(SPARE_STARTS / blocks) : 0);
    let seatsTaken = 0;
    for (let start = 0; start < starts(); start++) {
      annealer.restart(randomShelves(problem, random).state, start >= options.starts);
      const swarm = options.optimizer === 'swarm' && new Swarm(problem, annealer, options, random);
      cool(cooling, (step) => {
        const deviation = swarm ? swarm.advance(step) : annealer.run(step);
        report.progress(Math.min(1, (start + step.progress) / options.starts));
        report.curve('fitness', annealer.fitness);
        report.snapshot(() => ({ placement: blockPlacement(problem, annealer.bestLayout()) }));
        return deviation;
      });
      if (swarm) seatsTaken += swarm.seatsTaken;
    }
    report.metrics({ floorplan__packings: annealer.packings, swarm__moves: seatsTaken });
    return finishFloorplan(design, problem, blockPlacement(problem, annealer.bestLayout()), report);
  },
});
