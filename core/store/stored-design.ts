import type { Design } from '../design/design.js';
import { InputError } from '../errors.js';
import { readBytes } from '../files/large-bytes.js';
import { reasonOf } from '../files/system-error.js';
import {
  decode,
  encode,
  hashesOf,
  hashOf,
  mapValues,
  share,
  unpackDesign,
  type PackedDesign,
} from './packing.js';

export const STORED_DESIGN = 'design.pfd';
/** Version 1 had no short form for uniform arrays and no hash of its contents, and is read by the same code. */
const VERSION = 2;
const GAP = '\0gap';
/** In CBOR: the tag of a Uint8Array, and a byte string whose length follows in four bytes. */
const BYTES_HEAD = [0xd8, 0x40, 0x5a];

/** Where a design came from, which decides the formats that its results are written in. */
export interface Origin {
  readonly formats: readonly string[];
  /** Views that stages have changed since it was read. */
  readonly changed: readonly string[];
}

export interface StoredDesign {
  readonly design: PackedDesign;
  readonly origin: Origin;
}

/** Of all that the views' own hashes leave out: their names, and the origin. */
function hashOfContents({ design, origin }: StoredDesign): string {
  return hashOf(JSON.stringify([origin, Object.entries(hashesOf(design)).sort()]));
}

/** CBOR: `{ version, contents, origin, views: { name: { hash, bytes } } }`, each view's bytes being CBOR again. */
export function* encodeStoredDesign({ design, origin }: StoredDesign): Iterable<Uint8Array> {
  const names = Object.keys(design).sort();
  const hollow = names.map((name) => [name, { hash: design[name].hash, bytes: GAP }] as const);
  const head = { version: VERSION, contents: hashOfContents({ design, origin }), origin };
  let frame = Buffer.from(encode({ ...head, views: Object.fromEntries(hollow) }));
  // The views go into the gaps as they are, since a copy would double the memory of a large design.
  const gap = Buffer.from(encode(GAP));
  for (const name of names) {
    const { bytes } = design[name];
    const tag = Buffer.from([...BYTES_HEAD, 0, 0, 0, 0]);
    tag.writeUInt32BE(bytes.length, BYTES_HEAD.length);
    const at = frame.indexOf(gap);
    yield Buffer.concat([frame.subarray(0, at), tag]);
    yield bytes;
    frame = frame.subarray(at + gap.length);
  }
  yield frame;
}

export async function readStoredDesign(file: string): Promise<StoredDesign> {
  try {
    const stored = decode<{
      version: number;
      contents?: string;
      origin: Origin;
      views: PackedDesign;
    }>(await readBytes(file));
    if (stored.version > VERSION)
      throw new Error(`it has version ${stored.version}; upgrade Placeflow`);
    const design = mapValues(stored.views, ({ hash, bytes }, name) => {
      if (hashOf(bytes) !== hash) throw new Error(`its ${name} is damaged`);
      return share(bytes, hash);
    });
    const whole = { design, origin: stored.origin };
    if (stored.version !== 1 && stored.contents !== hashOfContents(whole))
      throw new Error('its list of contents is damaged');
    return whole;
  } catch (error) {
    throw new InputError(`cannot read the stored design: ${reasonOf(error)}`, { file });
  }
}

/** The last design of a run, from its `design.pfd`. */
export async function openDesign(file: string): Promise<Design> {
  return unpackDesign((await readStoredDesign(file)).design);
}
