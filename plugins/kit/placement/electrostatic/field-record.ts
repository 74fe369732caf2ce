import type { Point } from 'placeflow/core';
import type { ChargedLayer } from './charges.js';
import type { BinGrid } from '../../numeric/bin-grid.js';
import { FIELD, Struct, wholeLines, type Heap } from './records.js';

/** Bins before a row's first, and after its last. */
const RIM = 4;
const TAIL = 8;

/** What a thread's own two grids of charge take, in bytes. */
export function chargeBytes(grid: BinGrid): number {
  return 2 * 4 * paddedSize(grid);
}

/** Bands of eight rows hold the grid and a rim of one row below it and two above. */
export function bandCount(grid: BinGrid): number {
  return Math.ceil((grid.rows + 3) / 8);
}

/** A tile of charge may reach three rows past the bands. */
function paddedSize(grid: BinGrid): number {
  return (8 * bandCount(grid) + 3) * (RIM + grid.columns + TAIL);
}

/** Lays out a layer's grids and tables for the kernels, whose coordinates count from `origin`. */
export function fieldRecord(
  heap: Heap,
  layer: ChargedLayer,
  origin: Point,
  threads: number,
): Struct<typeof FIELD> {
  const { grid } = layer;
  const { columns, rows, binWidth, binHeight } = grid;
  const stride = RIM + columns + TAIL;
  const size = paddedSize(grid);
  // Bands are marked by a bound, which a tall body may put beyond the grid.
  const markBytes = wholeLines(2 * bandCount(grid));

  const capacity = heap.floats(size);
  for (let row = 0; row < rows; row++)
    capacity.set(
      layer.capacity.subarray(row * columns, (row + 1) * columns),
      (row + 1) * stride + RIM,
    );
  const eigenvalues = heap.floats(columns);
  for (let k = 0; k < columns; k++)
    eigenvalues[k] = (((2 * binHeight) / binWidth) * Math.sin((Math.PI * k) / (2 * columns))) ** 2;
  const turns = heap.floats(8 * columns);
  for (let k = 0; k < 4 * columns; k++) {
    turns[2 * k] = Math.cos((Math.PI * k) / (2 * columns));
    turns[2 * k + 1] = Math.sin((Math.PI * k) / (2 * columns));
  }

  return new Struct(heap, FIELD, {
    left: grid.box.left - origin.x,
    bottom: grid.box.bottom - origin.y,
    scaleX: 1 / grid.binWidth,
    scaleY: 1 / grid.binHeight,
    stiffnessX: 1,
    rowPitch: layer.rowPitch ?? 1,
    columns,
    rows,
    rowBytes: 4 * stride,
    gridBytes: 4 * size,
    charges: heap.allocate(threads * chargeBytes(grid)),
    marks: heap.allocate(2 * threads * markBytes),
    markBytes,
    capacity: capacity.byteOffset,
    potential: heap.allocate(4 * size),
    eigenvalues: eigenvalues.byteOffset,
    turns: turns.byteOffset,
  });
}
