import type { InputError } from '../errors.js';

/** An input, with gzip, byte-order marks, UTF-16, Latin-1 and CRLF already dealt with. */
export interface InputFile {
  /** As the user gave it; use it in messages. */
  readonly path: string;
  /** The base name without `.gz`, and its last extension in lower case, such as `.def`. */
  readonly name: string;
  readonly extension: string;
  /** The first 16 KB, for recognising the format. */
  readonly head: string;
  readonly headBytes: Uint8Array;
  /** Its bytes as it is stored. */
  readonly size?: number;
  /** How many threads may be kept busy in reading it. What is read must not depend on this. */
  readonly threads?: number;
  /** Streams the text in pieces that end at line ends. Every line ends in `\n`. */
  chunks(): AsyncIterable<string>;
  /** Streams the lines, without their ends, numbered from 1. */
  eachLine(visit: (line: string, lineNumber: number) => void): Promise<void>;
  /** The whole text or the bytes, for a format that is never large. */
  text(): Promise<string>;
  bytes(): Promise<Uint8Array>;
  /** Opens a file that this one names, on `line`, relative to its folder. */
  sibling(name: string, line?: number): Promise<InputFile>;
  /** An error at a place in this file, ready to throw. */
  error(message: string, line?: number, column?: number): InputError;
}
