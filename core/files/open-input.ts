import { closeSync, createReadStream, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { pipeline } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { InputError, type Location } from '../errors.js';
import { LIMITS } from '../limits.js';
import { textDecoder } from './decode-text.js';
import type { InputFile } from './input-file.js';
import { reasonOf } from './system-error.js';

const HEAD_BYTES = 16 * 1024;
const BLOCK_BYTES = 1024 * 1024;
/** A string of this size is still made among the young objects, whose memory is used again and again. */
const PIECE_BYTES = 60 * 1024;
const NEWLINE = 10;

interface Source {
  readonly path: string;
  readonly gzip: boolean;
  readonly size: number;
}

interface Settings {
  /** Hears of the file, and of every file that it names. */
  readonly opened?: (path: string) => void;
  readonly threads?: number;
}

/** Waiting for another thread to read would cost a small file more than all else. */
async function* plainBlocks(path: string, blockBytes: number): AsyncIterable<Buffer> {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafeSlow(blockBytes);
    for (let size; (size = readSync(file, buffer)) > 0;) {
      yield buffer.subarray(0, size);
      if (size === blockBytes) await nextTurn();
    }
  } finally {
    closeSync(file);
  }
}

/** A block holds only until the next is asked for. */
async function* blocksOf(
  { path, gzip, size }: Source,
  blockBytes = BLOCK_BYTES,
): AsyncIterable<Buffer> {
  const stream = gzip
    ? pipeline(
        createReadStream(path, { highWaterMark: blockBytes / 4 }),
        createGunzip({ chunkSize: blockBytes / 4 }),
        () => {},
      )
    : plainBlocks(path, blockBytes);
  let total = 0;
  try {
    for await (const block of stream as AsyncIterable<Buffer>) {
      total += block.length;
      if (total > LIMITS.inputBytes)
        throw new Error(`it holds more than ${LIMITS.inputBytes / 2 ** 30} GB`);
      if (gzip && total > Math.max(LIMITS.gzipGraceBytes, size * LIMITS.gzipExpansion)) {
        throw new Error(
          `it expands more than ${LIMITS.gzipExpansion} times; unpack it first if that is right`,
        );
      }
      yield block;
    }
  } catch (error) {
    const damaged = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    const reason = damaged
      ? 'the gzip data is damaged or cut short; copy it again'
      : reasonOf(error);
    throw new InputError(`cannot read the file: ${reason}`, { file: path });
  }
}

class DiskFile implements InputFile {
  readonly path: string;
  readonly name: string;
  readonly extension: string;
  readonly head: string;
  readonly size: number;
  readonly threads?: number;

  constructor(
    private readonly source: Source,
    readonly headBytes: Buffer,
    private readonly settings: Settings,
  ) {
    this.path = source.path;
    this.size = source.size;
    this.threads = settings.threads;
    this.name = basename(source.path).replace(/\.gz$/i, '');
    this.extension = extname(this.name).toLowerCase();
    const decode = textDecoder(headBytes);
    this.head = decode(headBytes) + decode();
  }

  async *chunks(): AsyncIterable<string> {
    const decode = textDecoder(this.headBytes);
    let rest = '';
    for await (const block of blocksOf(this.source)) {
      for (let from = 0, to; from < block.length; from = to) {
        to = block.indexOf(NEWLINE, from + PIECE_BYTES) + 1 || block.length;
        const text = decode(block.subarray(from, to));
        const end = text.lastIndexOf('\n') + 1;
        if (end > 0) yield rest + text.slice(0, end);
        rest = end > 0 ? text.slice(end) : rest + text;
      }
      if (rest.length > LIMITS.lineLength) {
        throw this.error(`a line is longer than ${LIMITS.lineLength} characters; break it up`);
      }
    }
    rest += decode();
    if (rest !== '') yield rest.endsWith('\n') ? rest : `${rest}\n`;
  }

  async eachLine(visit: (line: string, lineNumber: number) => void): Promise<void> {
    let lineNumber = 0;
    for await (const chunk of this.chunks()) {
      for (let start = 0; start < chunk.length;) {
        const end = chunk.indexOf('\n', start);
        visit(chunk.slice(start, end), ++lineNumber);
        start = end + 1;
      }
    }
  }

  async text(): Promise<string> {
    return (await this.collect(this.chunks(), (piece) => piece)).join('');
  }

  async bytes(): Promise<Uint8Array> {
    return Buffer.concat(await this.collect(blocksOf(this.source), (block) => Buffer.from(block)));
  }

  sibling(name: string, line?: number): Promise<InputFile> {
    const path = isAbsolute(name) ? name : join(dirname(this.path), name);
    return openInput(path, { ...this.settings, namedAt: { file: this.path, line } });
  }

  error(message: string, line?: number, column?: number): InputError {
    return new InputError(message, { file: this.path, line, column });
  }

  private async collect<Piece extends { length: number }>(
    source: AsyncIterable<Piece>,
    keep: (piece: Piece) => Piece,
  ): Promise<Piece[]> {
    const pieces: Piece[] = [];
    let size = 0;
    for await (const piece of source) {
      size += piece.length;
      if (size > LIMITS.wholeFileBytes) {
        throw this.error(
          `a file of this format may hold at most ${LIMITS.wholeFileBytes / 2 ** 20} MB`,
        );
      }
      pieces.push(keep(piece));
    }
    return pieces;
  }
}

function inspect(path: string): Source {
  const file = openSync(path, 'r');
  try {
    const magic = Buffer.alloc(2);
    readSync(file, magic, 0, 2, 0);
    return { path, gzip: magic[0] === 0x1f && magic[1] === 0x8b, size: fstatSync(file).size };
  } finally {
    closeSync(file);
  }
}

/** Opens `given`, or `given.gz` where only that exists. */
export async function openInput(
  given: string,
  { namedAt, ...settings }: Settings & { namedAt?: Location } = {},
): Promise<InputFile> {
  const path = !existsSync(given) && existsSync(`${given}.gz`) ? `${given}.gz` : given;
  const source = await Promise.try(inspect, path).catch((error: unknown) => {
    const what = namedAt ? given : 'the file';
    throw new InputError(
      `cannot read ${what}: ${reasonOf(error)}; check the path`,
      namedAt ?? { file: given },
    );
  });
  settings.opened?.(path);
  let head: Buffer = Buffer.alloc(0);
  for await (const block of blocksOf(source, HEAD_BYTES)) {
    head = Buffer.concat([head, block]);
    if (head.length >= HEAD_BYTES) break;
  }
  return new DiskFile(source, head.subarray(0, HEAD_BYTES), settings);
}
