import { MessageChannel, Worker } from 'node:worker_threads';
import { packageFile, type InputFile, type NameSet } from 'placeflow/core';
import { kernelModule } from '../../numeric/kernels/load-kernel.js';
import { claim, POSTED, RING_SIZE, State, type LookUps, type SplitBoard } from './split-board.js';
import { SplitText, USUAL_LENGTH } from './split-text.js';
import type { Alphabet } from './syntax.js';

/** A thread takes about as long to start as this much text takes to split. */
const LEAST_BYTES = 2 ** 23;

/** Splits texts on a second thread, a few ahead of the one that reads their words, and can look names up there too. */
export class SplitAhead {
  private readonly ring: SplitText[];
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * (RING_SIZE + 1)));
  private readonly channel = new MessageChannel();
  private sent?: NameSet;
  private posted = 0;
  private taken = 0;
  private failed = false;

  /** `use` gets the texts in their order, on this thread. Call `finish` in any case. */
  constructor(
    private readonly alphabet: Alphabet,
    private readonly use: (split: SplitText) => void,
  ) {
    this.ring = Array.from({ length: RING_SIZE }, () => SplitText.of('', alphabet));
    for (const split of this.ring) split.delegate = (names, leads) => this.send(names, leads);
    const { port2: port } = this.channel;
    const workerData: SplitBoard = {
      module: kernelModule('words'),
      ring: this.ring.map(({ arrays }) => arrays),
      board: this.board,
      port,
    };
    // This thread splits whatever the other has not begun, so it does not matter if that cannot start.
    new Worker(packageFile('dist/workers/split.worker.js'), {
      workerData,
      transferList: [port],
      execArgv: [],
    })
      .on('error', () => undefined)
      .unref();
  }

  /** Whether the file is large enough to pay for a thread's start, and may have one. */
  static suits({ threads = 1, size = 0 }: InputFile): boolean {
    return threads > 1 && size >= LEAST_BYTES;
  }

  post(text: string): void {
    if (text.length > USUAL_LENGTH) return this.takeAlone(text);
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
      this.drain();
    } finally {
      this.stop();
    }
  }

  private stop(): void {
    Atomics.store(this.board, POSTED, -1);
    Atomics.notify(this.board, POSTED);
    this.channel.port1.close();
    this.ring.forEach((split, place) => {
      if (!claim(this.board, place)) this.waitFor(place);
      split[Symbol.dispose]();
    });
  }

  private send(names: NameSet, leads: Uint8Array): void {
    if (this.sent) return;
    this.sent = names;
    this.channel.port1.postMessage({ names: names.share(), leads } satisfies LookUps);
  }

  private drain(): void {
    while (this.taken < this.posted && !this.failed) this.take();
  }

  private take(): void {
    const place = this.taken++ % RING_SIZE;
    // Rather than wait for the other thread, this one splits the texts that would come to it last.
    for (let turn = this.posted - 1; turn >= this.taken && this.isTaken(place); turn--)
      this.splitHere(turn % RING_SIZE);
    this.splitHere(place);
    this.waitFor(place);
    if (Atomics.load(this.board, place) === State.LookedUp) this.ring[place].foundIn = this.sent;
    this.failed = true;
    this.use(this.ring[place]);
    this.failed = false;
  }

  /** A text that does not fit the ring. */
  private takeAlone(text: string): void {
    this.drain();
    using split = SplitText.of(text, this.alphabet);
    split.split();
    this.use(split);
  }

  private splitHere(place: number): void {
    if (!claim(this.board, place)) return;
    this.ring[place].split();
    Atomics.store(this.board, place, State.Done);
  }

  private isTaken(place: number): boolean {
    return Atomics.load(this.board, place) === State.Taken;
  }

  private waitFor(place: number): void {
    while (this.isTaken(place)) Atomics.wait(this.board, place, State.Taken);
  }
}
