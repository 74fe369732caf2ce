import { BODIES_PER_TASK, type BodyRecords } from './body-records.js';
import type { TaskSpec } from './kernel-threads.js';
import type { ElectrostaticProblem } from './problem.js';
import { asWords, Kernel, Run, type Heap } from './records.js';

/** A task holds the nets whose first node lies in one stretch of this many slots. */
const SLOTS_PER_TASK = 4 * BODIES_PER_TASK;
/** A net of this degree or more is rare enough for its run to be looked up in a map. */
const RARE_DEGREE = 32;
/** Of a net that cannot change in length, and so has no record. */
const NONE = -1;

/** Nets of one degree in one task. Two at a time fill the kernel's lanes, pin beside pin. */
interface NetRun {
  readonly task: number;
  readonly degree: number;
  nets: number;
  /** Where its weights and its pins' lanes begin. */
  firstPlace: number;
  firstLane: number;
}

/** The runs, as their nets are met. */
class RunTable {
  readonly runs: NetRun[] = [];
  private readonly common: Int32Array;
  private readonly rare = new Map<number, number>();

  constructor(private readonly taskCount: number) {
    this.common = new Int32Array(RARE_DEGREE * taskCount).fill(NONE);
  }

  indexOf(task: number, degree: number): number {
    const key = degree * this.taskCount + task;
    const known = degree < RARE_DEGREE ? this.common[key] : (this.rare.get(key) ?? NONE);
    if (known !== NONE) return known;
    const index = this.runs.push({ task, degree, nets: 0, firstPlace: 0, firstLane: 0 }) - 1;
    if (degree < RARE_DEGREE) this.common[key] = index;
    else this.rare.set(key, index);
    return index;
  }
}

function slotsOfPins({ netStart, pinNode }: ElectrostaticProblem, slotOf: Int32Array): Int32Array {
  const slots = new Int32Array(netStart[netStart.length - 1]);
  for (let pin = 0; pin < slots.length; pin++) slots[pin] = slotOf[pinNode[pin]];
  return slots;
}

/** Gives each net its run, or NONE, and its rank in that run. */
function sortIntoRuns(
  netStart: Int32Array,
  slots: Int32Array,
  movableCount: number,
  rankOf: Int32Array,
): { runs: NetRun[]; runOf: Int32Array } {
  const table = new RunTable(Math.ceil(movableCount / SLOTS_PER_TASK));
  const runOf = new Int32Array(rankOf.length).fill(NONE);
  for (let net = 0; net < runOf.length; net++) {
    let least = movableCount;
    let most = -1;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      least = Math.min(least, slots[pin]);
      most = Math.max(most, slots[pin]);
    }
    if (least === movableCount || least === most) continue;
    const task = Math.floor(least / SLOTS_PER_TASK);
    runOf[net] = table.indexOf(task, netStart[net + 1] - netStart[net]);
    rankOf[net] = table.runs[runOf[net]].nets++;
  }
  return { runs: table.runs, runOf };
}

function isZero(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) return false;
  return true;
}

/**
 * The nets as the wirelength kernel reads them. A net with no partner stands beside one of no weight,
 * whose pins are on slot 0.
 */
export class NetRecords {
  readonly tasks: TaskSpec[] = [];
  readonly records: Float32Array;
  readonly greatestDegree: number = 0;
  /** From one pair of pins' offsets to the next, in bytes; 0 if all offsets are. */
  readonly offsetStep: number;
  /** In the order of their records. */
  private readonly runs: readonly NetRun[];
  /** For each net its place among the weights, or NONE. */
  private readonly placeOf: Int32Array;
  private readonly weights: Float32Array;
  private readonly pinNodes: Uint32Array;
  private readonly pinOffsets: Float32Array;

  constructor(
    heap: Heap,
    problem: ElectrostaticProblem,
    private readonly bodies: BodyRecords,
    degreePower: number,
  ) {
    const { netStart, pinX, pinY } = problem;
    const slots = slotsOfPins(problem, bodies.slotOf);
    this.placeOf = new Int32Array(netStart.length - 1).fill(NONE);
    const { runs, runOf } = sortIntoRuns(netStart, slots, bodies.movableCount, this.placeOf);
    this.runs = runs.toSorted((a, b) => a.task - b.task);
    let [places, lanes] = [0, 0];
    for (const run of this.runs) {
      const even = run.nets + (run.nets & 1);
      run.firstPlace = places;
      run.firstLane = lanes;
      places += even;
      lanes += even * run.degree;
      this.greatestDegree = Math.max(this.greatestDegree, run.degree);
    }
    this.offsetStep = isZero(pinX) && isZero(pinY) ? 0 : 16;
    this.weights = heap.floats(places);
    this.pinNodes = heap.words(lanes);
    this.pinOffsets = heap.floats(this.offsetStep > 0 ? 2 * lanes : 12);
    this.records = heap.floats(Run.Words * runs.length);
    this.writePins(problem, slots, runs, runOf);
    this.writeRuns(degreePower);
  }

  /** Also turns each net's rank in its run into its place. */
  private writePins(
    { netStart, pinX, pinY }: ElectrostaticProblem,
    slots: Int32Array,
    runs: readonly NetRun[],
    runOf: Int32Array,
  ): void {
    const { placeOf, pinNodes, pinOffsets, offsetStep } = this;
    for (let net = 0; net < runOf.length; net++) {
      if (runOf[net] === NONE) continue;
      const { degree, firstPlace, firstLane } = runs[runOf[net]];
      const rank = placeOf[net];
      placeOf[net] = firstPlace + rank;
      let lane = firstLane + (rank & ~1) * degree + (rank & 1);
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++, lane += 2) {
        pinNodes[lane] = 8 * slots[pin];
        if (offsetStep === 0) continue;
        pinOffsets[2 * lane] = pinX[pin];
        pinOffsets[2 * lane + 1] = pinY[pin];
      }
    }
  }

  private writeRuns(degreePower: number): void {
    const { runs, records, weights, pinNodes, pinOffsets, offsetStep, tasks } = this;
    const words = asWords(records);
    let from = 0;
    runs.forEach(({ task, degree, nets, firstPlace, firstLane }, index) => {
      const at = index * Run.Words;
      words[at + Run.Degree] = degree;
      records[at + Run.Smoothing] = (degree / 2) ** degreePower;
      words[at + Run.Weights] = weights.byteOffset + 4 * firstPlace;
      words[at + Run.End] = weights.byteOffset + 4 * (firstPlace + nets);
      words[at + Run.PinNodes] = pinNodes.byteOffset + 4 * firstLane;
      words[at + Run.PinOffsets] = pinOffsets.byteOffset + (offsetStep * firstLane) / 2;
      if (runs[index + 1]?.task === task) return;
      tasks.push({ kernel: Kernel.PullNets, from, to: index + 1 });
      from = index + 1;
    });
  }

  /** Sets the nets' weights, and their sums on each body. */
  weigh(netWeight: Float64Array): void {
    const { placeOf, weights, pinNodes } = this;
    const { pinWeights, movableCount } = this.bodies;
    for (let net = 0; net < placeOf.length; net++)
      if (placeOf[net] !== NONE) weights[placeOf[net]] = netWeight[net];
    pinWeights.fill(0);
    for (const { degree, nets, firstPlace, firstLane } of this.runs) {
      for (let place = firstPlace, lane = firstLane; place < firstPlace + nets; place += 2) {
        for (const end = lane + 2 * degree; lane < end; lane++) {
          const slot = pinNodes[lane] >>> 3;
          if (slot < movableCount) pinWeights[slot] += weights[place + (lane & 1)];
        }
      }
    }
  }
}
