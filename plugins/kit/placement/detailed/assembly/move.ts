// A change to the placement that is put together step by step, priced, and perhaps made.
import { reserve } from './memory';

@unmanaged
export class Step {
  cell: i32;
  lane: i32;
  site: i32;
  /** 1 where the step also mirrors the cell from left to right. */
  flip: u8;
  /** Whether the cell keeps its lane, and its order among those that stay or slide. */
  slides: bool;
}

export let stepCount = 0;
let steps: usize = 0;

export function allocateMove(cellCount: i32): void {
  steps = reserve(cellCount << 4);
}

export function stepAt(index: i32): Step {
  return changetype<Step>(steps + (index << 4));
}

export function beginMove(): void {
  stepCount = 0;
}

export function addStep(cell: i32, lane: i32, site: i32, flip: i32): void {
  const step = stepAt(stepCount++);
  step.cell = cell;
  step.lane = lane;
  step.site = site;
  step.flip = u8(flip);
  step.slides = false;
}
