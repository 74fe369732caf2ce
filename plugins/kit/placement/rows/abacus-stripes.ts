// Abacus on each stripe of a large design by itself. A cell stays in the stripe of its nearest row,
// which costs little if global placement has spread the cells. Otherwise the caller takes them all at once.
import { groupByKey, type Placement } from 'placeflow/core';
import { awaited, type Steps } from '../steps.js';
import { abacus } from './abacus.js';
import { type Level } from './row-space.js';
import { gathered, stripeBorders, type RowThreads, type Stands } from './stripes.js';

/** The least of a stripe. Smaller ones are not worth the start of a thread. */
const STRIPE_CELLS = 60_000;
const STRIPE_ROWS = 100;
/** In a stripe that is fuller, or whose cells move more rows' heights on average, cells needed to leave. */
const FULLEST = 0.98;
const FURTHEST = 2;

/** The cells of a stripe where they wish to stand, and its rows. */
export interface AbacusJob extends Stands {
  readonly levels: readonly Level[];
  readonly widths: Float64Array;
}

/** The orientation of each cell is that of its row. Nothing where the stripe is too crowded. */
export function legalizeStripe(job: AbacusJob, progress: () => void): Stands | undefined {
  const { cells, levels, widths } = job;
  const [x, y, orientation] = [job.x.slice(), job.y.slice(), job.orientation.slice()];
  const rows = abacus(
    levels,
    cells.map((_, index) => index),
    widths,
    { x, y },
    progress,
  );
  if (typeof rows === 'number') return undefined;
  let way = 0;
  for (const { cells: own, segment } of rows) {
    for (const at of own) {
      orientation[at] = segment.orientation;
      way += Math.abs(x[at] - job.x[at]) + Math.abs(y[at] - job.y[at]);
    }
  }
  return way > FURTHEST * levels[0].height * cells.length
    ? undefined
    : { cells, x, y, orientation };
}

function isCrowded({ levels, widths }: AbacusJob): boolean {
  const segments = levels.flatMap((level) => level.segments);
  const room = segments.reduce((sum, { left, right }) => sum + right - left, 0);
  let load = 0;
  for (let at = 0; at < widths.length; at++) load += widths[at];
  return load > FULLEST * room;
}

/** For each height the index of the nearest level. The search starts where even rows would have it. */
function nearestLevels(levels: readonly Level[], heights: Float64Array): Int32Array {
  const last = levels.length - 1;
  const middles = Float64Array.from(
    levels.slice(1),
    (level, below) => (level.y + levels[below].y) / 2,
  );
  const lowest = levels[0].y;
  const perY = last / (levels[last].y - lowest);
  const nearest = new Int32Array(heights.length);
  for (let at = 0; at < heights.length; at++) {
    let level = Math.max(0, Math.min(last, (heights[at] - lowest) * perY + 0.5)) | 0;
    while (level > 0 && middles[level - 1] > heights[at]) level--;
    while (level < last && middles[level] <= heights[at]) level++;
    nearest[at] = level;
  }
  return nearest;
}

/** Legal stands for the cells, or nothing if they are too few for stripes, or too crowded. */
export function* abacusByStripes(
  levels: readonly Level[],
  all: Int32Array,
  widths: Float64Array,
  { x, y }: Placement,
  progress: (fraction: number) => void,
  threads?: RowThreads,
): Steps<Stands[] | undefined> {
  const count = Math.floor(Math.min(all.length / STRIPE_CELLS, levels.length / STRIPE_ROWS));
  if (count < 2) return undefined;
  const { start, items } = groupByKey(nearestLevels(levels, gathered(y, all)), levels.length);
  const loads = start.subarray(1).map((end, level) => end - start[level]);
  const borders = stripeBorders(loads, count);
  const jobs = borders.slice(1).map((end, at): AbacusJob => {
    const cells = gathered(all, items.subarray(start[borders[at]], start[end]));
    return {
      cells,
      levels: levels.slice(borders[at], end),
      x: gathered(x, cells),
      y: gathered(y, cells),
      widths: gathered(widths, cells),
      orientation: new Uint8Array(cells.length),
    };
  });
  if (jobs.some(isCrowded)) return undefined;
  const results =
    threads && threads.threads > 1
      ? yield* awaited(threads.parallel<Stands | undefined>('legalize', jobs))
      : jobs.map((job, at) => legalizeStripe(job, () => progress(at / jobs.length)));
  return results.every((stands) => stands !== undefined) ? results : undefined;
}
