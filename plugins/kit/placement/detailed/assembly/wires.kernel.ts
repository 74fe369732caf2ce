// Detailed placement on one die. A sweep takes the lanes in turn, and does all its work on one
// while that is in the cache. Relaxed vector instructions get only operands on which all processors agree.
import { fraction, seedWith } from './chance';
import { cellCount, laneAt, laneCount, next } from './lanes';
import { Ints } from './memory';
import { propose } from './proposals';
import { allocateSlide, slide } from './slide';
import { allocateWeave, weave } from './weave';

export { limitDensity, setClaim } from './density-bins';
export { addSlide } from './edits';
export { scaleEstimates } from './estimates';
export { swapCells } from './global-swap';
export { guardMoves } from './guard';
export { addWall, allocateLanes, find, insert, setLane, setShape } from './lanes';
export { beginMove } from './move';
export { addPin, allocateWires, closeNet, growth, makeIfUnder, openNet, setCell } from './wires';

// Tuned on ibm01-cu85, ibm05, ibm07-cu90, ibex and a generated design of known optimum.

/** The noise of the dynamic programs, in temperatures. A path gathers that of many cells. */
const WEAVE_HEAT: f32 = 0.7;
const SLIDE_HEAT: f32 = 0.3;
/** In mean cell widths: between the places that an exchange tries, and at most between those of a slide. */
const LEAST_STRIDE: f32 = 0.3;
const STRIDE_RANGE: f32 = 0.25;
const LONGEST_SLIDE: f32 = 0.11;

let waiting = Ints.at(0);
let rowHeight = 0;
let meanWidth: f32 = 0;
let weaveUnit = 0;

export function prepareSweeps(height: i32, width: f32, unit: i32): void {
  rowHeight = height;
  meanWidth = width;
  weaveUnit = unit;
  waiting = Ints.reserve(cellCount);
  allocateSlide(cellCount);
  allocateWeave();
}

function proposeAll(lane: i32, temperature: f32): void {
  let count = 0;
  for (let node = laneAt(lane).head; node >= 0; node = next[node])
    if (node < cellCount) waiting[count++] = node;
  const stride = max(1, i32(meanWidth * (LEAST_STRIDE + STRIDE_RANGE * fraction()) + 0.5));
  for (let index = 0; index < count; index++)
    propose(waiting[index], stride, rowHeight, temperature);
}

export function sweep(temperature: f32, seed: u32): void {
  seedWith(seed);
  for (let lane = 0; lane < laneCount; lane++) {
    if (weaveUnit && lane + 1 < laneCount)
      weave(lane, lane + 1, weaveUnit, rowHeight, WEAVE_HEAT * temperature);
    proposeAll(lane, temperature);
    slide(lane, 1 + i32(meanWidth * LONGEST_SLIDE * fraction()), SLIDE_HEAT * temperature);
  }
}
