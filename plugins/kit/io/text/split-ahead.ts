import { Worker } from 'node:worker_threads';
import { packageFile, type InputFile } from 'placeflow/core';
import { kernelModule } from '../../numeric/kernels/load-kernel.js';
import { claim, POSTED, RING_SIZE, State, type SplitBoard } from './split-board.js';
import { SplitText } from './split-text.js';
import type { Alphabet } from './syntax.js';

/** Splits texts on a second thread, a few ahead of the one that reads their words. */
export class SplitAhead {
  private readonly ring: SplitText[];
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * (RING_SIZE + 1)));
  private posted = 0;
  private taken = 0;
  private failed = false;

  /** `use` gets the texts in their order, on this thread. Call `finish` in any case. */
  constructor(
    private readonly alphabet: Alphabet,
    private readonly use: (split: SplitText) => void,
  ) {
    this.ring = Array.from({ length: RING_SIZE }, () => SplitText.of('', alphabet));
    const workerData: SplitBoard = {
      module: kernelModule('words'),
      memories: this.ring.map(({ memory }) => memory),
      board: this.board,
    };
    // This thread splits whatever the other has not begun, so it does not matter if that cannot start.
    new Worker(packageFile('dist/workers/split.worker.js'), { workerData, execArgv: [] })
      .on('error', () => undefined)
      .unref();
  }

  /** Whether the file is large enough to pay for a thread's start, and may have one. */
  static suits({ threads = 1, size = 0 }: InputFile): boolean {
    return threads > 1 && size >= 2 ** 23;
  }

  post(text: string): void {
    if (this.posted - this.taken === RING_SIZE) this.take();
    const place = this.posted++ % RING_SIZE;
    this.ring[place].load(text, this.alphabet);
    Atomics.store(this.board, place, State.Waiting);
    Atomics.store(this.board, POSTED, this.posted);
    Atomics.notify(this.board, POSTED);
  }

  /** Uses all that has been posted, unless `use` has thrown, and ends the thread. */
  finish(): void {
    try {
      while (this.taken < this.posted && !this.failed) this.take();
    } finally {
      this.stop();
    }
  }

  private stop(): void {
    Atomics.store(this.board, POSTED, -1);
    Atomics.notify(this.board, POSTED);
    this.ring.forEach((split, place) => {
      if (!claim(this.board, place)) this.waitFor(place);
      split.release();
    });
  }

  private take(): void {
    const place = this.taken++ % RING_SIZE;
    if (claim(this.board, place)) {
      this.ring[place].split();
      Atomics.store(this.board, place, State.Done);
    } else this.waitFor(place);
    this.failed = true;
    this.use(this.ring[place]);
    this.failed = false;
  }

  private waitFor(place: number): void {
    while (Atomics.load(this.board, place) === State.Taken)
      Atomics.wait(this.board, place, State.Taken);
  }
}
