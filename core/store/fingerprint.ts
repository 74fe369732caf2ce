// A checksum that shows whether a value was written to. It guards against slips, not forgery, and so can be fast.

import { crc32 } from 'node:zlib';
import { piecesOf } from '../files/large-bytes.js';

/** From here on zlib's checksum repays its call, and it needs no warming up. */
const LONG_BYTES = 512;
const PRIME = 0x9e3779b1;
const number = new Float64Array(1);
const numberWords = new Int32Array(number.buffer);

function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, PRIME);
  return (product << 13) | (product >>> 19);
}

function mixWords(start: number, words: Int32Array): number {
  let sum = start;
  for (let i = 0; i < words.length; i++) sum = mix(sum, words[i]);
  return sum;
}

function mixBytes(start: number, { buffer, byteOffset, byteLength }: ArrayBufferView): number {
  if (byteLength >= LONG_BYTES) {
    let sum = start >>> 0;
    for (const piece of piecesOf(new Uint8Array(buffer, byteOffset, byteLength)))
      sum = crc32(piece, sum);
    return sum | 0;
  }
  const words = byteOffset % 4 === 0 ? byteLength >>> 2 : 0;
  let sum = words > 0 ? mixWords(start, new Int32Array(buffer, byteOffset, words)) : start;
  if (4 * words === byteLength) return sum;
  const rest = new Uint8Array(buffer, byteOffset + 4 * words, byteLength - 4 * words);
  for (let i = 0; i < rest.length; i++) sum = mix(sum, rest[i]);
  return sum;
}

export function isPlainObject(value: object): boolean {
  // By name, because a test's sandbox has an Object of its own.
  return (value.constructor?.name ?? 'Object') === 'Object';
}

/** Of plain data. Instances of classes do not count, and the objects in `passed` count by their number alone. */
export function fingerprintOf(
  value: unknown,
  passed?: ReadonlyMap<unknown, number>,
  start = 1,
): number {
  let sum = start;
  if (typeof value === 'number') {
    number[0] = value;
    return mix(mix(sum, numberWords[0]), numberWords[1]);
  }
  if (typeof value === 'string') {
    for (let i = 0; i < value.length; i++) sum = mix(sum, value.charCodeAt(i));
    return mix(sum, value.length);
  }
  if (typeof value !== 'object' || value === null) return mix(sum, value ? 2 : 3);
  if (passed?.has(value)) return mix(sum, passed.get(value)!);
  if (ArrayBuffer.isView(value)) return mixBytes(sum, value);
  if (Array.isArray(value)) {
    for (const item of value) sum = fingerprintOf(item, passed, sum);
  } else if (isPlainObject(value)) {
    for (const key in value)
      sum = fingerprintOf((value as Record<string, unknown>)[key], passed, mix(sum, key.length));
  }
  return mix(sum, 4);
}
