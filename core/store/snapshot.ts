import { realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Design } from '../design/design.js';
import type { Picture } from '../design/picture.js';
import { InputError } from '../errors.js';
import type { SnapshotEvent } from '../events/events.js';
import type { Snapshot, StoredFrame } from '../design/frame.js';
import { readBytes } from '../files/large-bytes.js';
import { consume, encode } from './packing.js';

export const SNAPSHOTS = 'snapshots';
const VERSION = 1;

export function encodeFrame({ placement, groupOf, lines }: Snapshot): Uint8Array {
  const stored: StoredFrame = {
    version: VERSION,
    x: placement && new Float32Array(placement.x),
    y: placement && new Float32Array(placement.y),
    orientation: placement?.orientation,
    tier: placement?.tier,
    groupOf,
    lines: lines && new Float32Array(lines),
  };
  // A copy of its own, or the encoder's whole buffer would travel with it between threads.
  return new Uint8Array(encode(stored));
}

/** Opens the snapshots of one run folder. Those that share a view get the same object. */
export class SnapshotReader {
  private readonly latest = new Map<string, { file: string; value: Promise<unknown> }>();

  constructor(readonly folder: string) {}

  /** A stage's result; or, with a `frame`, the design that the stage began with. `drawing` is what outside views add to its picture. */
  async open({
    views,
    frame,
    drawing,
  }: Pick<SnapshotEvent, 'views' | 'frame' | 'drawing'>): Promise<{
    design: Design;
    frame?: StoredFrame;
    drawing?: readonly Partial<Picture>[];
  }> {
    const entries = Object.entries(views).map(async ([name, file]) => {
      if (this.latest.get(name)?.file !== file)
        this.latest.set(name, { file, value: this.read(file) });
      return [name, await this.latest.get(name)!.value] as const;
    });
    const design: Design = Object.fromEntries(await Promise.all(entries));
    return {
      design,
      frame: frame ? await this.read<StoredFrame>(frame) : undefined,
      drawing: drawing ? await this.read(drawing) : undefined,
    };
  }

  /** A run folder may come from anyone, so neither a name nor a link may lead out of it. */
  private async read<Value>(file: string): Promise<Value> {
    const path = await realpath(join(this.folder, file));
    if (dirname(path) !== join(await realpath(this.folder), SNAPSHOTS))
      throw new InputError('it is not a snapshot of this run', { file });
    return consume(await readBytes(path));
  }
}
