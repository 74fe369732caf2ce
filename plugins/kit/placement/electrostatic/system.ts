import type { Point } from 'placeflow/core';
import { BODIES_PER_TASK, BodyRecords } from './body-records.js';
import type { BinGrid } from '../../numeric/bin-grid.js';
import type { ChargedLayer } from './charges.js';
import { Job, split, type KernelThreads, type TaskSpec } from './kernel-threads.js';
import { bandCount, chargeBytes, fieldRecord } from './field-record.js';
import type { Fillers } from './fillers.js';
import { NetRecords } from './net-records.js';
import type { Centres, ElectrostaticProblem, ExtraTerm } from './problem.js';
import { Kernel, Struct, SYSTEM, wholeLines, type FIELD, type Heap } from './records.js';

/** With fewer bodies for each, threads lose more in meeting than they gain. */
const BODIES_PER_THREAD = 1200;
/** Each thread has its own copy of the grids, and summing more of them stops paying. */
const MOST_THREADS = 8;
/** Of the kernels' 4 GB, the threads' own copies may take this much. */
const BYTES_FOR_THREADS = 2 ** 30;
/** The size of a `Footprint` in assembly/footprints.ts. */
const FOOTPRINT_BYTES = 32;
/** Over gamma: about the curvature of the smoothed wirelength at one pin. */
const PIN_CURVATURE = 0.5;

/** The parameters of the objective: wirelength + Σ lambda · energy, over the layers. */
export interface Objective {
  readonly gamma: number;
  /** The curvature with which rows hold the nodes, over the field's. */
  readonly rowPull: number;
  readonly lambdas: readonly number[];
  /** On a layer with rows, the field along y is so many times stronger; 1 by default. */
  readonly anisotropy?: number;
}

export interface SystemSettings {
  /** Nodes that are likely to end up together lie together in memory. */
  readonly likely?: Centres;
  /** A net is smoothed over γ times half its degree to this power. */
  readonly degreePower?: number;
}

export interface Evaluation {
  readonly wirelength: number;
  /** The share of all nodes' charge that lies in overfull bins. */
  readonly overflow: number;
  /** How far the step moved the bodies, and how much that changed their slopes. */
  readonly travel: number;
  readonly slopeChange: number;
}

/** The groups of four frequencies in one task of the solver. Long runs of a row are read fastest. */
function groupsPerTask({ columns }: BinGrid): number {
  return 16 * Math.ceil(columns / 512);
}

function greatest(values: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > most) most = values[at];
  return most;
}

/** Takes one from each list in proportion, so that a thread's stretch covers one part of the die. */
function interleave(lists: readonly (readonly TaskSpec[])[]): TaskSpec[] {
  return lists
    .flatMap((list) => list.map((task, index) => ({ task, place: (index + 0.5) / list.length })))
    .sort((a, b) => a.place - b.place)
    .map(({ task }) => task);
}

/** A problem laid out in the kernels' memory, where it lasts until the threads take another. */
export class System {
  private readonly heap: Heap;
  private extraTerm?: { gradients: Float32Array; curvatures: Float32Array };
  private readonly bodies: BodyRecords;
  private readonly nets: NetRecords;
  private readonly record: Struct<typeof SYSTEM>;
  private readonly fields: Struct<typeof FIELD>[];
  private readonly jobs: Record<'move' | 'analyse' | 'solve' | 'synthesise' | 'gather', Job>;
  /** Single precision is finest near zero, so the kernels count from the middle of the die. */
  private readonly origin: Point;

  constructor(
    private readonly problem: ElectrostaticProblem,
    readonly layers: readonly ChargedLayer[],
    private readonly kernels: KernelThreads,
    { likely = problem, degreePower = 0 }: SystemSettings = {},
  ) {
    const heap = (this.heap = kernels.emptyHeap());
    const { box } = layers[0].grid;
    this.origin = { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2 };
    const bodies = (this.bodies = new BodyRecords(heap, problem, layers, this.origin, likely));
    const nets = (this.nets = new NetRecords(heap, problem, bodies, degreePower));
    const pullBytes = wholeLines(bodies.positions.byteLength);
    const ownBytes = layers.reduce((sum, { grid }) => sum + chargeBytes(grid), pullBytes);
    const threads = kernels.start(
      Math.min(
        MOST_THREADS,
        Math.ceil(bodies.movableCount / BODIES_PER_THREAD),
        Math.max(1, Math.floor(BYTES_FOR_THREADS / ownBytes)),
      ),
    );
    this.fields = layers.map((layer) => fieldRecord(heap, layer, this.origin, threads));
    const scratchBytes = wholeLines(
      Math.max(
        16 * nets.greatestDegree,
        FOOTPRINT_BYTES * BODIES_PER_TASK,
        ...layers.map(({ grid }) =>
          Math.max(96 * grid.columns, 16 * groupsPerTask(grid) * grid.rows),
        ),
      ),
    );
    const { horizontalWeight = 1 } = problem;
    this.record = new Struct(heap, SYSTEM, {
      weightX: Math.min(1, horizontalWeight),
      weightY: Math.min(1, 1 / horizontalWeight),
      threads,
      positions: bodies.positions.byteOffset,
      majors: bodies.majors.byteOffset,
      slopes: bodies.slopes.byteOffset,
      lows: bodies.lows.byteOffset,
      highs: bodies.highs.byteOffset,
      footprints: bodies.footprints.byteOffset,
      densities: bodies.densities.byteOffset,
      charges: bodies.charges.byteOffset,
      pinWeights: bodies.pinWeights.byteOffset,
      pulls: heap.allocate(threads * pullBytes),
      pullBytes,
      scratch: heap.allocate(threads * scratchBytes),
      scratchBytes,
      runs: nets.records.byteOffset,
      offsetStep: nets.offsetStep,
    });
    this.jobs = this.planJobs(heap);
    this.weigh(problem.netWeight);
  }

  private planJobs(heap: Heap): System['jobs'] {
    const overBodies = (forCells: number, forFillers: number): TaskSpec[][] =>
      this.bodies.ranges.flatMap(({ cells, fillers, end }, layer) => {
        const field = this.fields[layer].address;
        return [
          split({ kernel: forCells, field, from: cells, to: fillers }, BODIES_PER_TASK),
          split({ kernel: forFillers, field, from: fillers, to: end }, BODIES_PER_TASK),
        ];
      });
    const overGrids = (kernel: number): TaskSpec[][] =>
      this.layers.map(({ grid }, layer) => {
        const task = { kernel, field: this.fields[layer].address, from: 0 };
        return kernel === Kernel.Solve
          ? split({ ...task, to: grid.columns / 4 }, groupsPerTask(grid))
          : split({ ...task, to: bandCount(grid) }, 1);
      });
    const job = (lists: readonly (readonly TaskSpec[])[]): Job =>
      new Job(heap, this.record.address, interleave(lists));
    return {
      move: job(overBodies(Kernel.MoveCells, Kernel.MoveFillers)),
      analyse: job([this.nets.tasks, ...overGrids(Kernel.Analyse)]),
      solve: job(overGrids(Kernel.Solve)),
      synthesise: job(overGrids(Kernel.Synthesise)),
      gather: job(overBodies(Kernel.Gather, Kernel.Gather)),
    };
  }

  /** Replaces the nets' weights. */
  weigh(netWeight: Float64Array): void {
    this.nets.weigh(netWeight);
    const [heaviestNet, heaviestBody] = [netWeight, this.bodies.pinWeights].map(greatest);
    // A pin's pull must stay below 2²², and the sum on a body below 2³¹.
    this.record.set('pullScale', 2 ** 20 / (Math.max(heaviestNet, heaviestBody / 2 ** 9) || 1));
  }

  /** The summed weight of the pins on a layer's nodes. */
  pinWeight(layer: number): number {
    const { cells, fillers } = this.bodies.ranges[layer];
    let sum = 0;
    for (let slot = cells; slot < fillers; slot++) sum += this.bodies.pinWeights[slot];
    return sum;
  }

  /** Adds a term to the objective of the following evaluations. */
  setExtraTerm({ gradientX, gradientY, curvature }: ExtraTerm): void {
    const { slotOf, movableCount } = this.bodies;
    const { gradients, curvatures } = (this.extraTerm ??= {
      gradients: this.heap.floats(2 * movableCount),
      curvatures: this.heap.floats(movableCount),
    });
    this.record.set('extraGradients', gradients.byteOffset);
    this.record.set('extraCurvatures', curvatures.byteOffset);
    for (const { nodes } of this.layers) {
      for (const node of nodes) {
        gradients[2 * slotOf[node]] = gradientX[node];
        gradients[2 * slotOf[node] + 1] = gradientY[node];
        curvatures[slotOf[node]] = curvature?.[node] ?? 0;
      }
    }
  }

  /** Steps down the slopes of the last evaluation. Exactly one `evaluate` must follow. */
  move(stepLength: number, momentum: number): void {
    this.record.set('stepLength', stepLength);
    this.record.set('momentum', momentum);
    this.kernels.run(this.jobs.move);
  }

  /** Evaluates the objective where the bodies now are, and keeps its slopes. */
  evaluate({ gamma, rowPull, lambdas, anisotropy = 1 }: Objective): Evaluation {
    const { record, fields, jobs } = this;
    record.set('gamma', gamma);
    record.set('pinCurvature', PIN_CURVATURE / gamma);
    this.layers.forEach(({ rowPitch }, layer) => {
      fields[layer].set('stiffnessX', rowPitch ? 1 / anisotropy : 1);
      fields[layer].set('lambda', lambdas[layer] * (rowPitch ? anisotropy : 1));
      fields[layer].set('rowPull', rowPitch ? rowPull * lambdas[layer] : 0);
    });
    for (const job of [jobs.analyse, jobs.solve, jobs.synthesise, jobs.gather])
      this.kernels.run(job);
    let [overfull, charge] = [0, 0];
    this.layers.forEach(({ grid, totalCharge }, layer) => {
      overfull += jobs.analyse.sum(Kernel.Analyse, fields[layer].address) * grid.binArea;
      charge += totalCharge;
    });
    return {
      wirelength: jobs.analyse.sum(Kernel.PullNets),
      overflow: overfull / charge,
      travel: Math.sqrt(jobs.move.sum()),
      slopeChange: Math.sqrt(jobs.gather.sum()),
    };
  }

  /** Where all bodies are, for `restore`. An earlier copy may be handed back to be filled again. */
  save(copy: Float32Array = new Float32Array(this.bodies.positions.length)): Float32Array {
    copy.set(this.bodies.positions);
    return copy;
  }

  restore(positions: Float32Array): void {
    this.bodies.restore(positions);
  }

  /** Turns all that moves about the middle of the die. */
  turn(angle: number): void {
    this.bodies.turn(angle);
  }

  centres(): Centres {
    const { slotOf, positions } = this.bodies;
    const centres = { x: this.problem.x.slice(), y: this.problem.y.slice() };
    for (const { nodes } of this.layers) {
      for (let entry = 0; entry < nodes.length; entry++) {
        const node = nodes[entry];
        centres.x[node] = positions[2 * slotOf[node]] + this.origin.x;
        centres.y[node] = positions[2 * slotOf[node] + 1] + this.origin.y;
      }
    }
    return centres;
  }

  fillers(): Fillers[] {
    const { positions, ranges } = this.bodies;
    return this.layers.map(({ fillers: { x, y, charge } }, layer) => ({
      x: x.map((_, index) => positions[2 * (ranges[layer].fillers + index)] + this.origin.x),
      y: y.map((_, index) => positions[2 * (ranges[layer].fillers + index) + 1] + this.origin.y),
      charge,
    }));
  }
}
