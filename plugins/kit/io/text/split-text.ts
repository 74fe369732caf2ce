import type { NameSet } from 'placeflow/core';
import { kernelModule } from '../../numeric/kernels/load-kernel.js';
import type { SplitArrays } from './split-board.js';
import type { Alphabet } from './syntax.js';

export const MAX_RECORD_WORDS = 30_000_000;
/** In `records`: the number of the word after its last, its `from` and `to`, and the lines before its first word. */
export const RECORD_SIZE = 4;

// The kernel's memory, as in assembly/words.kernel.ts.
const [JOB, CLASSES, CODES] = [64, 256, 512];
const [WORD_COUNT, RECORD_COUNT] = [11, 12];
const PAGE_BYTES = 65536;
export const USUAL_LENGTH = 2 ** 17;
const MOST_SPARE = 16;

const spare: SplitText[] = [];

/** A piece of text and its words, in memory that another thread can work on. */
export class SplitText {
  readonly memory = new WebAssembly.Memory({
    initial: 1,
    maximum: 2 ** 32 / PAGE_BYTES,
    shared: true,
  });
  /** Finds the words of what was loaded. */
  readonly split = new WebAssembly.Instance(kernelModule('words'), { env: { memory: this.memory } })
    .exports.split as () => void;
  text = '';
  /** A byte for each character: its code, if that is ASCII. */
  codes!: Uint8Array;
  /** For each word its bounds, its `hashName` (0 unless it is unquoted ASCII), and its value (NaN unless a plain decimal). */
  starts!: Int32Array;
  ends!: Int32Array;
  hashes!: Int32Array;
  values!: Float64Array;
  /** The code of a word of one ASCII character, and else 0. */
  signs!: Uint8Array;
  /** The last character of the word before, or a line's end. */
  leads!: Uint8Array;
  /** Each word's number among `foundIn`, or -1 where that is not known. */
  numbers!: Int32Array;
  /** The names in which the thread that split it has looked words up, if it has. */
  foundIn?: NameSet;
  /** Asks that thread, if there is one, to look up the words with these leads from now on. */
  delegate?: (names: NameSet, leads: Uint8Array) => void;
  /** After the whole records comes one for the rest of the text, whose `to` is the number of lines before it. */
  records!: Int32Array;
  private readonly job = new Int32Array(this.memory.buffer, JOB, RECORD_COUNT + 1);
  private capacity = -1;

  /** One that is not in use, with this text loaded. */
  static of(text: string, alphabet: Alphabet): SplitText {
    return (spare.pop() ?? new SplitText()).load(text, alphabet);
  }

  get wordCount(): number {
    return this.job[WORD_COUNT];
  }

  get recordCount(): number {
    return this.job[RECORD_COUNT];
  }

  /** Its arrays, while it holds no more than a usual text. */
  get arrays(): SplitArrays {
    const { memory, codes, starts, ends, hashes, leads, numbers, job } = this;
    return {
      memory,
      codes,
      starts,
      ends,
      hashes,
      leads,
      numbers,
      wordCount: job.subarray(WORD_COUNT),
    };
  }

  /** Whether it stopped before the end of the text, for want of room. */
  get isFull(): boolean {
    return this.wordCount === this.starts.length;
  }

  load(text: string, alphabet: Alphabet): this {
    if (text.length > this.capacity) this.layOut(Math.max(USUAL_LENGTH, text.length));
    const { buffer } = this.memory;
    const { statements = false, continuation = false } = alphabet.syntax;
    this.text = text;
    this.foundIn = undefined;
    this.job.set([text.length, Number(statements), Number(continuation)]);
    new Uint8Array(buffer).set(alphabet.classes, CLASSES);
    alphabet.encode(text, Buffer.from(buffer, CODES, text.length));
    this.codes[text.length] = '\n'.charCodeAt(0);
    return this;
  }

  /** Lets `of` use it again. Memory cannot shrink, so one that has grown is left to the collector. */
  [Symbol.dispose](): void {
    this.text = '';
    this.foundIn = this.delegate = undefined;
    if (this.capacity === USUAL_LENGTH && spare.length < MOST_SPARE) spare.push(this);
  }

  /** Makes room for a text of nothing but words. Pages that stay unused cost nothing. */
  private layOut(capacity: number): void {
    const room = Math.min(capacity, MAX_RECORD_WORDS) + 1;
    const values = CODES + 8 * Math.ceil(capacity / 8 + 1);
    const [starts, ends, hashes, numbers, records, signs, leads, size] = [
      8, 12, 16, 20, 24, 40, 41, 42,
    ].map((bytes) => values + bytes * room);
    this.memory.grow(Math.ceil((size - this.memory.buffer.byteLength) / PAGE_BYTES));
    const { buffer } = this.memory;
    this.job.set([0, 0, 0, room, values, starts, ends, hashes, records, signs, leads]);
    this.capacity = capacity;
    this.codes = new Uint8Array(buffer, CODES, values - CODES);
    this.values = new Float64Array(buffer, values, room);
    this.starts = new Int32Array(buffer, starts, room);
    this.ends = new Int32Array(buffer, ends, room);
    this.hashes = new Int32Array(buffer, hashes, room);
    this.numbers = new Int32Array(buffer, numbers, room);
    this.signs = new Uint8Array(buffer, signs, room);
    this.leads = new Uint8Array(buffer, leads, room);
    this.records = new Int32Array(buffer, records, RECORD_SIZE * room);
  }
}
