import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync, statSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { finished, pipeline as pour } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { InputError, StageError } from '../../errors.js';
import { reasonOf } from '../../files/system-error.js';
import type { SuiteFile } from './manifest.js';

export type Blocks = AsyncIterable<Uint8Array>;
export type FileState = 'good' | 'missing' | 'differs';

/** The blocks, with any gzip undone. */
export async function* unzipped(source: Blocks): Blocks {
  const blocks = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const next = await blocks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Blocks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => blocks };
  }
  try {
    if (head[0] !== 0x1f || head[1] !== 0x8b) yield* whole();
    else yield* pipeline(Readable.from(whole()), createGunzip(), () => {});
  } finally {
    await blocks.return?.();
  }
}

/** Hashes what passes, and cuts it off once it is longer than `most` bytes. */
class Checksum {
  private readonly hash = createHash('sha256');
  private bytes = 0;

  constructor(private readonly most: number) {}

  async *through(source: Blocks): Blocks {
    for await (const block of source) {
      this.bytes += block.length;
      if (this.bytes > this.most) return;
      this.hash.update(block);
      yield block;
    }
  }

  /** Nothing for what was cut off. */
  result(): string | undefined {
    return this.bytes > this.most ? undefined : this.hash.digest('hex');
  }
}

/** The folder of benchmark files: `--data`, or else `PLACEFLOW_DATA`, or else `data`. */
export class DataFolder {
  readonly path: string;
  private readonly states = new Map<string, Promise<FileState>>();

  constructor(given?: string) {
    this.path = given ?? (process.env.PLACEFLOW_DATA || 'data');
    if (existsSync(this.path) && !statSync(this.path).isDirectory()) {
      throw new InputError(
        'the data must be a folder; "placeflow data import" unpacks an archive',
        {
          file: this.path,
        },
      );
    }
  }

  /** Where the file lies, gzipped or not. */
  find(path: string): string | undefined {
    return [path, `${path}.gz`].map((name) => join(this.path, name)).find(existsSync);
  }

  check(file: SuiteFile): Promise<FileState> {
    const key = `${file.sha256} ${file.path}`;
    if (!this.states.has(key)) this.states.set(key, this.inspect(file));
    return this.states.get(key)!;
  }

  /**
   * Keeps the content as each of the wanted files whose checksum it has, and returns those. Only
   * the manifest ever chooses a path, and no more is written than its largest file holds.
   */
  async receive(source: Blocks, wanted: readonly SuiteFile[]): Promise<SuiteFile[]> {
    const checksum = new Checksum(wanted.reduce((most, { bytes }) => Math.max(most, bytes), 0));
    const temporary = (): string => join(this.path, `.${randomUUID()}.tmp`);
    const [received, copy] = [temporary(), temporary()];
    try {
      await mkdir(this.path, { recursive: true });
      await pour(checksum.through(source), createWriteStream(received, { flags: 'wx' }));
      const sha256 = checksum.result();
      const matches = wanted.filter((file) => file.sha256 === sha256);
      for (const file of matches) {
        const target = join(this.path, file.path);
        await mkdir(dirname(target), { recursive: true });
        await pour(createReadStream(received), createWriteStream(copy, { flags: 'wx' }));
        // A file that differs may be the user's own work.
        if (existsSync(target)) await rename(target, `${target}.${Date.now()}.differs`);
        await rename(copy, target);
        this.states.delete(`${file.sha256} ${file.path}`);
      }
      return matches;
    } catch (error) {
      const { syscall, path } = error as NodeJS.ErrnoException;
      // Any other fault is the source's.
      if (!['mkdir', 'write', 'rename'].includes(syscall!) && path !== received && path !== copy)
        throw error;
      throw new StageError(`cannot write to ${this.path}: ${reasonOf(error)}`);
    } finally {
      await Promise.all([received, copy].map((path) => rm(path, { force: true }).catch(() => {})));
    }
  }

  private async inspect(file: SuiteFile): Promise<FileState> {
    const path = this.find(file.path);
    if (!path) return 'missing';
    const checksum = new Checksum(file.bytes);
    try {
      await finished(Readable.from(checksum.through(unzipped(createReadStream(path)))).resume());
    } catch {
      return 'differs';
    }
    return checksum.result() === file.sha256 ? 'good' : 'differs';
  }
}
