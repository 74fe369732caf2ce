// Charges go onto the grid, and the field is read from it, in tiles of four columns and three or four rows.
// Most bodies need one tile, and take a path without loops.
import { Footprint, FOOTPRINT_BYTES } from './footprints';
import { add, all, constant, least, most, MOST_CHARGE, mul, rounded, ROUNDER, sub } from './lanes';
import { FULL_BIN, RIM_BYTES, System, Task } from './records';

/** Neighbours in memory overlap on the grid, and a load of bins that were just stored waits long. So bodies take turns this far apart. */
const STRIDE: usize = 8;

/** How much of four bins lies between `low` and `high`. */
function coverage(low: v128, high: v128, starts: v128, ends: v128): v128 {
  const from = most(low, starts);
  return sub(most(least(high, ends), from), from);
}

function across(print: Footprint, starts: v128, ends: v128): v128 {
  return coverage(all(print.left), all(print.right), starts, ends);
}

function upward(print: Footprint, starts: v128, ends: v128): v128 {
  return coverage(all(print.bottom), all(print.top), starts, ends);
}

/** The starts of the bins in a footprint's first tile. */
function firstStarts(): v128 {
  return add(constant(0), f32x4(0, 1, 2, 3));
}

function addCharge(bins: usize, charge: v128, rounder: v128, cap: v128): void {
  v128.store(bins, i32x4.min_u(i32x4.add(rounded(charge, rounder), v128.load(bins)), cap));
}

/** The potential's central differences along x in four bins. `left` is the bin before them. */
function alongX(left: usize): v128 {
  return sub(v128.load(left, 8), v128.load(left));
}

/** A class, since only methods can be marked for inlining in a way that TypeScript's tools read. */
class Tile {
  /** Adds the product of the coverages of its columns and its rows. */
  @inline
  static add(
    bins: usize,
    rowBytes: usize,
    rows: usize,
    wide: v128,
    high: v128,
    rounder: v128,
    cap: v128,
  ): void {
    addCharge(bins, mul(wide, v128.shuffle<f32>(high, high, 0, 0, 0, 0)), rounder, cap);
    addCharge(
      (bins += rowBytes),
      mul(wide, v128.shuffle<f32>(high, high, 1, 1, 1, 1)),
      rounder,
      cap,
    );
    addCharge(
      (bins += rowBytes),
      mul(wide, v128.shuffle<f32>(high, high, 2, 2, 2, 2)),
      rounder,
      cap,
    );
    if (rows > 3)
      addCharge(
        bins + rowBytes,
        mul(wide, v128.shuffle<f32>(high, high, 3, 3, 3, 3)),
        rounder,
        cap,
      );
  }

  /** The potential's central differences, weighted by a tile's coverage, as two parts (x, y, x, y) of their sum. */
  @inline
  static read(first: usize, rowBytes: usize, rows: usize, wide: v128, high: v128): v128 {
    const second = first + rowBytes;
    const third = second + rowBytes;
    const fourth = third + rowBytes;
    let share = v128.shuffle<f32>(high, high, 0, 0, 0, 0);
    let x = mul(share, alongX(first));
    let y = mul(share, sub(v128.load(second, 4), v128.load(first - rowBytes, 4)));
    share = v128.shuffle<f32>(high, high, 1, 1, 1, 1);
    x = add(x, mul(share, alongX(second)));
    y = add(y, mul(share, sub(v128.load(third, 4), v128.load(first, 4))));
    share = v128.shuffle<f32>(high, high, 2, 2, 2, 2);
    x = add(x, mul(share, alongX(third)));
    y = add(y, mul(share, sub(v128.load(fourth, 4), v128.load(second, 4))));
    if (rows > 3) {
      share = v128.shuffle<f32>(high, high, 3, 3, 3, 3);
      x = add(x, mul(share, alongX(fourth)));
      y = add(y, mul(share, sub(v128.load(fourth + rowBytes, 4), v128.load(third, 4))));
    }
    x = mul(x, wide);
    y = mul(y, wide);
    return add(v128.shuffle<f32>(x, y, 0, 4, 1, 5), v128.shuffle<f32>(x, y, 2, 6, 3, 7));
  }
}

/** Notes the bands of one copy of the grid that the footprints may touch. */
function markBands(prints: usize, end: usize, rowBytes: usize, marks: usize): void {
  const at = offsetof<Footprint>('columnOffset');
  let low = v128.load(prints + at);
  let high = low;
  do {
    low = i32x4.min_u(low, v128.load(prints + at));
    high = i32x4.max_u(high, v128.load(prints + at));
    prints += FOOTPRINT_BYTES;
  } while (prints < end);
  const first = <usize>i32x4.extract_lane(low, 1) / rowBytes + 1;
  const last = <usize>i32x4.extract_lane(high, 1) / rowBytes + <usize>i32x4.extract_lane(high, 3);
  for (let band = first >> 3; band <= last >> 3; band++) store<u8>(marks + band, 1);
}

/** Adds the charge of a task's bodies to one copy of the grid. */
export function scatterCharge(system: System, task: Task, prints: usize, copy: usize): void {
  const field = task.field;
  const rowBytes = field.rowBytes;
  const bytes = <usize>(task.to - task.from) * FOOTPRINT_BYTES;
  markBands(prints, prints + bytes, rowBytes, field.marks + copy * field.markBytes);
  const grid = field.charges + copy * field.gridBytes + rowBytes + RIM_BYTES;
  const densities = system.densities + <usize>task.from * 4;
  const cap = v128.or(constant(0), i32x4.splat(MOST_CHARGE));
  const rounder = constant(ROUNDER);
  const full = constant(FULL_BIN);
  const starts = firstStarts();
  const ends = add(starts, all(1));
  const four = constant(4);
  for (let first: usize = 0; first < STRIDE * FOOTPRINT_BYTES; first += FOOTPRINT_BYTES) {
    for (let at = first; at < bytes; at += STRIDE * FOOTPRINT_BYTES) {
      const print = changetype<Footprint>(prints + at);
      const density = mul(v128.load32_splat(densities + at / (FOOTPRINT_BYTES / 4)), full);
      let start = grid + print.rowOffset + print.columnOffset;
      const columns = print.columns;
      let rows = print.rows;
      if (columns <= 4 && rows <= 4) {
        const high = mul(upward(print, starts, ends), density);
        Tile.add(start, rowBytes, rows, across(print, starts, ends), high, rounder, cap);
        continue;
      }
      for (let up = all(0); ; up = add(up, four), start += rowBytes * 4, rows -= 4) {
        const high = mul(upward(print, add(starts, up), add(ends, up)), density);
        let along = all(0);
        let bins = start;
        do {
          const wide = across(print, add(starts, along), add(ends, along));
          Tile.add(bins, rowBytes, rows, wide, high, rounder, cap);
          along = add(along, four);
          bins += 16;
        } while (bins < start + columns * 4);
        if (rows <= 4) break;
      }
    }
  }
}

/** Sums `Tile.read` over each footprint, and leaves the sum in place of its edges. */
export function gatherField(task: Task, prints: usize): void {
  const rowBytes = task.field.rowBytes;
  // A tile is addressed by the bin to its left.
  const grid = task.field.potential + rowBytes + RIM_BYTES - 4;
  const end = prints + <usize>(task.to - task.from) * FOOTPRINT_BYTES;
  const starts = firstStarts();
  const ends = add(starts, all(1));
  const four = constant(4);
  for (; prints < end; prints += FOOTPRINT_BYTES) {
    const print = changetype<Footprint>(prints);
    let start = grid + print.rowOffset + print.columnOffset;
    const columns = print.columns;
    let rows = print.rows;
    if (columns <= 4 && rows <= 4) {
      const high = upward(print, starts, ends);
      v128.store(prints, Tile.read(start, rowBytes, rows, across(print, starts, ends), high));
      continue;
    }
    let sum = all(0);
    for (let up = all(0); ; up = add(up, four), start += rowBytes * 4, rows -= 4) {
      const high = upward(print, add(starts, up), add(ends, up));
      let along = all(0);
      let bins = start;
      do {
        const wide = across(print, add(starts, along), add(ends, along));
        sum = add(sum, Tile.read(bins, rowBytes, rows, wide, high));
        along = add(along, four);
        bins += 16;
      } while (bins < start + columns * 4);
      if (rows <= 4) break;
    }
    v128.store(prints, sum);
  }
}
