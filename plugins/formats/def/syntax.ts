import { ORIENTATION_NAMES, Status, type Point } from 'placeflow';
import { quoted, type Words } from 'placeflow/kit/io';

export const DEF_SYNTAX = { comment: '#', statements: true };

/** As `Words.sign` gives them. */
export const [OPEN, CLOSE, STAR, PLUS, DASH] = [40, 41, 42, 43, 45];

/** Sections that have a count, and entries that start with `-`. */
const SECTIONS = [
  ...['COMPONENTS', 'PINS', 'NETS', 'SPECIALNETS', 'VIAS', 'BLOCKAGES', 'REGIONS', 'GROUPS'],
  ...['STYLES', 'NONDEFAULTRULES', 'PINPROPERTIES', 'SLOTS', 'FILLS', 'SCANCHAINS'],
];

/** What a DEF file is made of. */
export interface DefVisitor {
  /** A statement outside the sections, from word `first`. */
  statement?(words: Words, first: number): void;
  /** A word on a line of its own, before a statement. */
  stray?(words: Words, at: number): void;
  /** A section's header, from word `first`. */
  open(section: string, words: Words, first: number): void;
  /** Word 0 is the dash, and word 1 the name. */
  entry(section: string, words: Words): void;
  /** `END` and the name of a section or `DESIGN`, from word `first`. */
  close(section: string, words: Words, first: number): void;
}

const OPENERS = [
  ...SECTIONS,
  'DESIGN',
  'UNITS',
  'DIEAREA',
  'ROW',
  'TRACKS',
  'END',
  'BUSBITCHARS',
  'DIVIDERCHAR',
];

/** Whether the word is no keyword of ours, and one that is opens a later line of the record. */
function isStray(words: Words, at: number): boolean {
  const opens = (index: number): boolean => OPENERS.some((keyword) => words.is(index, keyword));
  if (opens(at) || words.is(at, 'HISTORY') || words.sign(at) === DASH) return false;
  for (let next = at + 1; next < Math.min(words.count, at + 40); next++)
    if (opens(next) && words.lineOf(next) > words.lineOf(next - 1)) return true;
  return false;
}

/** Takes a DEF file's records, and tells `visitor` of its parts. `END` has no semicolon, so it leads a record. */
export function defParser(visitor: DefVisitor): (words: Words) => void {
  let section: string | undefined;
  let inProperties = false;
  let inExtension = false;
  /** The keyword of the statement before, if it looked like the header of a section that we do not know. */
  let foreign: string | undefined;
  return (words) => {
    if (section && words.sign(0) === DASH) return visitor.entry(section, words);
    if (foreign && words.sign(0) === DASH) return;
    let first = foreign && words.is(0, 'END') && words.is(1, foreign) ? 2 : 0;
    foreign = undefined;
    while (first < words.count) {
      if (inExtension) inExtension = !words.is(first++, 'ENDEXT');
      else if (words.is(first, 'END')) {
        const name = section ?? (inProperties ? 'PROPERTYDEFINITIONS' : 'DESIGN');
        if (!words.is(first + 1, name)) throw words.expected(`END ${name}`, first + 1);
        if (!inProperties) visitor.close(name, words, first);
        [section, inProperties, first] = [undefined, false, first + 2];
      } else if (section) throw words.expected(`"-" or END ${section}`, first);
      else if (words.is(first, 'BEGINEXT')) inExtension = true;
      else if (inProperties) return;
      else if (words.is(first, 'PROPERTYDEFINITIONS')) [inProperties, first] = [true, first + 1];
      else if (isStray(words, first)) {
        visitor.stray?.(words, first);
        first++;
      } else {
        section = SECTIONS.find((name) => words.is(first, name));
        if (!section && words.count === first + 2) foreign = words.at(first).toUpperCase();
        return section ? visitor.open(section, words, first) : visitor.statement?.(words, first);
      }
    }
  };
}

/** The place of the keyword of `+ KEYWORD`, or -1. */
export function attribute(words: Words, keyword: string): number {
  for (let at = 2; at < words.count; at++) {
    if (words.sign(at - 1) === PLUS && words.is(at, keyword)) return at;
  }
  return -1;
}

/** `( x y )` from word `at`. A `*` repeats the coordinate of the point before. */
export function pointAt(words: Words, at: number, before?: Point, hasThird = false): Point {
  if (words.sign(at) !== OPEN) throw words.expected('a point such as ( 0 0 )', at);
  const x = before && words.sign(at + 1) === STAR ? before.x : words.number(at + 1, 'an x');
  const y = before && words.sign(at + 2) === STAR ? before.y : words.number(at + 2, 'a y');
  const end = at + (hasThird ? 4 : 3);
  if (words.sign(end) !== CLOSE) throw words.expected('")"', end);
  return { x, y };
}

/** The points from word `at` on, of which there must be at least two. */
export function pointsAt(words: Words, at: number): Point[] {
  const points: Point[] = [];
  for (; points.length < 2 || words.sign(at) === OPEN; at += 4)
    points.push(pointAt(words, at, points.at(-1)));
  return points;
}

export function orientationAt(words: Words, at: number): number {
  const turn = words.among(at, ORIENTATION_NAMES);
  if (turn >= 0) return turn;
  throw words.expected(`an orientation (${ORIENTATION_NAMES.join(', ')})`, at);
}

export interface Position extends Point {
  readonly orientation: number;
  readonly status: number;
  /** Its words, from the plus sign to the last. */
  readonly first: number;
  readonly last: number;
}

/** An entry's `+ PLACED ( x y ) N`, or its like. */
export function positionOf(words: Words, from = 2): Position | undefined {
  for (let first = from; first < words.count; first++) {
    if (words.sign(first) !== PLUS) continue;
    const fixed = words.is(first + 1, 'FIXED') || words.is(first + 1, 'COVER');
    if (fixed || words.is(first + 1, 'PLACED')) {
      const { x, y } = pointAt(words, first + 2);
      const orientation = orientationAt(words, first + 6);
      return {
        x,
        y,
        orientation,
        status: fixed ? Status.Fixed : Status.Placed,
        first,
        last: first + 6,
      };
    }
    if (words.is(first + 1, 'UNPLACED')) {
      const last = first + (words.sign(first + 2) === OPEN ? 6 : 1);
      return { x: 0, y: 0, orientation: 0, status: Status.Unplaced, first, last };
    }
  }
  return undefined;
}

/** The place after the connection `( cell pin )` that starts at word `at`. */
export function afterConnection(words: Words, at: number): number {
  if (words.sign(at + 3) === CLOSE) return at + 4;
  if (words.sign(at + 3) === PLUS && words.sign(at + 5) === CLOSE) return at + 6;
  throw words.error(`expected ( cell pin ) after ${quoted(words.at(at - 1))}`, at);
}
