import { lengthened, type InputError, type InputFile } from 'placeflow/core';
import { MAX_RECORD_WORDS, RECORD_SIZE, SplitText } from '../text/split-text.js';
import { Alphabet } from '../text/syntax.js';

const CONTROLS = String.fromCharCode(...Array(32).keys());
const ALPHABET = new Alphabet({ comment: '%#', separators: CONTROLS });
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * A text of numbers, as rows. `%` and `#` begin a comment. A blank line is a row with no numbers,
 * since METIS gives it a meaning; a line that holds only a comment is no row.
 */
export class NumberLines {
  values = new Float64Array(1024);
  /** Row r holds values[start[r]] up to values[start[r + 1]]. */
  readonly start = [0];
  private readonly lineOfRow: number[] = [];
  private lineCount = 0;

  private constructor(readonly file: InputFile) {}

  static async read(file: InputFile): Promise<NumberLines> {
    const lines = new NumberLines(file);
    for await (const chunk of file.chunks()) lines.scan(chunk);
    return lines;
  }

  get rowCount(): number {
    return this.lineOfRow.length;
  }

  size(row: number): number {
    return this.start[row + 1] - this.start[row];
  }

  numbers(row: number): Float64Array {
    return this.values.subarray(this.start[row], this.start[row + 1]);
  }

  /** The rows that hold any number. */
  filledRows(): number[] {
    const rows: number[] = [];
    const { start } = this;
    for (let row = 0; row < start.length - 1; row++)
      if (start[row + 1] > start[row]) rows.push(row);
    return rows;
  }

  /** An error at a row, or else at the end of the file. */
  error(message: string, row?: number): InputError {
    return this.file.error(message, this.lineOfRow[row ?? -1] ?? Math.max(1, this.lineCount));
  }

  /** Value number `at`, which lies in `row`, as a weight. */
  weight(row: number, at: number): number {
    const weight = this.values[at];
    if (weight >= 0 && weight <= Number.MAX_SAFE_INTEGER) return weight;
    throw this.error(`${weight} cannot be a weight; give a number from 0 to 2^53`, row);
  }

  /** Value number `at`, which lies in `row` and counts from 1, as a vertex from 0. */
  vertex(row: number, at: number, vertexCount: number): number {
    const vertex = this.values[at];
    if (vertex >= 1 && vertex <= vertexCount && Number.isInteger(vertex)) return vertex - 1;
    const remedy = vertex === 0 ? 'add 1 to every vertex number' : 'correct it or the header';
    throw this.error(
      `there is no vertex ${vertex}: vertices are numbered from 1 to ${vertexCount}; ${remedy}`,
      row,
    );
  }

  private scan(text: string): void {
    using split = SplitText.of(text, ALPHABET);
    split.split();
    if (split.isFull) throw this.error(`a line may hold ${MAX_RECORD_WORDS} numbers`);
    const { records, wordCount } = split;
    const before = this.start[this.rowCount];
    if (before + wordCount > this.values.length)
      this.values = lengthened(this.values, 4 * (before + wordCount));
    const values = split.values.subarray(0, wordCount);
    const arePlain = !values.includes(NaN);
    this.values.set(values, before);
    let end = 0;
    for (let record = 0; record < RECORD_SIZE * split.recordCount; record += RECORD_SIZE) {
      if (records[record + 1] > end) this.addBlanks(text.slice(end, records[record + 1]));
      this.lineCount++;
      if (!arePlain) this.parseRow(split, before, records[record], records[record + 1]);
      this.addRow(before + records[record]);
      end = records[record + 2];
    }
    this.addBlanks(text.slice(end));
  }

  private addRow(end: number): void {
    this.start.push(end);
    this.lineOfRow.push(this.lineCount);
  }

  /** Takes whole lines that hold no number. */
  private addBlanks(text: string): void {
    for (const line of text.split('\n').slice(0, -1)) {
      this.lineCount++;
      if (!/[%#]/.test(line)) this.addRow(this.start[this.rowCount]);
    }
  }

  /** Works out the values of the coming row that are no plain decimals. */
  private parseRow(
    { text, starts, ends, values }: SplitText,
    before: number,
    end: number,
    from: number,
  ): void {
    for (let word = this.start[this.rowCount] - before; word < end; word++) {
      if (!Number.isNaN(values[word])) continue;
      this.values[before + word] = this.parse(
        text.slice(starts[word], ends[word]),
        starts[word] - from + 1,
      );
    }
  }

  private parse(word: string, column: number): number {
    if (word.length < 400 && NUMBER.test(word)) return Number(word);
    const message = `"${word.slice(0, 40)}" is not a number; write numbers with spaces between them`;
    throw this.file.error(message, this.lineCount, column);
  }
}

/** The first lines of a file that are neither blank nor comments, for recognising it. */
export function leadingLines({ head }: InputFile, count: number): string[] {
  return head
    .split('\n')
    .map((line) => line.replace(/[%#].*/, '').trim())
    .filter((line) => line !== '')
    .slice(0, count);
}

/** Reads one whole number for each cell, from `least` up, as partition and fix files hold them. */
export async function readCellNumbers(
  file: InputFile,
  cellCount: number | undefined,
  least: number,
): Promise<Int32Array> {
  if (cellCount === undefined)
    throw file.error('this file describes the cells of a netlist; give the netlist too');
  const lines = await NumberLines.read(file);
  const rows = lines.filledRows();
  const blocks = Int32Array.from(rows, (row) => {
    const block = lines.values[lines.start[row]];
    if (lines.size(row) === 1 && Number.isInteger(block) && block >= least && block < 65536)
      return block;
    throw lines.error(`expected one block number, from ${least} to 65535`, row);
  });
  if (rows.length === cellCount) return blocks;
  throw lines.error(
    `${rows.length} block numbers for ${cellCount} cells; give one line for each cell`,
    rows[cellCount],
  );
}
