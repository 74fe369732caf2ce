import type { Placement } from 'placeflow/core';
import { AbacusRow, squared, type Gap } from './abacus-row.js';
import { makeRoom } from './make-room.js';
import { orderBy } from './order-by.js';
import { firstWhere, visitByDistance, type Level } from './row-space.js';

interface AbacusLevel {
  readonly y: number;
  readonly rows: readonly AbacusRow[];
}

/** The row where the cell adds the least squared displacement, if any has room. */
function cheapestRow(
  levels: readonly AbacusLevel[],
  cell: number,
  x: number,
  y: number,
  width: number,
): AbacusRow | undefined {
  let best: AbacusRow | undefined;
  let least = Infinity;
  visitByDistance(levels, y, ({ rows }, distance) => {
    const rise = squared(distance);
    if (rise >= least) return false;
    const start = firstWhere(rows, (row) => row.segment.right > x);
    for (let step = 1; step >= -1; step -= 2) {
      for (let i = step > 0 ? start : start - 1; i >= 0 && i < rows.length; i += step) {
        const { left, right } = rows[i].segment;
        if (rise + squared(Math.max(0, left - x, x - right)) >= least) break;
        const cost = rise + rows[i].price(cell, x, width);
        if (cost >= least) continue;
        least = cost;
        best = rows[i];
      }
    }
    return true;
  });
  return best;
}

/**
 * Abacus (Spindler, Schlichtmann and Johannes): cells of one row's height choose their rows from
 * left to right. Returns the filled rows, or a cell for which no room could be made.
 */
export function abacus(
  space: readonly Level[],
  cells: Int32Array,
  widths: Float64Array,
  { x, y }: Pick<Placement, 'x' | 'y'>,
  progress: (fraction: number) => void,
  gap?: Gap,
): AbacusRow[] | number {
  const levels = space.map((level) => ({
    y: level.y,
    rows: level.segments.map((segment) => new AbacusRow(segment, gap)),
  }));
  const middles = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++) middles[at] = x[cells[at]] + widths[cells[at]] / 2;
  const order = orderBy(middles);
  const homeless: number[] = [];
  for (let index = 0; index < order.length; index++) {
    if (index % 4096 === 0) progress(index / order.length);
    const cell = cells[order[index]];
    const row = cheapestRow(levels, cell, x[cell], y[cell], widths[cell]);
    if (row) row.append(cell, x[cell], widths[cell]);
    else homeless.push(cell);
  }
  const rows = levels.flatMap((level) => level.rows);
  const stranded = makeRoom(rows, homeless, { x, y, widths }, () => progress(1));
  if (stranded !== undefined) return stranded;
  for (const row of rows) {
    row.settle(x, widths);
    for (const cell of row.cells) y[cell] = row.segment.bottom;
  }
  return rows;
}
