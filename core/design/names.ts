import { lengthened } from './lengthened.js';
import { NamePacker } from './name-packer.js';

/** Names packed as UTF-8, so that a million of them cost two arrays and no objects. */
export interface NameTable {
  readonly bytes: Uint8Array;
  /** Name i is bytes[start[i]] up to bytes[start[i + 1]]. */
  readonly start: Int32Array;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const NAMES_IN_A_PIECE = 1024;
const indexes = new WeakMap<NameTable, Map<string, number>>();

/** A table of these names. */
export function packNames(names: Iterable<string>): NameTable {
  const packer = new NamePacker();
  for (const name of names) packer.add(name);
  return packer.table();
}

/** The names at these places of a table, in this order. */
export function pickNames({ bytes, start }: NameTable, places: Int32Array): NameTable {
  const packer = new NamePacker();
  for (const place of places) packer.addBytes(bytes, start[place], start[place + 1]);
  return packer.table();
}

/** The names of one table, and then those of another. */
export function joinNames(first: NameTable, second: NameTable): NameTable {
  const [size, count] = [first.bytes.length, first.start.length - 1];
  const bytes = lengthened(first.bytes, size + second.bytes.length);
  const start = lengthened(first.start, count + second.start.length);
  bytes.set(second.bytes, size);
  second.start.forEach((at, index) => (start[count + index] = size + at));
  return { bytes, start };
}

/** One name of a table. */
export function nameAt(table: NameTable, index: number): string {
  return decoder.decode(table.bytes.subarray(table.start[index], table.start[index + 1]));
}

/** Every name, in order. Much faster than `nameAt` in a loop. */
export function unpackNames(table: NameTable): string[] {
  const joined = decoder.decode(table.bytes);
  const ascii = joined.length === table.bytes.length;
  const { start } = table;
  const names: string[] = [];
  for (let i = 0; i < start.length - 1; i++)
    names.push(ascii ? joined.slice(start[i], start[i + 1]) : nameAt(table, i));
  return names;
}

/** Every name in turn, without holding them all as strings. */
export function* eachName({ bytes, start }: NameTable): Iterable<string> {
  for (let first = 0; first < start.length - 1; first += NAMES_IN_A_PIECE) {
    const bounds = start.subarray(first, first + NAMES_IN_A_PIECE + 1);
    yield* unpackNames({
      bytes: bytes.subarray(bounds[0], bounds.at(-1)),
      start: bounds.map((at) => at - bounds[0]),
    });
  }
}

/** From name to its first number; built once for each table. */
export function indexNames(table: NameTable): ReadonlyMap<string, number> {
  let index = indexes.get(table);
  if (!index) {
    index = new Map();
    const names = unpackNames(table);
    for (let i = names.length - 1; i >= 0; i--) index.set(names[i], i);
    indexes.set(table, index);
  }
  return index;
}
