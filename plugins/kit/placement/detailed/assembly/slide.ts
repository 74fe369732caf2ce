// The best positions near the present ones for the cells of a lane, in their present order, by
// dynamic programming. It moves gaps through rows that are otherwise full.
import { logistic, randomBits } from './chance';
import { addSlide } from './edits';
import {
  extent,
  leeway,
  leftEdge,
  narrowed,
  perEstimate,
  ramp,
  rightEdge,
  shareOf,
} from './estimates';
import { cellCount, endOf, laneAt, next, previous, siteOf } from './lanes';
import { reserve } from './memory';
import { beginMove, stepCount } from './move';
import { cellAt, LEAST_GAIN, makeIfUnder, perSite, Pin, PIN_BYTES } from './wires';

/** A cell's places are eight strides, of which this one is its own. */
const HOME = 4;
const NEVER: i16 = 0x7fff;

/** For each cell of the segment: the least cost of those up to it if it takes each place, and the noise on a stride. */
@unmanaged
class Choice {
  costs: v128;
  force: f32;
  /** The whole strides that are free before it. */
  room: i32;
}

let choices: usize = 0;

export function allocateSlide(longestLane: i32): void {
  choices = reserve(longestLane << 5);
}

function choiceAt(index: i32): Choice {
  return changetype<Choice>(choices + (index << 5));
}

/** For each place the least of the costs up to it. */
function runningLeast(costs: v128): v128 {
  costs = i16x8.min_s(costs, v128.shuffle<i16>(costs, costs, 0, 0, 1, 2, 3, 4, 5, 6));
  costs = i16x8.min_s(costs, v128.shuffle<i32>(costs, costs, 0, 0, 1, 2));
  return i16x8.min_s(costs, v128.shuffle<i32>(costs, costs, 0, 0, 0, 1));
}

/** For each place the entry that is `room` further on, or else the last. */
function advanced(costs: v128, room: i32): v128 {
  const bytes = i16x8.add(
    i16x8(0x100, 0x302, 0x504, 0x706, 0x908, 0xb0a, 0xd0c, 0xf0e),
    i16x8.splat(i16(0x202 * room)),
  );
  return i8x16.relaxed_swizzle(costs, i16x8.min_u(bytes, i16x8.splat(0xf0e)));
}

function estimate(index: i32, ways: v128): v128 {
  const cell = cellAt(index);
  let sum = i16x8.splat(0);
  for (let at = cell.firstPin, end = cell.endPin; at < end; at += PIN_BYTES) {
    const pin = changetype<Pin>(at);
    const own = leeway(pin);
    const leeways = narrowed(own, own);
    sum = i16x8.add(sum, shareOf(pin, extent(leftEdge(leeways), rightEdge(leeways), ways)));
  }
  return sum;
}

function fromHome(costs: v128): v128 {
  return v128.shuffle<i16>(costs, costs, 4, 4, 4, 4, 4, 4, 4, 4);
}

function roomBefore(node: i32, stride: i32): i32 {
  const gap = siteOf[node] - endOf(previous[node]);
  return gap < stride ? 0 : min(7, gap / stride);
}

/** Slides the cells after a wall, and returns the next wall. */
function slideSegment(wall: i32, stride: i32, temperature: f32): i32 {
  const ways = ramp(-HOME * stride * perSite, stride * perSite);
  const places = i16x8(-4, -3, -2, -1, 0, 1, 2, 3);
  const toll = i16x8.abs(places);
  let least = i16x8(NEVER, NEVER, NEVER, NEVER, 0, 0, 0, 0);
  let count = 0;
  let node = next[wall];
  for (; node < cellCount; node = next[node]) {
    const choice = choiceAt(count++);
    choice.room = roomBefore(node, stride);
    choice.force = temperature * logistic(randomBits());
    const own = estimate(node, ways);
    const noise = i16x8.add(
      toll,
      i16x8.mul(places, i16x8.splat(i16(i32(choice.force / perEstimate)))),
    );
    const before = advanced(least, choice.room);
    const growth = i16x8.add(i16x8.sub(own, fromHome(own)), noise);
    choice.costs = i16x8.add_sat_s(before, i16x8.sub_sat_s(growth, fromHome(before)));
    least = runningLeast(choice.costs);
  }
  const end = node;
  let limit = HOME + roomBefore(end, stride);
  let noise: f32 = 0;
  beginMove();
  while (count > 0) {
    node = previous[node];
    const choice = choiceAt(--count);
    const cheapest = i16x8.eq(choice.costs, runningLeast(choice.costs));
    // The last place within the limit that is as cheap as any before it.
    const place = 31 - clz(i16x8.bitmask(cheapest) & ((2 << limit) - 1));
    limit = place + choice.room;
    if (place !== HOME) {
      addSlide(node, siteOf[node] + (place - HOME) * stride);
      noise += f32(place - HOME) * choice.force;
    }
    // The move is whole where the next cell neither gives way nor pushes.
    if (limit < HOME || stepCount === 0) continue;
    if (place > HOME && choice.room < place - HOME && count > 0) continue;
    if (!makeIfUnder(-noise - LEAST_GAIN)) limit = min(limit, HOME + choice.room);
    noise = 0;
    beginMove();
  }
  return end;
}

export function slide(lane: i32, stride: i32, temperature: f32): void {
  for (let wall = laneAt(lane).head; next[wall] >= 0;)
    wall = slideSegment(wall, stride, temperature);
}
