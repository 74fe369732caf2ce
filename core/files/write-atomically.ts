import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, renameSync, writeFile, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { StageError } from '../errors.js';
import { piecesOf } from './large-bytes.js';
import { reasonOf } from './system-error.js';

/** Text may come in pieces, so that a large file is never one string. */
export type FileContent = string | Uint8Array | Iterable<string>;
type Content = FileContent | Iterable<Uint8Array>;

const BATCH_LENGTH = 2 ** 20;

function* batches(content: Content): Iterable<string | Uint8Array> {
  if (typeof content === 'string' || ArrayBuffer.isView(content)) {
    yield content;
    return;
  }
  let batch = '';
  for (const piece of content) {
    if (typeof piece !== 'string') yield piece;
    else if ((batch += piece).length >= BATCH_LENGTH) {
      yield batch;
      batch = '';
    }
  }
  yield batch;
}

/** A small write is over sooner than a round trip to Node's file threads; a large one must not hold up the events. */
async function append(file: number, batch: string | Uint8Array): Promise<void> {
  if (batch.length < BATCH_LENGTH) return writeFileSync(file, batch);
  for (const piece of typeof batch === 'string' ? [batch] : piecesOf(batch))
    await promisify(writeFile)(file, piece);
}

/** The file appears under its name whole, or not at all. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(temporary, 'wx');
    try {
      for (const batch of batches(content)) await append(file, batch);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new StageError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}
