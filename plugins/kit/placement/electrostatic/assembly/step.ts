// The optimizer's work on each body, for two at a time as (x, y, x, y).
import { FOOTPRINT_BYTES } from './footprints';
import { add, all, least, most, mul, sub, total, twice } from './lanes';
import { System, Task } from './records';

/** One step of Nesterov's method, kept within each body's range. Returns the squared distance. */
export function stepBodies(system: System, task: Task): f32 {
  const stepLength = all(system.stepLength);
  const momentum = all(system.momentum);
  const positions = system.positions;
  const majors = system.majors;
  const slopes = system.slopes;
  const lows = system.lows;
  const highs = system.highs;
  const end = <usize>task.to * 8;
  let at = <usize>task.from * 8;
  let travel = all(0);
  do {
    const low = v128.load(lows + at);
    const high = v128.load(highs + at);
    const before = v128.load(positions + at);
    const major = most(low, least(high, sub(before, mul(stepLength, v128.load(slopes + at)))));
    const velocity = sub(major, v128.load(majors + at));
    const ahead = most(low, least(high, add(major, mul(momentum, velocity))));
    v128.store(majors + at, major);
    v128.store(positions + at, ahead);
    const moved = sub(ahead, before);
    travel = add(travel, mul(moved, moved));
    at += 16;
  } while (at < end);
  return total(travel);
}

/** Sums and clears the threads' pulls. A zero is not written, so that it stays in every cache. */
function takePulls(first: usize, end: usize, step: usize): v128 {
  let sum = i32x4.splat(0);
  do {
    const pull = v128.load(first);
    if (v128.any_true(pull)) v128.store(first, i32x4.splat(0));
    sum = i32x4.add(sum, pull);
    first += step;
  } while (first < end);
  return f32x4.convert_i32x4_s(sum);
}

/** What `gatherField` left for two bodies. */
function pushAt(prints: usize): v128 {
  const first = v128.load(prints);
  const second = v128.load(prints, FOOTPRINT_BYTES);
  return add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
}

/** In rows, how far a body stands above the nearest; bent back to 0 midway between two, to be smooth. */
function offRow(rise: v128): v128 {
  const off = sub(rise, f32x4.nearest(rise));
  const far = f32x4.abs(off);
  return sub(off, mul(off, add(far, far)));
}

/**
 * Joins the gradients of wirelength, density and rows into each body's slope, divided by an estimate
 * of its curvature. Returns the squared change of the slopes.
 */
export function findSlopes(system: System, task: Task, prints: usize): f32 {
  const field = task.field;
  const pullUnit = all(1 / system.pullScale);
  // A difference spans two bins, and a bin's area turns density into charge.
  const binSides = f32x4(1 / field.scaleY, 1 / field.scaleX, 1 / field.scaleY, 1 / field.scaleX);
  const fieldUnit = mul(all(field.lambda / 2), binSides);
  const stiffness = mul(all(field.lambda), f32x4(field.stiffnessX, 1, field.stiffnessX, 1));
  const pinCurvature = all(system.pinCurvature);
  const hasRows = field.rowPull > 0;
  const rowPull = f32x4(0, field.rowPull, 0, field.rowPull);
  const rowPitch = all(field.rowPitch);
  const charges = system.charges;
  const pinWeights = system.pinWeights;
  const densities = system.densities;
  const slopes = system.slopes;
  const extraGradients = system.extraGradients;
  const pulls = system.pulls;
  const pullBytes = system.pullBytes;
  const pullsEnd = pulls + <usize>system.threads * pullBytes;
  const end = <usize>task.to * 8;
  let at = <usize>task.from * 8;
  let change = all(0);
  do {
    const charge = twice(charges + (at >> 1));
    const pinWeight = twice(pinWeights + (at >> 1));
    const push = mul(mul(pushAt(prints), fieldUnit), twice(densities + (at >> 1)));
    let gradient = add(mul(takePulls(pulls + at, pullsEnd, pullBytes), pullUnit), push);
    let curvature = add(mul(pinWeight, pinCurvature), mul(charge, stiffness));
    if (hasRows) {
      // Fillers have no pins, and need no row.
      const hold = v128.and(mul(charge, rowPull), f32x4.gt(pinWeight, all(0)));
      const rise = sub(v128.load(system.positions + at), v128.load(system.lows + at));
      gradient = add(gradient, mul(mul(hold, rowPitch), offRow(f32x4.div(rise, rowPitch))));
      curvature = add(curvature, hold);
    }
    if (extraGradients !== 0) {
      gradient = add(gradient, v128.load(extraGradients + at));
      curvature = add(curvature, twice(system.extraCurvatures + (at >> 1)));
    }
    const slope = f32x4.div(gradient, curvature);
    const difference = sub(slope, v128.load(slopes + at));
    change = add(change, mul(difference, difference));
    v128.store(slopes + at, slope);
    prints += 2 * FOOTPRINT_BYTES;
    at += 16;
  } while (at < end);
  return total(change);
}
