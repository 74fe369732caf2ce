import { addExtension, Decoder } from 'cbor-x/decode';
import { addExtension as addEncoding, Encoder } from 'cbor-x/encode';
import { createHash } from 'node:crypto';
import type { Design } from '../design/design.js';
import { piecesOf } from '../files/large-bytes.js';
import { allowGrowthOf, withShortArrays } from './uniform-arrays.js';

/** A value as CBOR under its SHA-256. The bytes are shared memory, so threads get them without a copy. */
export interface Packed {
  readonly hash: string;
  readonly bytes: Uint8Array;
}

export type PackedDesign = Readonly<Record<string, Packed>>;

const settings = {
  useRecords: false,
  mapsAsObjects: true,
  variableMapSize: true,
  tagUint8Array: true,
};

// A Buffer is stored as any other bytes are, so that it too comes back as a copy.
addEncoding({
  Class: Buffer,
  tag: 64,
  encode: (bytes: Buffer, write: (part: unknown) => void) => write(new Uint8Array(bytes).buffer),
} as never);

/** RFC 8746's tags. The decoder's own way copies each array twice, or else leaves it in the shared bytes. */
const TYPED_ARRAYS = {
  64: Uint8Array,
  69: Uint16Array,
  70: Uint32Array,
  72: Int8Array,
  77: Int16Array,
  78: Int32Array,
  85: Float32Array,
  86: Float64Array,
};
/** From this length on, seven bytes of tag and length stand before an array: room to shift it into alignment. */
const SHIFTABLE = 2 ** 16;
let consuming = false;

for (const [tag, Type] of Object.entries(TYPED_ARRAYS)) {
  const arrayOf = (bytes: Uint8Array): unknown => {
    if (!consuming || bytes.length < SHIFTABLE) return new Type(new Uint8Array(bytes).buffer);
    const [buffer, start] = [bytes.buffer as ArrayBuffer, bytes.byteOffset];
    const aligned = start - (start % Type.BYTES_PER_ELEMENT);
    new Uint8Array(buffer).copyWithin(aligned, start, start + bytes.length);
    return new Type(buffer, aligned, bytes.length / Type.BYTES_PER_ELEMENT);
  };
  addExtension({ tag: Number(tag), decode: arrayOf } as never);
}

const LARGE = 2 ** 20;

function bulkOf(value: unknown, depth: number): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null || depth === 0) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + bulkOf(part, depth - 1), 0);
}

/** A large value is written straight into shared memory, which saves growing a buffer and copying it. */
export function encode(value: unknown): Uint8Array {
  const encoder = new Encoder(settings) as Encoder & { useBuffer(buffer: Buffer): void };
  const bulk = bulkOf(value, 3);
  if (bulk > LARGE) encoder.useBuffer(Buffer.from(new SharedArrayBuffer(bulk + LARGE / 8)));
  const bytes = encoder.encode(value);
  // All encoders share one buffer, which would otherwise stay as large as the largest design.
  if (bytes.length > LARGE) encoder.useBuffer(Buffer.allocUnsafeSlow(8192));
  return bytes;
}

export function decode<Value>(bytes: Uint8Array): Value {
  allowGrowthOf(bytes.length);
  return new Decoder(settings).decode(bytes) as Value;
}

/** Decodes bytes that no one else holds, and spoils them: large arrays stay where they are, and are not copied. */
export function consume<Value>(bytes: Uint8Array): Value {
  consuming = true;
  try {
    return decode(bytes);
  } finally {
    consuming = false;
  }
}

export function hashOf(bytes: Uint8Array | string): string {
  const hash = createHash('sha256');
  for (const piece of typeof bytes === 'string' ? [bytes] : piecesOf(bytes)) hash.update(piece);
  return hash.digest('hex');
}

export function share(bytes: Uint8Array, hash = hashOf(bytes)): Packed {
  if (bytes.buffer instanceof SharedArrayBuffer)
    return { hash, bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) };
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return { hash, bytes: shared };
}

export function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

export function packView(view: unknown): Packed {
  return share(encode(withShortArrays(view)));
}

export function packDesign(design: Design): PackedDesign {
  const views = Object.entries(design).filter(([, view]) => view !== undefined);
  return Object.fromEntries(views.map(([name, view]) => [name, packView(view)]));
}

export function unpackDesign(packed: PackedDesign): Design {
  return mapValues(packed, ({ bytes }) => decode(bytes));
}

export function hashesOf(packed: PackedDesign): Record<string, string> {
  return mapValues(packed, ({ hash }) => hash);
}
