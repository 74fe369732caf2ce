import type { InputFile } from 'placeflow/core';
import { SplitAhead } from './split-ahead.js';
import { MAX_RECORD_WORDS, RECORD_SIZE, SplitText } from './split-text.js';
import { Alphabet, type Syntax } from './syntax.js';
import { Words } from './words.js';

const MAX_RECORD_LENGTH = 200_000_000;

/** Splits text that comes in pieces, each ending at a line's end, into records. */
export class Scanner {
  private readonly alphabet: Alphabet;
  private readonly words: Words;
  /** The start of a record that the pieces so far did not finish, and its first line. */
  private pending = '';
  private line = 1;
  private scanAt = 0;

  constructor(
    private readonly file: Pick<InputFile, 'error'>,
    syntax: Syntax,
    private readonly visit: (words: Words) => void,
  ) {
    this.alphabet = new Alphabet(syntax);
    this.words = new Words(file);
  }

  push(piece: string): void {
    if (this.pending.length + piece.length > MAX_RECORD_LENGTH) throw this.tooLong();
    if (this.pending.length + piece.length < this.scanAt) this.pending += piece;
    else this.scan(this.pending + piece);
  }

  /** Pushes all of a file, with a second thread's help where it may. `keep` sees each piece. */
  async pushFile(file: InputFile, keep?: (piece: string) => void): Promise<void> {
    const ahead = SplitAhead.suits(file)
      ? new SplitAhead(this.alphabet, (split) =>
          this.pending ? this.push(split.text) : this.visitAll(split),
        )
      : undefined;
    let rest = '';
    try {
      for await (const piece of file.chunks()) {
        keep?.(piece);
        // A piece that starts inside a record was split in vain, so pieces are cut after a semicolon.
        const end = (this.alphabet.syntax.statements && piece.lastIndexOf(';') + 1) || piece.length;
        if (ahead) ahead.post(rest + piece.slice(0, end));
        else this.push(rest + piece.slice(0, end));
        rest = piece.slice(end);
      }
    } finally {
      // A fault in the pieces that still wait comes before one of the file itself.
      ahead?.finish();
    }
    this.push(rest);
  }

  /** Visits the words after the last whole record, if any, and returns the text after those. */
  finish(): string {
    this.scan(this.pending, true);
    return this.pending;
  }

  private scan(text: string, isLast = false): void {
    using split = SplitText.of(text, this.alphabet);
    split.split();
    this.visitAll(split, isLast);
  }

  private visitAll(split: SplitText, isLast = false): void {
    const { words, line } = this;
    const { text, records } = split;
    const rest = RECORD_SIZE * split.recordCount;
    words.begin(split);
    for (let record = 0; record < rest; record += RECORD_SIZE) {
      words.advance(records[record], records[record + 1], records[record + 2]);
      words.line = line + records[record + 3];
      this.visit(words);
    }
    const [end, from, lines, firstLine] = records.subarray(rest, rest + RECORD_SIZE);
    const endsRecord = isLast && !split.isFull && end > words.first + words.count;
    if (endsRecord) {
      words.advance(end, from, text.length);
      words.line = line + firstLine;
      this.visit(words);
    }
    words.indent = words.columnAt(from) - 1;
    this.line += lines;
    this.pending = endsRecord ? '' : text.slice(from);
    // An unfinished record is scanned again only when it has doubled, which keeps reading linear.
    this.scanAt = 2 * this.pending.length;
    if (!split.isFull) return;
    if (rest === 0) throw this.tooLong();
    this.scan(this.pending, isLast);
  }

  private tooLong(): Error {
    const limit = `${MAX_RECORD_LENGTH} characters or ${MAX_RECORD_WORDS} words`;
    return this.file.error(`a statement is longer than the limit of ${limit}`, this.line);
  }
}

/** Streams a file's records, leaving out those with no words. */
export async function eachRecord(
  file: InputFile,
  syntax: Syntax,
  visit: (words: Words) => void,
): Promise<void> {
  const scanner = new Scanner(file, syntax, visit);
  await scanner.pushFile(file);
  scanner.finish();
}
