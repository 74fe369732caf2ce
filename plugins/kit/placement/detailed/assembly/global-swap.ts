// The global and vertical swaps of Pan, Viswanathan and Chu's FastDP.
import { exchange } from './edits';
import { leeway } from './estimates';
import { cellCount, laneAt, laneCount, laneOf, siteOf, widthOf } from './lanes';
import { Ints } from './memory';
import { cellAt, LEAST_GAIN, makeIfUnder, perSite, Pin, PIN_BYTES } from './wires';

/** A cell's optimal region is taken from this many of its nets at most. */
const MOST_RANGES = 32;
const bounds = Ints.at(memory.data(8 * MOST_RANGES));

function insertBound(count: i32, value: i32): void {
  for (; count > 0 && bounds[count - 1] > value; count--) bounds[count] = bounds[count - 1];
  bounds[count] = value;
}

/**
 * How far along an axis the cell is from its optimal region, where its nets are shortest. That lies
 * between the medians of the edges of the boxes around their other pins.
 */
function wayToOptimum(index: i32, vertical: bool): i32 {
  const cell = cellAt(index);
  let count = 0;
  for (let at = cell.firstPin; at < cell.endPin && count < 2 * MOST_RANGES; at += PIN_BYTES) {
    const range = leeway(changetype<Pin>(at));
    insertBound(count++, vertical ? i32x4.extract_lane(range, 1) : i32x4.extract_lane(range, 0));
    insertBound(count++, -(vertical ? i32x4.extract_lane(range, 3) : i32x4.extract_lane(range, 2)));
  }
  return count === 0 ? 0 : max(bounds[(count >> 1) - 1], min(bounds[count >> 1], 0));
}

/** The first lane at or above a height, or else the last. */
function laneFrom(y: i32): i32 {
  let low = 0;
  for (let high = laneCount - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (laneAt(middle).y >= y) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Tries a site of a lane and one on each side of it, and makes the first exchange that gains. */
function swapNear(cell: i32, lane: i32, site: i32): bool {
  for (let turn = 0; turn < 3; turn++) {
    const trial = site + (turn === 2 ? -1 : turn) * widthOf[cell];
    if (exchange(cell, lane, trial, cell, 0) && makeIfUnder(-LEAST_GAIN)) return true;
  }
  return false;
}

/** Each cell goes to its optimal region, or else one row towards it. `rowHeight` is in the units of the cost. */
export function swapCells(rowHeight: i32): void {
  for (let cell = 0; cell < cellCount; cell++) {
    const home = laneOf[cell];
    const rise = wayToOptimum(cell, true);
    const lane = rise ? laneFrom(laneAt(home).y + rise - rowHeight / 2) : home;
    const along = i32(Math.round(f64(wayToOptimum(cell, false)) / perSite));
    if (lane === home && along === 0) continue;
    if (!swapNear(cell, lane, siteOf[cell] + along) && lane !== home)
      swapNear(cell, lane > home ? home + 1 : home - 1, siteOf[cell]);
  }
}
