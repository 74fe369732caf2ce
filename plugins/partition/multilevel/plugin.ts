import {
  definePlugin,
  InputError,
  option,
  type PartitionRequest,
  type StageContext,
} from 'placeflow';
import {
  cliqueExpansion,
  rebalance,
  startingPartition,
  withoutEmptyBlocks,
} from 'placeflow/kit/partition';
import type { Phases } from './cycle.js';
import { renumberForLocality, restoreNumbers, type Renumbered } from './locality.js';
import { nestedPhases, nestsStages, type Replacements } from './nested-phases.js';
import { planRounds } from './plan.js';
import type { Individual } from './population.js';
import { runCycle, search, type CycleJob, type Runner } from './search.js';

/** A smaller problem fits the caches as it is, and is not worth sending to a thread. */
const LARGE = 5000;

export default definePlugin({
  name: 'partition/multilevel',
  apiVersion: 1,
  description: 'Coarsens, partitions, and refines by FM and flows; recombines several such cycles.',
  papers: [
    {
      authors: 'G. Karypis, R. Aggarwal, V. Kumar, S. Shekhar',
      title: 'Multilevel Hypergraph Partitioning: Applications in VLSI Domain',
    },
  ],
  options: {
    effort: option.effort(),
    starts: option.integer({
      minimum: 1,
      description: 'Independent cycles. By default the effort decides, and `plain` makes one.',
    }),
    plain: option.boolean({
      default: false,
      description: 'The textbook cycle alone: no communities, flows or recombination.',
    }),
    cliques: option.boolean({
      default: false,
      description: 'Partition the graph that has a clique for each net, in place of the nets.',
    }),
    coarsest: option.integer({
      minimum: 2,
      description: 'Coarsening stops at this many vertices; by default it follows k and the size.',
    }),
    heaviestCluster: option.number({
      exclusiveMinimum: 0,
      description: "The most that a cluster may weigh, in means of the coarsest level's vertices.",
    }),
    rating: option.stage('rating', {
      description: 'Rates the nets of each level for the built-in coarsener.',
    }),
    coarsener: option.stage('cluster', {
      description: 'Makes each coarser level, in place of the built-in rating.',
    }),
    starter: option.stage('partition', {
      description: 'Partitions the coarsest level, in place of the built-in pool.',
    }),
    refiner: option.stage('partition', {
      description: 'Improves the partition on every level, in place of FM and flows.',
    }),
    afterRefinement: option.stages('partition', {
      description:
        'Each then improves the partition on every level further; a worse one is dropped.',
    }),
  },

  accept(_, { rating, coarsener }) {
    if (rating && coarsener)
      throw new InputError(
        'a coarsener replaces the one that asks the rating; give only one of them',
      );
  },

  tasks: { prepare, cycle },

  async run(given, context) {
    const { options, random, report, parallel } = context;
    const { graph, k, design } = given;
    if (k === 1 || graph.vertexCount === 0) return new Int32Array(graph.vertexCount);
    const problem = {
      ...withoutEmptyBlocks(given),
      graph: options.cliques ? cliqueExpansion(graph) : graph,
      initial: given.initial && rebalance(given, startingPartition(given, random)),
    };
    const large = !nestsStages(options) && graph.vertexCount >= LARGE;
    const rounds = planRounds(problem, options);
    const firstJobs = rounds[0].styles.map((_, i) =>
      i === 0 ? { ...problem, design: undefined } : undefined,
    );
    const [renumbered] = large ? await parallel<Renumbered>('prepare', firstJobs) : [undefined];
    const restore = (blockOf: Int32Array): Int32Array =>
      renumbered ? restoreNumbers(blockOf, renumbered) : blockOf;
    report.progress(0);
    const runner: Runner = {
      async runAll(jobs) {
        if (large) return parallel('cycle', jobs);
        const results = [];
        for (const job of jobs) results.push(await cycle(job, context));
        return results;
      },
      roundEnded({ blockOf, cost }, cycles, progress) {
        report.progress(progress, cycles === 1 ? '1 cycle' : `${cycles} cycles`);
        report.curve(given.objective, cost);
        if (design) report.snapshot(() => ({ groupOf: restore(blockOf) }), progress === 1);
      },
    };
    return restore(await search(renumbered?.request ?? problem, rounds, runner, random));
  },
});

/** One job renumbers. The others have nothing to do, but their threads start meanwhile. */
function prepare(
  request: PartitionRequest | undefined,
  { random }: StageContext<Replacements>,
): Renumbered | undefined {
  return request && renumberForLocality(request, random);
}

function cycle(
  job: CycleJob,
  { options, random, signal }: StageContext<Replacements>,
): Promise<Individual> {
  const betweenLevels = (): void => signal.throwIfAborted();
  const adapt = (builtIn: Phases): Phases => ({
    ...nestedPhases(builtIn, job.style, options, random),
    betweenLevels,
  });
  return runCycle(job, adapt, random);
}
