import type { InputError, InputFile } from 'placeflow/core';
import type { SplitText } from './split-text.js';

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

/** A decimal number, or NaN. Unlike `Number` it takes no empty text, hexadecimal or infinity. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** A word for a message: quoted, and cut if it is long. */
export function quoted(word: string): string {
  return JSON.stringify(word.length > 80 ? `${word.slice(0, 80)}…` : word);
}

/**
 * The words of one record, as places in `text`, so that no string is made until one is asked for.
 * A scanner fills the same object for every record: copy what you keep.
 */
export class Words {
  text = '';
  count = 0;
  /** The line of the first word. */
  line = 1;
  /** The record is text[from] up to text[to], with the space and comments before it. */
  from = 0;
  to = 0;
  /** @internal All the words of `text`, and the place of word 0 among them. */
  split!: SplitText;
  /** @internal */
  first = 0;
  /** @internal The words before those of `text`. */
  passed = 0;
  /** @internal The characters of its first line that come before `text`. */
  indent = 0;
  private readonly bounds = { start: [] as number[], end: [] as number[] };
  /** Whether `bounds` are this record's. Most records never need them. */
  private bounded = false;

  constructor(private readonly file: Pick<InputFile, 'error'>) {}

  /** Word i is text[start[i]] up to text[end[i]]. */
  get start(): number[] {
    if (!this.bounded) this.findBounds();
    return this.bounds.start;
  }

  get end(): number[] {
    if (!this.bounded) this.findBounds();
    return this.bounds.end;
  }

  /** @internal For the scanner: the text that the next records lie in. */
  begin(split: SplitText): void {
    this.split = split;
    this.text = split.text;
    this.passed += this.first + this.count;
    this.first = this.count = 0;
  }

  /** @internal For the scanner: moves on to the record that ends before word `last` of the text. */
  advance(last: number, from: number, to: number): void {
    this.first += this.count;
    this.count = last - this.first;
    this.bounded = false;
    this.from = from;
    this.to = to;
  }

  /** The word, or '' past the last. */
  at(index: number): string {
    if (index >= this.count) return '';
    if (this.bounded) return this.text.slice(this.bounds.start[index], this.bounds.end[index]);
    return this.text.slice(
      this.split.starts[this.first + index],
      this.split.ends[this.first + index],
    );
  }

  /** A word that must be there; `what` names it in the message. */
  word(index: number, what: string): string {
    if (index >= this.count) throw this.expected(what, index);
    return this.at(index);
  }

  /** All the words from `first` on. */
  rest(first = 0): string[] {
    const words: string[] = [];
    for (let index = first; index < this.count; index++) words.push(this.at(index));
    return words;
  }

  /** The code of a word that is one ASCII character, and else 0. It is the fastest test of a word. */
  sign(index: number): number {
    return index < this.count ? this.split.signs[this.first + index] : 0;
  }

  /** Whether the word, in any case, is `keyword`, which is given in capitals. */
  is(index: number, keyword: string): boolean {
    if (index >= this.count || index < 0) return false;
    const { starts, ends } = this.split;
    const word = this.first + index;
    return ends[word] - starts[word] === keyword.length && this.spells(starts[word], keyword);
  }

  /** Whether the word starts with this ASCII character. */
  startsWith(index: number, character: string): boolean {
    const { codes, starts } = this.split;
    return index < this.count && codes[starts[this.first + index]] === character.charCodeAt(0);
  }

  /** Which of the keywords the word is, or -1. */
  among(index: number, keywords: readonly string[]): number {
    for (let at = 0; at < keywords.length; at++) if (this.is(index, keywords[at])) return at;
    return -1;
  }

  /** The place of the keyword at or after `first`, or -1. */
  find(keyword: string, first = 0): number {
    for (let index = first; index < this.count; index++) if (this.is(index, keyword)) return index;
    return -1;
  }

  number(index: number, what: string): number {
    if (index >= this.count) throw this.expected(what, index);
    const plain = this.split.values[this.first + index];
    if (!Number.isNaN(plain)) return plain;
    const value = parseDecimal(this.at(index));
    if (Number.isNaN(value)) throw this.expected(what, index);
    return value;
  }

  /** A whole number from `least` to `most`. */
  integer(index: number, what: string, least = 0, most = 2 ** 31 - 1): number {
    const value = this.number(index, what);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.expected(`${what}, a whole number from ${least} to ${most}`, index);
  }

  expected(what: string, index: number): InputError {
    const found = index < this.count ? quoted(this.at(index)) : 'nothing more';
    return this.error(`expected ${what}, but found ${found}`, index);
  }

  lineOf(index: number): number {
    let line = this.line;
    for (let at = this.start[0]; at < this.start[index]; at++) if (this.text[at] === '\n') line++;
    return line;
  }

  /** An error at the line and column of a word, ready to throw. */
  error(message: string, index = 0): InputError {
    const word = Math.max(0, Math.min(index, this.count - 1));
    return this.file.error(message, this.lineOf(word), this.columnAt(this.start[word]));
  }

  /** @internal The column of a place in `text`, from 1. */
  columnAt(at: number): number {
    const newline = at === 0 ? -1 : this.text.lastIndexOf('\n', at - 1);
    return at - newline + (newline < 0 ? this.indent : 0);
  }

  private spells(start: number, keyword: string): boolean {
    const { codes } = this.split;
    for (let at = 0; at < keyword.length; at++) {
      let code = codes[start + at];
      if (code >= 97) code = code <= 122 ? code - 32 : this.text.charCodeAt(start + at);
      if (code !== keyword.charCodeAt(at)) return false;
    }
    return true;
  }

  private findBounds(): void {
    const { bounds, split, first } = this;
    for (let index = 0; index < this.count; index++) {
      bounds.start[index] = split.starts[first + index];
      bounds.end[index] = split.ends[first + index];
    }
    this.bounded = true;
  }
}
