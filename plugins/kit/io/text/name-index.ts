import {
  hashName,
  nameAt,
  NameSet,
  numberNames,
  unpackNames,
  type NameTable,
} from 'placeflow/core';
import { LookAhead } from './look-ahead.js';
import type { Words } from './words.js';

/** So few names stay in the processor's cache, with their table. */
const CACHED_NAMES = 8192;

const encoder = new TextEncoder();
let scratch = new Uint8Array(256);

/** Leaves the name in `scratch` as UTF-8, and returns its size. */
function encode(name: string): number {
  if (scratch.length < 3 * name.length) scratch = new Uint8Array(6 * name.length);
  const bytes = scratch;
  let codes = 0;
  for (let at = 0; at < name.length; at++) codes |= bytes[at] = name.charCodeAt(at);
  return codes < 128 ? name.length : encoder.encodeInto(name, bytes).written;
}

/**
 * Numbers names in the order in which they come. It finds a word where it stands in the text,
 * which is several times faster than cutting it out to ask a `Map`.
 */
export class NameIndex {
  private readonly set = new NameSet();
  private strings?: string[];
  private ahead?: LookAhead;
  /** What `find` gave last, and how many in a row followed the one before, as in a second list of the names. */
  private last = -1;
  private inOrder = 0;

  get count(): number {
    return this.set.count;
  }

  /** All the names. They become strings when this is first read, which `at` and `table` avoid. */
  get names(): string[] {
    return (this.strings ??= unpackNames(this.table()));
  }

  /** The name with this number. */
  at(number: number): string {
    return this.strings?.[number] ?? this.set.at(number);
  }

  /** All the names, packed. */
  table(): NameTable {
    return this.set.table();
  }

  /** The name's number, or -1. */
  get(name: string): number {
    const size = encode(name);
    return this.set.find(scratch, 0, size, hashName(scratch, 0, size));
  }

  /** The number of the name that is word `index`, or -1. */
  find(words: Words, index: number): number {
    if (index >= words.count) return -1;
    const { codes, starts, ends, hashes } = words.split;
    const word = words.first + index;
    if (hashes[word] === 0) return this.get(words.at(index));
    const { set } = this;
    if (set.count <= CACHED_NAMES) return set.find(codes, starts[word], ends[word], hashes[word]);
    const { foundIn, numbers } = words.split;
    if (foundIn === set && numbers[word] >= 0) return numbers[word];
    if (this.inOrder > 1 && set.is(this.last + 1, codes, starts[word], ends[word]))
      return ++this.last;
    (this.ahead ??= new LookAhead(set)).reach(words, word);
    const number = set.find(codes, starts[word], ends[word], hashes[word]);
    this.inOrder = number === this.last + 1 ? this.inOrder + 1 : 0;
    return (this.last = number);
  }

  /** The number of the new name, or -1 if it is already there. */
  add(name: string): number {
    const { count } = this;
    return this.numberOf(name) === count ? count : -1;
  }

  /** As `add`, of the name that is word `index`. */
  addWord(words: Words, index: number): number {
    const { count } = this;
    return this.numberOfWord(words, index) === count ? count : -1;
  }

  /** The name's number, which is a new one if the name is. */
  numberOf(name: string): number {
    const size = encode(name);
    const number = this.set.numberOf(scratch, 0, size, hashName(scratch, 0, size));
    if (number === this.strings?.length) this.strings.push(name);
    return number;
  }

  /** As `numberOf` for each name of a table, and faster. `repeated` hears of each that is there already. */
  numbersOf(table: NameTable, repeated?: (entry: number) => void): Int32Array {
    const numbers = numberNames(table, this.set, repeated);
    const { strings } = this;
    while (strings && strings.length < this.count) strings.push(this.set.at(strings.length));
    return numbers;
  }

  /** As `numberOf`, of the name that is word `index`. */
  numberOfWord(words: Words, index: number): number {
    const { codes, starts, ends, hashes } = words.split;
    const word = words.first + index;
    if (index >= words.count || hashes[word] === 0) return this.numberOf(words.at(index));
    const { set } = this;
    if (set.count > CACHED_NAMES) (this.ahead ??= new LookAhead(set)).reach(words, word);
    const number = set.numberOf(codes, starts[word], ends[word], hashes[word]);
    if (number === this.strings?.length) this.strings.push(words.at(index));
    return number;
  }
}

/** Hands out names that differ from each other, by numbering those that are taken. */
export class UniqueNames {
  private readonly taken = new NameIndex();
  /** The last number that each name was given, where it was wanted again. */
  private readonly numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    for (const name of taken) this.taken.add(name);
  }

  has(name: string): boolean {
    return this.taken.get(name) >= 0;
  }

  claim(wanted: string): string {
    if (this.taken.add(wanted) >= 0) return wanted;
    let number = this.numbers.get(wanted) ?? 0;
    while (this.taken.add(`${wanted}_${++number}`) < 0);
    this.numbers.set(wanted, number);
    return `${wanted}_${number}`;
  }

  /** As `claim` for each name in turn, and faster. */
  claimAll(wanted: NameTable): NameTable {
    const first = this.taken.count;
    this.taken.numbersOf(wanted, (entry) => this.claim(nameAt(wanted, entry)));
    const { bytes, start } = this.taken.table();
    if (first === 0) return { bytes, start };
    const offset = start[first];
    return { bytes: bytes.slice(offset), start: start.subarray(first).map((at) => at - offset) };
  }
}
