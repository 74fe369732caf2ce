// Much of a view is arrays of one value: weights that are all 1, or offsets in a format that has none. Such an array is
// stored as its length and its first element, which spares hashing, writing and reading two thirds of a bare hypergraph.

import { addExtension, Tag } from 'cbor-x/decode';

/** From the range that CBOR leaves to first comers. */
const UNIFORM = 0x706675;
const LEAST_BYTES = 1024;
/** What a view's uniform arrays may be to the rest of it, so that a small file cannot ask for all memory. */
const MOST_GROWTH = 16;

type Numbers = Float64Array | Int32Array | Uint8Array;

const isNumbers = (value: unknown): value is Numbers =>
  ['Float64Array', 'Int32Array', 'Uint8Array'].includes(value?.constructor?.name ?? '');

/** By its bytes, so that -0 and NaN come back as they were. */
function isUniform({ buffer, byteOffset, byteLength, BYTES_PER_ELEMENT: size }: Numbers): boolean {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  return byteLength >= LEAST_BYTES && bytes.subarray(size).equals(bytes.subarray(0, -size));
}

const bytesOf = (arrays: readonly Numbers[]): number =>
  arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);

/** The view as it is to be encoded. Only its own fields are looked at. */
export function withShortArrays(view: unknown): unknown {
  if (view?.constructor?.name !== 'Object') return view;
  const fields = Object.entries<unknown>(view as Record<string, unknown>);
  const arrays = fields.map(([, field]) => field).filter(isNumbers);
  const uniform = arrays.filter(isUniform);
  const rest = arrays.filter((array) => !uniform.includes(array));
  if (uniform.length === 0 || bytesOf(uniform) > MOST_GROWTH * bytesOf(rest)) return view;
  const short = (field: unknown): unknown =>
    isNumbers(field) && uniform.includes(field)
      ? new Tag([field.length, field.slice(0, 1)], UNIFORM)
      : field;
  return Object.fromEntries(fields.map(([name, field]) => [name, short(field)]));
}

let room = 0;

/** Says how many bytes are about to be decoded. */
export function allowGrowthOf(bytes: number): void {
  room = MOST_GROWTH * bytes;
}

function expand([length, first]: [number, Numbers]): Numbers {
  room -= length * first.BYTES_PER_ELEMENT;
  if (!(length > 0 && room >= 0)) throw new Error('it states an array that is too long');
  const array = new (first.constructor as new (length: number) => Numbers)(length);
  // Zeros that are never written take no memory.
  return Object.is(first[0], 0) ? array : array.fill(first[0]);
}

addExtension({ tag: UNIFORM, decode: expand } as never);
