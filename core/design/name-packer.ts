import { lengthened } from './lengthened.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Packs names as they come, so that none has to be kept as a string. */
export class NamePacker {
  count = 0;
  /** As in a `NameTable`, with room to spare. */
  bytes = new Uint8Array(64);
  start = new Int32Array(16);

  /** Returns the name's number. */
  add(name: string): number {
    return this.addPart(name, 0, name.length);
  }

  /** Adds the name text[from] up to text[to]. */
  addPart(text: string, from: number, to: number): number {
    const first = this.makeRoom(3 * (to - from));
    const { bytes } = this;
    let end = first;
    let codes = 0;
    for (let at = from; at < to; at++) codes |= bytes[end++] = text.charCodeAt(at);
    if (codes >= 128)
      end = first + encoder.encodeInto(text.slice(from, to), bytes.subarray(first)).written;
    this.start[this.count + 1] = end;
    return this.count++;
  }

  /** Adds to the last name. */
  extend(suffix: string): void {
    this.add(suffix);
    this.start[this.count - 1] = this.start[this.count];
    this.count--;
  }

  addBytes(name: Uint8Array, from: number, to: number): number {
    let end = this.makeRoom(to - from);
    const { bytes } = this;
    for (let at = from; at < to; at++) bytes[end++] = name[at];
    this.start[this.count + 1] = end;
    return this.count++;
  }

  at(number: number): string {
    return decoder.decode(this.bytes.subarray(this.start[number], this.start[number + 1]));
  }

  equals(number: number, name: Uint8Array, from: number, to: number): boolean {
    const { bytes, start } = this;
    const shift = start[number] - from;
    if (start[number + 1] !== to + shift) return false;
    for (let at = from; at < to; at++) if (bytes[at + shift] !== name[at]) return false;
    return true;
  }

  table(): { bytes: Uint8Array; start: Int32Array } {
    const { bytes, start, count } = this;
    return { bytes: bytes.slice(0, start[count]), start: start.slice(0, count + 1) };
  }

  /** Returns where the next name starts. */
  private makeRoom(size: number): number {
    const from = this.start[this.count];
    if (from + size >= this.bytes.length)
      this.bytes = lengthened(
        this.bytes,
        Math.max(from + size + 1, Math.min(4 * (from + size), 2 ** 31)),
      );
    if (this.count + 1 === this.start.length) this.start = lengthened(this.start);
    return from;
  }
}
