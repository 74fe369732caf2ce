// Where the bodies of one task lie on the grid. It is worked out for two at a time, and kept in scratch memory.
import { add, all, constant, least, most, mul, rounded, ROUNDER, sub } from './lanes';
import { Field, System, Task } from './records';

@unmanaged
export class Footprint {
  /** Its edges, in bins from the corner of its first bin. */
  left: f32;
  bottom: f32;
  right: f32;
  top: f32;
  /** That bin's column and row, in bytes from bin (0, 0). */
  columnOffset: usize;
  rowOffset: usize;
  /** The most bins that it can touch wherever it lies, so that a body always takes the same branches. */
  columns: usize;
  rows: usize;
}

export const FOOTPRINT_BYTES: usize = 32;

/** Footprints are pushed inside the grid. */
export function findFootprints(system: System, task: Task, prints: usize): void {
  const frame = changetype<usize>(task.field);
  const origin = v128.load64_splat(frame, offsetof<Field>('left'));
  const scale = v128.load64_splat(frame, offsetof<Field>('scaleX'));
  const size = f32x4.convert_i32x4_s(v128.load64_splat(frame, offsetof<Field>('columns')));
  const steps = i64x2.splat(((<i64>task.field.rowBytes) << 32) | 4);
  const rounder = constant(ROUNDER);
  const half = constant(0.5);
  const one = constant(1);
  const positions = system.positions;
  const footprints = system.footprints;
  const end = <usize>task.to * 8;
  let at = <usize>task.from * 8;
  do {
    const sides = v128.load(footprints + at);
    const wanted = sub(mul(sub(v128.load(positions + at), origin), scale), mul(sides, half));
    // In this order of operands even NaN ends up inside the grid.
    const corner = most(all(0), least(sub(size, sides), wanted));
    const bin = f32x4.floor(corner);
    const low = sub(corner, bin);
    const high = add(low, sides);
    const offsets = i32x4.mul(rounded(bin, rounder), steps);
    const spans = rounded(add(f32x4.ceil(sides), one), rounder);
    v128.store(prints, v128.shuffle<f64>(low, high, 0, 2));
    v128.store(prints, v128.shuffle<f64>(offsets, spans, 0, 2), 16);
    v128.store(prints, v128.shuffle<f64>(low, high, 1, 3), 32);
    v128.store(prints, v128.shuffle<f64>(offsets, spans, 1, 3), 48);
    prints += 2 * FOOTPRINT_BYTES;
    at += 16;
  } while (at < end);
}
