import { Worker } from 'node:worker_threads';
import { packageFile } from 'placeflow/core';
import { kernelModule } from '../../numeric/kernels/load-kernel.js';
import { asWords, BOARD, Heap, JOB, Struct, Task } from './records.js';

/** The exports of assembly/electrostatic.kernel.ts. */
export interface Kernels {
  runJob(board: number, job: number): void;
  serve(board: number, thread: number, seen: number): number;
  withdraw(board: number): void;
  stop(board: number): void;
}

export interface HelperThread {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: number;
  readonly thread: number;
}

export interface TaskSpec {
  readonly kernel: number;
  readonly field?: number;
  readonly from: number;
  readonly to: number;
}

/** Tasks that may run at the same time. */
export class Job {
  readonly address: number;
  private readonly tasks: Float32Array;

  constructor(
    heap: Heap,
    system: number,
    private readonly specs: readonly TaskSpec[],
  ) {
    this.tasks = heap.floats(Task.Words * specs.length);
    const words = asWords(this.tasks);
    specs.forEach(({ kernel, field = 0, from, to }, task) => {
      words[task * Task.Words + Task.Kernel] = kernel;
      words[task * Task.Words + Task.Field] = field;
      words[task * Task.Words + Task.From] = from;
      words[task * Task.Words + Task.To] = to;
    });
    const record = { system, tasks: words.byteOffset, count: specs.length };
    this.address = new Struct(heap, JOB, record).address;
  }

  /** What the tasks returned, or those of one kernel and field, summed in a fixed order. */
  sum(kernel?: number, field?: number): number {
    const { specs, tasks } = this;
    let sum = 0;
    for (let task = 0; task < specs.length; task++) {
      if (kernel === undefined || (specs[task].kernel === kernel && specs[task].field === field))
        sum += tasks[task * Task.Words + Task.Sum];
    }
    return sum;
  }
}

/** Cuts the range of a task into pieces of at most `size`. */
export function split(task: TaskSpec, size: number): TaskSpec[] {
  const pieces: TaskSpec[] = [];
  for (let from = task.from; from < task.to; from += size)
    pieces.push({ ...task, from, to: Math.min(task.to, from + size) });
  return pieces;
}

/** The threads that run the kernels, and their memory. The calling thread is the first of them. */
export class KernelThreads {
  private readonly heap = new Heap();
  private readonly module = kernelModule('electrostatic');
  private readonly kernels: Kernels;
  private size = 1;

  /** Stop them after use. */
  constructor(private readonly mostThreads: number) {
    const { memory } = this.heap;
    this.kernels = new WebAssembly.Instance(this.module, { env: { memory } })
      .exports as unknown as Kernels;
  }

  /** The heap, for a new system in place of the last. */
  emptyHeap(): Heap {
    this.kernels.withdraw(BOARD);
    this.heap.clear();
    return this.heap;
  }

  /** Starts threads until there are as many as wanted, or allowed, and returns that number. */
  start(wanted: number): number {
    const threads = Math.min(wanted, this.mostThreads);
    for (; this.size < threads; this.size++) {
      const workerData: HelperThread = {
        module: this.module,
        memory: this.heap.memory,
        board: BOARD,
        thread: this.size,
      };
      const worker = new Worker(packageFile('dist/workers/electrostatic.worker.js'), {
        workerData,
        execArgv: [],
      });
      // The others take the share of a thread that cannot start.
      worker.on('error', () => undefined).unref();
    }
    return threads;
  }

  run(job: Job): void {
    this.kernels.runJob(BOARD, job.address);
  }

  stop(): void {
    this.kernels.stop(BOARD);
  }
}
