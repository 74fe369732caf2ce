// The layout of the records in assembly/records.ts, where each field is described. Every field is
// one 32-bit word, in this order: an integer or address (`word`) or a `float`.
import { InputError } from 'placeflow/core';

type Layout = Readonly<Record<string, 'word' | 'float'>>;

export const SYSTEM = {
  threads: 'word',
  positions: 'word',
  majors: 'word',
  slopes: 'word',
  lows: 'word',
  highs: 'word',
  footprints: 'word',
  densities: 'word',
  charges: 'word',
  pinWeights: 'word',
  pulls: 'word',
  pullBytes: 'word',
  pullScale: 'float',
  scratch: 'word',
  scratchBytes: 'word',
  runs: 'word',
  offsetStep: 'word',
  gamma: 'float',
  pinCurvature: 'float',
  stepLength: 'float',
  momentum: 'float',
  weightX: 'float',
  weightY: 'float',
  extraGradients: 'word',
  extraCurvatures: 'word',
} as const;

export const FIELD = {
  left: 'float',
  bottom: 'float',
  scaleX: 'float',
  scaleY: 'float',
  columns: 'word',
  rows: 'word',
  rowBytes: 'word',
  gridBytes: 'word',
  lambda: 'float',
  rowPitch: 'float',
  rowPull: 'float',
  stiffnessX: 'float',
  charges: 'word',
  marks: 'word',
  markBytes: 'word',
  capacity: 'word',
  potential: 'word',
  eigenvalues: 'word',
  turns: 'word',
} as const;

export const JOB = { system: 'word', tasks: 'word', count: 'word' } as const;

// These come in thousands, so they are written by word offset.
export const Run = {
  Degree: 0,
  Smoothing: 1,
  Weights: 2,
  End: 3,
  PinNodes: 4,
  PinOffsets: 5,
  Words: 6,
} as const;
export const Task = { Kernel: 1, Field: 2, From: 3, To: 4, Sum: 5, Words: 16 } as const;

export const Kernel = {
  MoveCells: 0,
  MoveFillers: 1,
  PullNets: 2,
  Analyse: 3,
  Solve: 4,
  Synthesise: 5,
  Gather: 6,
} as const;

const CACHE_LINE = 64;
/** The address of the board at which threads meet. The compiler keeps its constants below it. */
export const BOARD = 4096;
const FIRST_BLOCK = BOARD + CACHE_LINE;
const PAGE = 65536;

/** The kernels' shared memory. Blocks start as zeros, and are all taken back at once. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: PAGE, shared: true });
  private top = FIRST_BLOCK;

  clear(): void {
    new Uint8Array(this.memory.buffer, 0, this.top).fill(0, FIRST_BLOCK);
    this.top = FIRST_BLOCK;
  }

  /** Every block starts a cache line of its own. */
  allocate(bytes: number): number {
    const address = this.top;
    this.top += wholeLines(bytes);
    const missing = this.top + CACHE_LINE - this.memory.buffer.byteLength;
    if (this.top + CACHE_LINE > PAGE * PAGE)
      throw new InputError(
        'the design needs more than the 4 GB that global placement can address; place it in parts',
      );
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    return address;
  }

  floats(count: number): Float32Array {
    const address = this.allocate(count * 4);
    return new Float32Array(this.memory.buffer, address, count);
  }

  words(count: number): Uint32Array {
    return asWords(this.floats(count));
  }
}

export function wholeLines(bytes: number): number {
  return Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
}

export function asWords(floats: Float32Array): Uint32Array {
  return new Uint32Array(floats.buffer, floats.byteOffset, floats.length);
}

/** One record on the heap. */
export class Struct<L extends Layout> {
  readonly address: number;
  private readonly names: (keyof L)[];
  private readonly views: { float: Float32Array; word: Uint32Array };

  constructor(
    heap: Heap,
    private readonly layout: L,
    values: { [Name in keyof L]?: number },
  ) {
    this.names = Object.keys(layout);
    const float = heap.floats(this.names.length);
    this.views = { float, word: asWords(float) };
    this.address = float.byteOffset;
    for (const name of this.names) this.set(name, values[name] ?? 0);
  }

  set(name: keyof L, value: number): void {
    this.views[this.layout[name]][this.names.indexOf(name)] = value;
  }
}
