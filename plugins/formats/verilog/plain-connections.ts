import { lengthened, NamePacker, NAMES_AT_ONCE } from 'placeflow';
import type { NameIndex } from 'placeflow/kit/io';
import type { Lexer } from './lexer.js';
import type { Expression, Instance } from './syntax.js';

const [NEWLINE, SPACE, DOLLAR, OPEN, CLOSE, COMMA, POINT, ZERO, NINE] = [
  10, 32, 36, 40, 41, 44, 46, 48, 57,
];
const [LEFT, BACKSLASH, RIGHT, DELETE] = [91, 92, 93, 127];
const MOST_DIGITS = 9;
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);

const OPEN_PIN = -1;

/** The signals of many instances in one list: a net's number, `OPEN_PIN`, or below that a place in `bits`. */
interface SignalList {
  entries: Int32Array;
  readonly bits: Expression[];
}

/** It keeps no array of its own, which would double what the collector has to move. */
class PlainInstance implements Instance {
  constructor(
    readonly line: number,
    public type: string,
    readonly name: string,
    readonly pins: readonly string[],
    private readonly list: SignalList,
    private readonly first: number,
  ) {}

  get signals(): (Expression | undefined)[] {
    const { entries, bits } = this.list;
    const signals = new Array<Expression | undefined>(this.pins.length);
    for (let place = 0; place < signals.length; place++) {
      const entry = entries[this.first + place];
      signals[place] =
        entry >= 0 ? entry : entry === OPEN_PIN ? undefined : bits[OPEN_PIN - 1 - entry];
    }
    return signals;
  }
}

/**
 * Reads `.A(n1), .B(bus[3]), .Y())`, which is nearly all of a netlist, straight from the text: with
 * no tokens, and with the nets looked up in batches. It leaves any other list to the parser.
 */
export class PlainConnections {
  private text = '';
  private at = 0;
  private lines = 0;
  /** For each connection of the list: the bounds of its pin's name and of its net's, and its bit or -1. */
  private readonly found: number[] = [];
  /** The nets that have no numbers yet, and where each goes. */
  private readonly waiting = new NamePacker();
  private readonly places: number[] = [];
  private readonly list: SignalList = { entries: new Int32Array(16), bits: [] };
  private length = 0;

  constructor(private readonly nets: NameIndex) {}

  /**
   * At the opening parenthesis. Returns the instance, whose signals are whole after `settle`, and moves on.
   * `known.pins` becomes the names of its pins, and stays the same array if it has those.
   */
  read(
    lexer: Lexer,
    known: { type: string; pins: readonly string[] },
    name: string,
    line: number,
  ): Instance | undefined {
    const { found, waiting, list } = this;
    const { text } = lexer;
    this.text = text;
    this.at = lexer.at;
    this.lines = 0;
    let count = 0;
    do if (!this.connection(5 * count++)) return undefined;
    while (this.accept(COMMA));
    if (!this.accept(CLOSE)) return undefined;

    const first = this.length;
    this.length += count;
    if (this.length > list.entries.length) list.entries = lengthened(list.entries, 4 * this.length);
    let isKnown = known.pins.length === count;
    for (let place = 0, at = 0; place < count; place++, at += 5) {
      isKnown &&= standsAt(known.pins[place], text, found[at], found[at + 1]);
      const from = found[at + 2];
      const to = found[at + 3];
      const bit = found[at + 4];
      if (bit >= 0) {
        const net = this.nets.numberOf(text.slice(from, to));
        list.entries[first + place] =
          OPEN_PIN - list.bits.push({ op: 'select', net, left: bit, right: bit });
      } else if (from < to) this.places[waiting.addPart(text, from, to)] = first + place;
      else list.entries[first + place] = OPEN_PIN;
    }
    if (!isKnown)
      known.pins = Array.from({ length: count }, (_, place) =>
        text.slice(found[5 * place], found[5 * place + 1]),
      );
    if (waiting.count >= 4 * NAMES_AT_ONCE) this.settle();
    lexer.resume(this.at, this.lines);
    return new PlainInstance(line, known.type, name, known.pins, list, first);
  }

  /** Gives the nets that wait their numbers. */
  settle(): void {
    const numbers = this.nets.numbersOf(this.waiting.table());
    for (let entry = 0; entry < numbers.length; entry++)
      this.list.entries[this.places[entry]] = numbers[entry];
    this.waiting.count = 0;
  }

  private connection(slot: number): boolean {
    const { found } = this;
    if (!this.accept(POINT) || !this.name(slot) || !this.accept(OPEN)) return false;
    found[slot + 2] = found[slot + 3] = 0;
    found[slot + 4] = -1;
    if (this.accept(CLOSE)) return true;
    if (!this.name(slot + 2)) return false;
    if (this.accept(CLOSE)) return true;
    return this.accept(LEFT) && this.bit(slot + 4) && this.accept(RIGHT) && this.accept(CLOSE);
  }

  /** Passes over space, and then over the character if it is this one. */
  private accept(wanted: number): boolean {
    const { text } = this;
    let { at } = this;
    let code = 0;
    for (; at < text.length && (code = text.charCodeAt(at)) <= SPACE; at++)
      if (code === NEWLINE) this.lines++;
    this.at = code === wanted ? at + 1 : at;
    return code === wanted;
  }

  private name(slot: number): boolean {
    const { text, found } = this;
    let { at } = this;
    if (at === text.length) return false;
    const first = text.charCodeAt(at);
    if (first === BACKSLASH) {
      found[slot] = ++at;
      while (at < text.length && text.charCodeAt(at) > SPACE && text.charCodeAt(at) < DELETE) at++;
      if (!/[ \t\n]/.test(text.charAt(at))) return false;
    } else {
      if (first === DOLLAR || (first >= ZERO && first <= NINE)) return false;
      found[slot] = at;
      while (at < text.length && IN_NAME[text.charCodeAt(at)] === 1) at++;
    }
    this.at = found[slot + 1] = at;
    return at > found[slot];
  }

  private bit(slot: number): boolean {
    const { text, at: first } = this;
    let bit = 0;
    for (let code; (code = text.charCodeAt(this.at)) >= ZERO && code <= NINE; this.at++)
      bit = 10 * bit + code - ZERO;
    if (this.at === first || this.at - first > MOST_DIGITS) return false;
    this.found[slot] = bit;
    return true;
  }
}

function standsAt(name: string, text: string, from: number, to: number): boolean {
  if (name.length !== to - from) return false;
  for (let at = 0; at < name.length; at++)
    if (name.charCodeAt(at) !== text.charCodeAt(from + at)) return false;
  return true;
}
