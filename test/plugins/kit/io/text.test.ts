import { describe, expect, it } from '@jest/globals';
import * as fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { eachName, NetlistBuilder, packNames, unpackNames, type InputFile } from 'placeflow';
import { eachRecord, NameIndex, numberedNetlist, Scanner, UniqueNames } from 'placeflow/kit/io';
import type { Syntax, Words } from 'placeflow/kit/io';

const file = {
  name: 'file',
  error: (message: string, line?: number, column?: number) =>
    new Error(`${line}:${column}: ${message}`),
} as InputFile;

function scan<T>(syntax: Syntax, pieces: string[], take: (words: Words) => T) {
  const taken: T[] = [];
  const scanner = new Scanner(file, syntax, (words) => taken.push(take(words)));
  for (const piece of pieces) scanner.push(piece);
  scanner.finish();
  return taken;
}

const textOf = (...parts: string[]) =>
  fc.string({ unit: fc.constantFrom(...parts), size: 'medium' });
const numbered = (count: number) => Array.from({ length: count }, (_, i) => `n${i}`);

describe('the scanner', () => {
  it('splits lines as a regular expression does', () => {
    const syntax = { comment: '#', separators: '§', punctuation: '(' };
    fc.assert(
      fc.property(textOf(...'ab1é😀 \t\u00a0§(#\n'), (text) => {
        const expected = text
          .split('\n')
          .map((line, index) => [index + 1, line.split('#')[0].match(/\(|[^\s§(]+/g)])
          .filter(([, words]) => words);
        expect(scan(syntax, [text], (words) => [words.line, words.rest()])).toEqual(expected);
      }),
    );
  });

  it('gives the same statements, lines and columns however the text is cut', () => {
    const places = (words: Words) => words.rest().map((word, at) => words.error(word, at).message);
    const syntax = { comment: '#', statements: true };
    fc.assert(
      fc.property(textOf(...'aé  ;;"\\#\n\n'), (text) => {
        expect(scan(syntax, text.split(/(?<=\n)/), places)).toEqual(scan(syntax, [text], places));
      }),
    );
  });

  it('reads numbers to the last bit', () => {
    const written = fc.stringMatching(/^[-+]?(\d{1,17}\.?\d{0,9}|\.\d{1,9})(e-?\d)?$/);
    fc.assert(
      fc.property(written, (text) => {
        expect(scan({}, [text], (words) => words.number(0, 'x') + 0)).toEqual([Number(text) + 0]);
      }),
    );
    for (const text of ['-', '.', '1.2.3', '1-', '/1'])
      expect(() => scan({}, [text], (words) => words.number(0, 'x'))).toThrow('expected x');
  });

  it('lets a record be read with another scanner', () => {
    const inner = () => scan({}, ['7 8 9\n'], (words) => words.number(0, 'x'))[0];
    expect(scan({}, ['1\n2\n'], (words) => inner() + words.number(0, 'x'))).toEqual([8, 9]);
  });
});

describe('names', () => {
  it('get the same numbers as words, as strings and as a table', () => {
    const names = [...numbered(20_000), 'é', 'n5', 'a\\[0\\]', '"q"', 'é'];
    const expected = [...Array(20_001).keys(), 5, 20_001, 20_002, 20_000];
    const [byWord, byTable] = [new NameIndex(), new NameIndex()];
    const listed = byWord.names;
    const pieces = [`${names.join(';')};\n`];
    const numbers = scan({ statements: true }, pieces, (words) => byWord.numberOfWord(words, 0));
    expect(numbers.join()).toBe(expected.join());
    expect(byTable.numbersOf(packNames(names)).join()).toBe(expected.join());
    expect(names.map((name) => byWord.get(name)).join()).toBe(expected.join());
    expect(scan({ statements: true }, pieces, (words) => byTable.find(words, 0)).join()).toBe(
      expected.join(),
    );
    expect(listed.join()).toBe([...new Set(names)].join());
    expect([...eachName(byTable.table())].join()).toBe(listed.join());
    expect(byWord.get('n20000')).toBe(-1);
  });

  it('are made unique in a batch as they are one by one', () => {
    const names = fc.array(fc.constantFrom('a', 'a_1', 'a_2', 'é', ''));
    fc.assert(
      fc.property(names, names, (taken, wanted) => {
        const single = new UniqueNames(taken);
        expect(unpackNames(new UniqueNames(taken).claimAll(packNames(wanted)))).toEqual(
          wanted.map((name) => single.claim(name)),
        );
      }),
    );
  });

  it.each([0, 9, 10, 1001])('count from 1 in a netlist of %i numbered cells', (count) => {
    const { cellNames, netNames } = numberedNetlist(file, {
      cellWeight: new Float64Array(count),
      netWeight: new Float64Array(2),
      netStart: new Int32Array(3),
      pinCell: new Int32Array(),
    });
    expect(unpackNames(cellNames)).toEqual(Array.from({ length: count }, (_, i) => `${i + 1}`));
    expect(unpackNames(netNames)).toEqual(['1', '2']);
  });
});

it.each([3, 100, 1e15, 20.5, NaN])(
  'builds the same netlist when it expects %d of each',
  (count) => {
    const build = (builder: NetlistBuilder) => {
      for (const name of numbered(100)) builder.addPin(builder.addNet(name), builder.addCell(name));
      return builder.build();
    };
    const expecting = new NetlistBuilder('t');
    expecting.expect({ cells: count, nets: count, pins: count });
    expect(build(expecting)).toEqual(build(new NetlistBuilder('t')));
  },
);

describe('a second thread', () => {
  const COUNT = 10_000;
  const index = new NameIndex();
  index.numbersOf(packNames(numbered(COUNT)));
  const wanted = (line: number) => (line * 7919) % COUNT;
  const linesFrom = (first: number) =>
    Array.from({ length: 1000 }, (_, i) => `- n${wanted(first + i)} ${first + i} ;\n`).join('');
  const large = (chunks: () => AsyncIterable<string>) => ({
    ...file,
    size: 2 ** 30,
    threads: 2,
    chunks,
  });

  it('finds words and names for the first, in their order', async () => {
    let [lines, helped, wrong] = [0, 0, 0];
    const text = large(async function* () {
      for (let first = 1; helped < 5000 && first < 3e6; first += 1000) {
        yield linesFrom(first);
        // A piece that is too long for the ring.
        if (first === 2001) yield ' '.repeat(200_000);
        await sleep(2);
      }
    });
    await eachRecord(text, { statements: true }, (words) => {
      const line = ++lines;
      if (words.split.foundIn) helped++;
      if (
        words.line !== line ||
        words.number(2, 'x') !== line ||
        index.find(words, 1) !== wanted(line)
      )
        wrong++;
    });
    expect(helped).toBeGreaterThanOrEqual(5000);
    expect(wrong).toBe(0);
  });

  it("leaves the first fault first, though the file's own is met sooner", async () => {
    const text = large(async function* () {
      yield* [linesFrom(1), '- n1 x ;\n', '- n2 y ;\n'];
      await sleep(1);
      throw new Error('damaged');
    });
    await expect(
      eachRecord(text, { statements: true }, (words) => words.number(2, 'a line')),
    ).rejects.toThrow('1001:6: expected a line, but found "x"');
    await expect(eachRecord(text, { statements: true }, () => {})).rejects.toThrow('damaged');
  });
});
