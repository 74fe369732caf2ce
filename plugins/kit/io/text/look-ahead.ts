import { NAMES_AT_ONCE, type NameSet } from 'placeflow/core';
import type { Words } from './words.js';

/** After so many rounds with no new name the set is taken to be whole, and worth a copy for another thread. */
const SETTLED_ROUNDS = 32;

const hashes = new Int32Array(NAMES_AT_ONCE);

/**
 * Fetches the names that a reader is about to look up in a set. It knows them by what they follow,
 * such as a parenthesis or a line's end: the same as the words that were looked up lately.
 */
export class LookAhead {
  /** By a word's lead, the last round in which such a word was looked up. */
  private readonly askedIn = new Int32Array(256);
  private round = 2;
  /** The set's size, and the round since which it has had that. */
  private count = 0;
  private since = 0;
  private words?: Words;
  /** Counting all of `words` so far, the first that has not been fetched. */
  private end = 0;

  constructor(private readonly set: NameSet) {}

  /** Before each look-up. `word` counts those of the present text. */
  reach(words: Words, word: number): void {
    this.askedIn[words.split.leads[word]] = this.round;
    if (words.passed + word >= this.end || words !== this.words) this.fetchFrom(words, word);
  }

  private fetchFrom(words: Words, first: number): void {
    const { askedIn } = this;
    const { leads, signs, hashes: all, wordCount } = words.split;
    const lately = this.round++ - 1;
    let count = 0;
    let word = first;
    for (; word < wordCount && count < NAMES_AT_ONCE; word++)
      if (askedIn[leads[word]] >= lately && signs[word] === 0) hashes[count++] = all[word];
    this.set.prefetch(hashes, count);
    if (this.count !== this.set.count || this.words !== words)
      [this.count, this.since] = [this.set.count, this.round];
    if ((this.round - this.since + 1) % SETTLED_ROUNDS === 0)
      words.split.delegate?.(
        this.set,
        Uint8Array.from(askedIn, (round) => Number(round >= this.since)),
      );
    this.words = words;
    this.end = words.passed + word;
  }
}
