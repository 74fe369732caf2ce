import { StageError } from 'placeflow/core';
import type { Signals } from '../signals.js';

/** What is found for each net: its wire and load, its slews and arrivals, or its required times. */
export type Work = 'load' | 'arrive' | 'require';

/** Nets that do not depend on each other. Threads claim them a chunk at a time. */
export interface Batch {
  readonly work: Work;
  readonly nets: Int32Array;
  readonly chunk: number;
  /** Shared: the nets claimed, the nets finished, and whether any failed. */
  readonly counts: Int32Array;
}

const [CLAIMED, FINISHED, FAILED] = [0, 1, 2];

/** A chunk takes a millisecond, so a thread that has held one for this long is gone. */
const PATIENCE_SECONDS = 120;

export function newBatch(work: Work, nets: Int32Array, chunk: number): Batch {
  const counts = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  return { work, nets, chunk, counts };
}

export function workOn(signals: Signals, work: Work, nets: Int32Array): void {
  if (work === 'load') for (let i = 0; i < nets.length; i++) signals.loadAfresh(nets[i]);
  else if (work === 'arrive') for (let i = 0; i < nets.length; i++) signals.arrive(nets[i]);
  else for (let i = 0; i < nets.length; i++) signals.require(nets[i]);
}

export function isClaimed({ nets, counts }: Batch): boolean {
  return Atomics.load(counts, CLAIMED) >= nets.length;
}

/** Works on chunks until none is left, and returns the count of their nets. */
export function takePart(signals: Signals, { work, nets, chunk, counts }: Batch): number {
  let taken = 0;
  signals.times.isPinned = true;
  for (let from; (from = Atomics.add(counts, CLAIMED, chunk)) < nets.length;) {
    const part = nets.subarray(from, from + chunk);
    try {
      workOn(signals, work, part);
    } catch {
      // The timer's own thread repeats the batch alone: it can then make room, or meets the error itself.
      Atomics.store(counts, FAILED, 1);
    }
    taken += part.length;
    Atomics.add(counts, FINISHED, part.length);
    Atomics.notify(counts, FINISHED);
  }
  signals.times.isPinned = false;
  return taken;
}

/** Waits for the other threads' last chunks, and tells if every chunk succeeded. */
export function finish({ nets, counts }: Batch): boolean {
  for (let seconds = 0, done; (done = Atomics.load(counts, FINISHED)) < nets.length;) {
    if (Atomics.wait(counts, FINISHED, done, 1000) === 'timed-out' && ++seconds > PATIENCE_SECONDS)
      throw new StageError('a thread of the timer has stopped; run again with --jobs 1');
  }
  return Atomics.load(counts, FAILED) === 0;
}
