import { Worker } from 'node:worker_threads';
import { packageFile } from 'placeflow/core';
import type { LogicDesign } from '../../logic/circuit/circuit.js';
import type { WireOptions } from '../wire-load.js';
import type { Batch } from './batch.js';
import type { SharedState } from './shared-state.js';

/** What timer.worker.ts is told, about the timer of this number. */
export type Order = { readonly timer: number } & (
  | { readonly type: 'open'; readonly design: LogicDesign; readonly options: WireOptions }
  | { readonly type: 'work'; readonly side: number; readonly state: SharedState; batch: Batch }
  | { readonly type: 'close' }
);

/** All timers of a thread use the same helpers, so that several corners keep no more of them busy. */
const workers: Worker[] = [];
const open = new Set<number>();
let timerCount = 0;

/** A timer has no end that its user must call. */
const forgotten = new FinalizationRegistry(close);

function close(timer: number): void {
  if (!open.delete(timer)) return;
  if (open.size === 0) for (const worker of workers.splice(0)) void worker.terminate();
  for (const worker of workers) worker.postMessage({ timer, type: 'close' } satisfies Order);
}

function startWorker(): Worker {
  const worker = new Worker(packageFile('dist/workers/timer.worker.js'), { execArgv: [] });
  // Nobody waits for a helper, so the others take the share of one that cannot start.
  worker.on('error', () => undefined).unref();
  return worker;
}

/** Threads that each set up a copy of one timer, while that does so itself. */
export class Helpers {
  private readonly timer = timerCount++;

  constructor(
    readonly count: number,
    design: LogicDesign,
    { wires, wireCapacitance, wireResistance, parasitics }: WireOptions,
  ) {
    while (workers.length < count) workers.push(startWorker());
    open.add(this.timer);
    forgotten.register(this, this.timer);
    const { netlist, library, constraints, declarations, placement, platform } = design;
    const logic = { ...design.logic, corners: undefined };
    this.tell(count, {
      timer: this.timer,
      type: 'open',
      design: { netlist, library, logic, constraints, declarations, placement, platform },
      options: {
        wires,
        wireCapacitance,
        wireResistance,
        parasitics: parasitics ?? design.parasitics,
      },
    });
  }

  /** Those that are ready in time take part. */
  offer(batch: Batch, side: number, state: SharedState): void {
    const chunks = Math.ceil(batch.nets.length / batch.chunk);
    const order: Order = { timer: this.timer, type: 'work', side, state, batch };
    this.tell(Math.min(this.count, chunks - 1), order);
  }

  close(): void {
    close(this.timer);
  }

  private tell(count: number, order: Order): void {
    for (const worker of workers.slice(0, count)) worker.postMessage(order);
  }
}
