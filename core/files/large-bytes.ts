// Node hashes, reads and writes at most 2 GiB in one call, and the netlist of ten million cells may be more.

import { open } from 'node:fs/promises';

const PIECE_BYTES = 2 ** 30;

export function* piecesOf(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    yield bytes.subarray(start, start + PIECE_BYTES);
}

/** A whole file, in memory of its own; with `SharedArrayBuffer`, in memory that threads can share. */
export async function readBytes(
  path: string,
  Memory: new (length: number) => ArrayBufferLike = ArrayBuffer,
): Promise<Buffer> {
  await using file = await open(path);
  const bytes = Buffer.from(new Memory((await file.stat()).size));
  let length = 0;
  while (length < bytes.length) {
    const { bytesRead } = await file.read(bytes.subarray(length, length + PIECE_BYTES));
    if (bytesRead === 0) break;
    length += bytesRead;
  }
  return bytes.subarray(0, length);
}
