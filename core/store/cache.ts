import { readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { readBytes } from '../files/large-bytes.js';
import { writeAtomically } from '../files/write-atomically.js';
import { decode, encode, hashOf, share, type Packed } from './packing.js';

/** A record, and the large values that it refers to by hash. */
export interface Payload {
  readonly message: Uint8Array;
  readonly blobs: readonly Packed[];
}

/** @deprecated Its name is `Payload`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Parcel extends Payload {}

/** Where stage results are kept. A program may put its own in the container. */
export interface Cache {
  /** Nothing for a key that is absent, and `'damaged'` for one that fails its checksum. */
  get(key: string): Promise<Payload | 'damaged' | undefined>;
  put(key: string, payload: Payload, label?: string): Promise<void>;
}

export interface CacheEntry {
  readonly key: string;
  /** The stage and its plugin; absent on the small notes that explain a rerun. */
  readonly label?: string;
  readonly bytes: number;
  readonly used: Date;
  readonly blobs: readonly string[];
}

interface EntryRecord {
  readonly label?: string;
  readonly message: Uint8Array;
  readonly blobs: readonly string[];
}

const HASH_LENGTH = 64;

export function cacheFolder(): string {
  return resolve(process.env.PLACEFLOW_CACHE || '.placeflow');
}

/**
 * Entries by key and blobs by content, each written atomically and checked when read. So runs may
 * share it without a lock: whatever is missing or damaged is only computed again.
 */
export class DiskCache implements Cache {
  private readonly entries: string;
  private readonly blobs: string;

  constructor(folder = cacheFolder()) {
    this.entries = join(folder, 'v1', 'entries');
    this.blobs = join(folder, 'v1', 'blobs');
  }

  async get(key: string): Promise<Payload | 'damaged' | undefined> {
    const record = await this.record(key);
    if (typeof record !== 'object') return record;
    const blobs: Packed[] = [];
    for (const hash of record.blobs) {
      const bytes = await readBytes(join(this.blobs, hash), SharedArrayBuffer).catch(
        () => undefined,
      );
      if (!bytes || hashOf(bytes) !== hash) return 'damaged';
      blobs.push(share(bytes, hash));
    }
    await utimes(join(this.entries, key), new Date(), new Date()).catch(() => {});
    return { message: record.message, blobs };
  }

  async put(key: string, { message, blobs }: Payload, label?: string): Promise<void> {
    for (const { hash, bytes } of blobs) await writeAtomically(join(this.blobs, hash), bytes);
    const body = encode({
      label,
      message,
      blobs: blobs.map(({ hash }) => hash),
    } satisfies EntryRecord);
    await writeAtomically(
      join(this.entries, key),
      Buffer.concat([Buffer.from(hashOf(body)), body]),
    );
  }

  /** The most recently used first. */
  async list(): Promise<CacheEntry[]> {
    const entries: CacheEntry[] = [];
    for (const key of await namesIn(this.entries)) {
      const record = await this.record(key);
      const { label, blobs } =
        typeof record === 'object' ? record : { label: 'damaged', blobs: [] };
      const paths = [join(this.entries, key), ...blobs.map((hash) => join(this.blobs, hash))];
      const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
      const bytes = stats.reduce((sum, file) => sum + (file?.size ?? 0), 0);
      if (stats[0]) entries.push({ key, label, bytes, used: stats[0].mtime, blobs });
    }
    return entries.sort((a, b) => b.used.getTime() - a.used.getTime());
  }

  /** Keeps the newest entries that fit both bounds, and returns how many results it removed. */
  async prune({ maxBytes = Infinity, maxDays = Infinity }): Promise<number> {
    const kept = new Set<string>();
    let total = 0;
    let removed = 0;
    for (const entry of await this.list()) {
      total += entry.bytes;
      if (total <= maxBytes && Date.now() - entry.used.getTime() <= maxDays * 86_400_000) {
        for (const hash of entry.blobs) kept.add(hash);
      } else {
        await rm(join(this.entries, entry.key), { force: true });
        if (entry.label) removed++;
      }
    }
    for (const hash of await namesIn(this.blobs))
      if (!kept.has(hash)) await rm(join(this.blobs, hash), { force: true });
    return removed;
  }

  private async record(key: string): Promise<EntryRecord | 'damaged' | undefined> {
    const bytes = await readFile(join(this.entries, key)).catch(() => undefined);
    if (!bytes) return undefined;
    const body = bytes.subarray(HASH_LENGTH);
    return bytes.toString('latin1', 0, HASH_LENGTH) === hashOf(body)
      ? decode<EntryRecord>(body)
      : 'damaged';
  }
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).filter((name) => /^[0-9a-f]{64}$/.test(name));
}
