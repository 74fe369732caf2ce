import { NamePacker } from './name-packer.js';
import type { NameTable } from './names.js';

/** So many names are fetched together. Their cache lines and pages stay at hand until they are used. */
export const NAMES_AT_ONCE = 256;

/** The hash by which a `NameSet` knows the name bytes[from] up to bytes[to]. It is never 0. */
export function hashName(bytes: Uint8Array, from: number, to: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) | 1;
}

/** A `NameSet` in memory that other threads can read. */
export interface SharedNames extends NameTable {
  readonly slots: Int32Array;
}

function shared<T extends Uint8Array | Int32Array>(array: T): T {
  const Type = array.constructor as new (buffer: SharedArrayBuffer) => T;
  const copy = new Type(new SharedArrayBuffer(array.byteLength));
  copy.set(array);
  return copy;
}

/** Numbers distinct names, which are ranges of UTF-8 bytes with their `hashName`. It holds no string. */
export class NameSet {
  private readonly names = new NamePacker();
  /** Linear probing over pairs of a hash and a number. The hash's high bits place it, so growing keeps the order. */
  private slots: Int32Array = new Int32Array(2 * 16);
  private shift = 28;
  /** Where `prefetch` leaves what it loads, or the loads would be optimized away. */
  private fetched?: Int32Array;

  /** @internal A set to find names in, and not to add to. */
  static of({ slots, bytes, start }: SharedNames): NameSet {
    const set = new NameSet();
    set.slots = slots;
    set.shift = Math.clz32(slots.length / 2 - 1);
    Object.assign(set.names, { bytes, start, count: start.length - 1 });
    return set;
  }

  /** @internal A copy of the set as it is now. */
  share(): SharedNames {
    const { bytes, start, count } = this.names;
    return {
      slots: shared(this.slots),
      bytes: shared(bytes.subarray(0, start[count])),
      start: shared(start.subarray(0, count + 1)),
    };
  }

  get count(): number {
    return this.names.count;
  }

  /** Whether this is the name with that number. */
  is(number: number, bytes: Uint8Array, from: number, to: number): boolean {
    return number < this.names.count && this.names.equals(number, bytes, from, to);
  }

  /** The name's number, or -1. */
  find(bytes: Uint8Array, from: number, to: number, hash: number): number {
    const slot = this.slotOf(bytes, from, to, hash);
    return this.slots[slot] === 0 ? -1 : this.slots[slot + 1];
  }

  /** The name's number, which is a new one if the name is. */
  numberOf(bytes: Uint8Array, from: number, to: number, hash: number): number {
    const slot = this.slotOf(bytes, from, to, hash);
    const { slots, names } = this;
    if (slots[slot] !== 0) return slots[slot + 1];
    slots[slot] = hash;
    const number = (slots[slot + 1] = names.addBytes(bytes, from, to));
    if (4 * names.count > slots.length) this.reserve(names.count);
    return number;
  }

  /**
   * Makes the next look-ups of names with these hashes fast. In a large set a look-up waits for
   * memory three times over, each load depending on the last; here the waits of many overlap.
   */
  prefetch(hashes: Int32Array, count: number): void {
    const { slots, shift } = this;
    const { start, bytes } = this.names;
    if (!this.fetched || this.fetched.length < count) this.fetched = new Int32Array(2 * count);
    const { fetched } = this;
    const mask = slots.length - 1;
    for (let at = 0; at < count; at++) fetched[at] = slots[(hashes[at] >>> shift) << 1];
    for (let at = 0; at < count; at++) {
      let slot = (hashes[at] >>> shift) << 1;
      while (slots[slot] !== 0 && slots[slot] !== hashes[at]) slot = (slot + 2) & mask;
      fetched[at] = slots[slot + 1];
    }
    for (let at = 0; at < count; at++) fetched[at] = start[fetched[at]];
    for (let at = 0; at < count; at++) fetched[at] = bytes[fetched[at]];
  }

  /** Makes room for so many names in all. */
  reserve(count: number): void {
    const old = this.slots;
    if (4 * count <= old.length) return;
    const shift = (this.shift = Math.clz32(2 * count - 1));
    // A new page that is read before it is written faults twice.
    const slots = (this.slots = new Int32Array(2 ** (33 - shift)).fill(0));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from] >>> shift) << 1;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }

  /** One name. */
  at(number: number): string {
    return this.names.at(number);
  }

  /** The names in their order. */
  table(): NameTable {
    return this.names.table();
  }

  private slotOf(name: Uint8Array, from: number, to: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash >>> this.shift) << 1; ; slot = (slot + 2) & mask) {
      if (slots[slot] === 0) return slot;
      if (slots[slot] === hash && this.names.equals(slots[slot + 1], name, from, to)) return slot;
    }
  }
}

/** Adds a table's names to a set, and returns their numbers there. `repeated` hears of each that is there already. */
export function numberNames(
  { bytes, start }: NameTable,
  set = new NameSet(),
  repeated?: (entry: number) => void,
): Int32Array {
  const numbers = new Int32Array(start.length - 1);
  set.reserve(Math.max(set.count, numbers.length));
  for (let first = 0; first < numbers.length; first += NAMES_AT_ONCE) {
    const count = Math.min(NAMES_AT_ONCE, numbers.length - first);
    for (let entry = first; entry < first + count; entry++)
      numbers[entry] = hashName(bytes, start[entry], start[entry + 1]);
    set.prefetch(numbers.subarray(first), count);
    for (let entry = first; entry < first + count; entry++) {
      const next = set.count;
      numbers[entry] = set.numberOf(bytes, start[entry], start[entry + 1], numbers[entry]);
      if (numbers[entry] < next) repeated?.(entry);
    }
  }
  return numbers;
}
