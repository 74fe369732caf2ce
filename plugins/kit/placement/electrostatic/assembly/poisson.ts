// Solves −∇²φ = ρ with no flux through the walls. A cosine transform along x leaves one tridiagonal
// system along y for each frequency, which is cheaper than a second transform and fits any height.
import { add, all, constant, most, MOST_CHARGE, mul, sub, total, transpose } from './lanes';
import { Field, FULL_BIN, RIM_BYTES, System, Task } from './records';
import { cosineTransform, ELEMENT, inverseCosineTransform } from './transform';

/** Transforms a band of eight rows of the potential's grid in place, one way or the other. */
function transformBand(field: Field, band: i32, scratch: usize, inverse: bool): void {
  const rowBytes = field.rowBytes;
  const lower = field.potential + <usize>band * 8 * rowBytes + RIM_BYTES;
  const upper = lower + 4 * rowBytes;
  const columns = <usize>field.columns;
  for (let column: usize = 0; column < columns; column += 4) {
    transpose(lower + column * 4, rowBytes, scratch + column * ELEMENT, ELEMENT);
    transpose(upper + column * 4, rowBytes, scratch + column * ELEMENT + 16, ELEMENT);
  }
  if (inverse) inverseCosineTransform(scratch, columns * ELEMENT, field.turns);
  else cosineTransform(scratch, columns * ELEMENT, field.turns);
  for (let column: usize = 0; column < columns; column += 4) {
    transpose(scratch + column * ELEMENT, ELEMENT, lower + column * 4, rowBytes);
    transpose(scratch + column * ELEMENT + 16, ELEMENT, upper + column * 4, rowBytes);
  }
}

/**
 * Moves the charge that the threads left in a band into the first copy that has any, and returns
 * that copy's grid. `kind` is 0 for the cells' charge and 1 for the fillers'.
 */
function mergeCopies(system: System, field: Field, band: i32, kind: usize): usize {
  const bytes = field.rowBytes * 8;
  const start = <usize>band * bytes;
  const caps = i32x4.splat(MOST_CHARGE);
  let merged: usize = 0;
  for (let copy = kind; copy < <usize>(2 * system.threads); copy += 2) {
    const mark = field.marks + copy * field.markBytes + <usize>band;
    if (load<u8>(mark) === 0) continue;
    store<u8>(mark, 0);
    const grid = field.charges + copy * field.gridBytes;
    if (merged === 0) merged = grid;
    else {
      for (let at = start; at < start + bytes; at += 16) {
        const sum = i32x4.add(v128.load(merged + at), v128.load(grid + at));
        v128.store(merged + at, i32x4.min_u(sum, caps));
        v128.store(grid + at, i32x4.splat(0));
      }
    }
  }
  return merged === 0 ? field.charges + kind * field.gridBytes : merged;
}

/** Turns one row of the charges into a density, and clears them. Returns its overflow. */
function collectRow(field: Field, row: i32, cells: usize, fillers: usize): f32 {
  const unit = constant(1 / FULL_BIN);
  const zero = all(0);
  const capacity = field.capacity;
  const density = field.potential;
  let at = <usize>row * field.rowBytes + RIM_BYTES;
  const end = at + <usize>field.columns * 4;
  let overflow = zero;
  do {
    const taken = mul(f32x4.convert_i32x4_s(v128.load(cells + at)), unit);
    const filled = mul(f32x4.convert_i32x4_s(v128.load(fillers + at)), unit);
    v128.store(cells + at, zero);
    v128.store(fillers + at, zero);
    const excess = sub(taken, v128.load(capacity + at));
    overflow = add(overflow, most(excess, zero));
    v128.store(density + at, add(excess, filled));
    at += 16;
  } while (at < end);
  return total(overflow);
}

/** From charges to the density's spectrum along x. Returns the overflow, in bins. */
export function analyseBands(system: System, task: Task, scratch: usize): f32 {
  const field = task.field;
  let overflow: f32 = 0;
  for (let band = task.from; band < task.to; band++) {
    const cells = mergeCopies(system, field, band, 0);
    const fillers = mergeCopies(system, field, band, 1);
    for (let row = band * 8; row < band * 8 + 8; row++) {
      overflow += collectRow(field, row, cells, fillers);
    }
    transformBand(field, band, scratch, false);
  }
  return overflow;
}

/** A closed box has a potential only if it is neutral. */
function removeMean(field: Field): void {
  const first = field.potential + field.rowBytes + RIM_BYTES;
  const end = first + <usize>field.rows * field.rowBytes;
  let sum: f64 = 0;
  for (let at = first; at < end; at += field.rowBytes) sum += load<f32>(at);
  const mean = <f32>(sum / field.rows);
  for (let at = first; at < end; at += field.rowBytes) store<f32>(at, load<f32>(at) - mean);
}

/**
 * Frequency k leaves (2 + μ)·φ[j] − φ[j − 1] − φ[j + 1] = h²·ρ[j] along y, with one neighbour fewer at
 * each wall. The pivot of row j is 1 + e[j], with e[j] = μ + e[j − 1] / (1 + e[j − 1]): a form that keeps
 * a small μ in single precision. The first line of `pivots` takes the inverse pivots of the last row, which
 * are 1 / e, and the following lines those from the first row on, until they change no more.
 * Returns the address of the last line.
 */
function findPivots(task: Task, pivots: usize): usize {
  const field = task.field;
  const bytes = <usize>(task.to - task.from) * 16;
  const eigenvalues = field.eigenvalues + <usize>task.from * 16;
  const anisotropy = all(1 / field.stiffnessX);
  const one = constant(1);
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(pivots + at, mul(v128.load(eigenvalues + at), anisotropy));
  let line = pivots;
  for (let row = 1, changes = true; row < field.rows && changes; row++) {
    line += bytes;
    let changed = all(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const excess = v128.load(pivots + at);
      const inverse = f32x4.div(one, add(one, excess));
      const next = add(mul(v128.load(eigenvalues + at), anisotropy), mul(excess, inverse));
      v128.store(line + at, inverse);
      // The excess only grows, but for rounding.
      v128.store(pivots + at, most(excess, next));
      changed = v128.or(changed, f32x4.gt(next, excess));
    }
    changes = v128.any_true(changed);
  }
  for (let at = pivots; at < pivots + bytes; at += 16)
    v128.store(at, f32x4.div(one, v128.load(at)));
  // The mean potential is free: this grounds it.
  if (task.from === 0) store<f32>(pivots, 0);
  return line;
}

/** Thomas's algorithm for some groups of four frequencies. The rim's rows mirror their neighbours. */
export function solveColumns(task: Task, pivots: usize): void {
  const field = task.field;
  if (task.from === 0) removeMean(field);
  const settled = findPivots(task, pivots);
  const rowBytes = field.rowBytes;
  const rows = <usize>field.rows;
  const bytes = <usize>(task.to - task.from) * 16;
  const first = field.potential + RIM_BYTES + <usize>task.from * 16;
  const scale = all(1 / (2 * <f32>field.columns * field.scaleY * field.scaleY));
  for (let row: usize = 1; row <= rows; row++) {
    let pivot = row === rows ? pivots : min(pivots + row * bytes, settled);
    let at = first + row * rowBytes;
    const end = at + bytes;
    do {
      const carried = add(mul(v128.load(at), scale), v128.load(at - rowBytes));
      v128.store(at, mul(carried, v128.load(pivot)));
      pivot += 16;
      at += 16;
    } while (at < end);
  }
  for (let row = rows - 1; row > 0; row--) {
    let pivot = min(pivots + row * bytes, settled);
    let at = first + row * rowBytes;
    const end = at + bytes;
    do {
      v128.store(at, add(v128.load(at), mul(v128.load(at + rowBytes), v128.load(pivot))));
      pivot += 16;
      at += 16;
    } while (at < end);
  }
  const last = rows * rowBytes;
  for (let at = first; at < first + bytes; at += 16) {
    v128.store(at, v128.load(at + rowBytes));
    v128.store(at + last + rowBytes, v128.load(at + last));
  }
}

/** From the potential's spectrum to the potential. The rim's columns mirror their neighbours. */
export function synthesiseBands(task: Task, scratch: usize): void {
  const field = task.field;
  for (let band = task.from; band < task.to; band++) {
    transformBand(field, band, scratch, true);
    for (let row = band * 8; row < band * 8 + 8; row++) {
      const first = field.potential + <usize>row * field.rowBytes + RIM_BYTES;
      const end = first + <usize>field.columns * 4;
      store<f32>(first - 4, load<f32>(first));
      store<f32>(end, load<f32>(end - 4));
    }
  }
}
