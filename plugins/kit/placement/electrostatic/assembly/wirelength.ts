// The gradient of the Moreau envelope of the half perimeter. Along each axis a net
// has two levels, so placed that its pins reach beyond each by γ in all, or both at the pins' mean if
// the net is too short for that. A pin is pulled back in proportion to how far it lies beyond a level.
import { add, all, constant, least, most, mul, rounded, ROUNDER, sub, total, twice } from './lanes';
import { NetRun, scratchOf, System, Task } from './records';

/** Where a pin of each of two nets lies, as (x, y, x, y). */
function pinAt(positions: usize, nodes: usize, offset: usize): v128 {
  const first = v128.load64_zero(positions + load<u32>(nodes));
  return add(v128.load64_lane(positions + load<u32>(nodes, 4), first, 1), v128.load(offset));
}

/** Adds a fixed-point gradient to the nodes of those two pins. */
function addPull(pulls: usize, nodes: usize, pull: v128): void {
  const first = pulls + load<u32>(nodes);
  const second = pulls + load<u32>(nodes, 4);
  v128.store64_lane(first, i32x4.add(v128.load64_zero(first), pull), 0);
  v128.store64_lane(second, i32x4.add(v128.load64_splat(second), pull), 1);
}

function beyond(at: v128, low: v128, high: v128): v128 {
  return sub(at, most(low, least(high, at)));
}

function pullTwoPins(system: System, run: NetRun, unit: v128, pulls: usize): v128 {
  const positions = system.positions;
  const step = system.offsetStep;
  const reach = all(2 * system.gamma * run.smoothing);
  const back = f32x4.neg(reach);
  const half = mul(unit, all(0.5));
  const rounder = constant(ROUNDER);
  const end = run.end;
  let nodes = run.pinNodes;
  let offsets = run.pinOffsets;
  let weights = run.weights;
  let length = all(0);
  do {
    const distance = sub(
      pinAt(positions, nodes, offsets),
      pinAt(positions, nodes + 8, offsets + 16),
    );
    const weight = twice(weights);
    const pull = rounded(mul(most(back, least(reach, distance)), mul(weight, half)), rounder);
    addPull(pulls, nodes, pull);
    addPull(pulls, nodes + 8, i32x4.neg(pull));
    length = add(length, mul(weight, f32x4.abs(distance)));
    nodes += 16;
    offsets += 2 * step;
    weights += 8;
  } while (weights < end);
  return length;
}

function pullThreePins(system: System, run: NetRun, unit: v128, pulls: usize): v128 {
  const positions = system.positions;
  const step = system.offsetStep;
  const gamma = all(system.gamma * run.smoothing);
  const half = constant(0.5);
  const third = constant(1.0 / 3);
  const rounder = constant(ROUNDER);
  const end = run.end;
  let nodes = run.pinNodes;
  let offsets = run.pinOffsets;
  let weights = run.weights;
  let length = all(0);
  do {
    // Counted from the first pin, so that sums lose no digits.
    const origin = pinAt(positions, nodes, offsets);
    const b = sub(pinAt(positions, nodes + 8, offsets + 16), origin);
    const c = sub(pinAt(positions, nodes + 16, offsets + 32), origin);
    const top = most(most(b, c), all(0));
    const bottom = least(least(b, c), all(0));
    const sum = add(b, c);
    const mean = mul(sum, third);
    const high = most(most(sub(top, gamma), mul(sub(sub(sum, bottom), gamma), half)), mean);
    const low = least(least(add(bottom, gamma), mul(add(sub(sum, top), gamma), half)), mean);
    const weight = twice(weights);
    const scale = mul(weight, unit);
    const pullB = rounded(mul(beyond(b, low, high), scale), rounder);
    const pullC = rounded(mul(beyond(c, low, high), scale), rounder);
    addPull(pulls, nodes, i32x4.neg(i32x4.add(pullB, pullC)));
    addPull(pulls, nodes + 8, pullB);
    addPull(pulls, nodes + 16, pullC);
    length = add(length, mul(weight, sub(top, bottom)));
    nodes += 24;
    offsets += 3 * step;
    weights += 8;
  } while (weights < end);
  return length;
}

/**
 * A level is found from the three outermost pins on its side, which is exact unless more lie beyond
 * it. Their pulls are then scaled down to the right sum.
 */
function pullManyPins(system: System, run: NetRun, unit: v128, pulls: usize, scratch: usize): v128 {
  const positions = system.positions;
  const step = system.offsetStep;
  const gamma = all(system.gamma * run.smoothing);
  const share = all(1 / <f32>run.degree);
  const half = constant(0.5);
  const third = constant(1.0 / 3);
  const rounder = constant(ROUNDER);
  const tiny = mul(gamma, all(1e-6));
  const last = scratch + (run.degree - 1) * 16;
  const end = run.end;
  let nodes = run.pinNodes;
  let offsets = run.pinOffsets;
  let weights = run.weights;
  let length = all(0);
  do {
    const origin = pinAt(positions, nodes, offsets);
    const b = sub(pinAt(positions, nodes + 8, offsets + 16), origin);
    const c = sub(pinAt(positions, nodes + 16, offsets + 32), origin);
    v128.store(scratch, all(0));
    v128.store(scratch, b, 16);
    v128.store(scratch, c, 32);
    let top = most(most(b, c), all(0));
    let bottom = least(least(b, c), all(0));
    let sum = add(b, c);
    let top2 = sub(sub(sum, top), bottom);
    let bottom2 = top2;
    let top3 = bottom;
    let bottom3 = top;
    let pin = nodes + 24;
    let slot = scratch + 48;
    offsets += 3 * step;
    do {
      const at = sub(pinAt(positions, pin, offsets), origin);
      v128.store(slot, at);
      sum = add(sum, at);
      top3 = most(top3, least(top2, at));
      top2 = most(top2, least(top, at));
      top = most(top, at);
      bottom3 = least(bottom3, most(bottom2, at));
      bottom2 = least(bottom2, most(bottom, at));
      bottom = least(bottom, at);
      pin += 8;
      offsets += step;
      slot += 16;
    } while (slot <= last);

    const mean = mul(sum, share);
    const high1 = sub(top, gamma);
    const high2 = add(high1, top2);
    const high = most(most(high1, mean), most(mul(high2, half), mul(add(high2, top3), third)));
    const low1 = add(bottom, gamma);
    const low2 = add(low1, bottom2);
    const low = least(least(low1, mean), least(mul(low2, half), mul(add(low2, bottom3), third)));
    let above = tiny;
    let below = tiny;
    slot = scratch;
    do {
      const at = v128.load(slot);
      above = add(above, sub(most(at, high), high));
      below = add(below, sub(low, least(at, low)));
      slot += 16;
    } while (slot <= last);

    const weight = twice(weights);
    const force = mul(mul(weight, unit), least(gamma, least(above, below)));
    const up = f32x4.div(force, above);
    const down = f32x4.div(force, below);
    slot = scratch;
    do {
      const at = v128.load(slot);
      const pull = add(mul(sub(most(at, high), high), up), mul(sub(least(at, low), low), down));
      addPull(pulls, nodes, rounded(pull, rounder));
      nodes += 8;
      slot += 16;
    } while (slot <= last);
    length = add(length, mul(weight, sub(top, bottom)));
    weights += 8;
  } while (weights < end);
  return length;
}

/** Adds the gradient of some runs of nets to this thread's pulls, and returns their weighted half perimeter. */
export function pullNets(system: System, task: Task, thread: i32): f32 {
  const pulls = system.pulls + <usize>thread * system.pullBytes;
  const axisWeights = v128.load64_splat(changetype<usize>(system), offsetof<System>('weightX'));
  let length = all(0);
  for (let index = task.from; index < task.to; index++) {
    const run = changetype<NetRun>(system.runs + <usize>index * offsetof<NetRun>());
    const unit = mul(axisWeights, all(system.pullScale / (system.gamma * run.smoothing)));
    if (run.degree === 2) length = add(length, pullTwoPins(system, run, unit, pulls));
    else if (run.degree === 3) length = add(length, pullThreePins(system, run, unit, pulls));
    else length = add(length, pullManyPins(system, run, unit, pulls, scratchOf(system, thread)));
  }
  return total(mul(length, axisWeights));
}
