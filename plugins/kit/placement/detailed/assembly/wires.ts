// The change in half-perimeter wirelength when a few cells move. Each net keeps its two furthest
// pins in each direction, so a moving pin costs a few instructions whatever the size of its net.
import { emptyBox, isInterior, pointBox, total, without } from './boxes';
import { commitToBins } from './density-bins';
import { isAllowed } from './guard';
import { applyMove, laneAt, laneOf, siteOf } from './lanes';
import { Ints, reserve } from './memory';
import { stepAt, stepCount } from './move';

@unmanaged
export class Cell {
  centre: v128;
  firstPin: usize;
  endPin: usize;
  halfWidth: i32;
  halfHeight: i32;

  @inline
  centreAt(lane: i32, site: i32): v128 {
    const own = laneAt(lane);
    return pointBox(own.x + site * perSite + this.halfWidth, own.y + this.halfHeight);
  }
}

/** All the pins that one cell has on one net. */
@unmanaged
export class Pin {
  net: Net;
  /** Where the net keeps the box around them. */
  slot: usize;

  @inline
  get box(): v128 {
    return v128.load(this.slot);
  }
}

/** Its slots follow it, in fours: a box for each pin, one for all fixed pins, and empty ones. */
@unmanaged
export class Net {
  first: v128;
  second: v128;
  weight: f32;
  /** The last pricing that met it. */
  stamp: i32;
  end: usize;
  /** Its weight as the estimates use it, in fifteen binary places. */
  share: i16;
  /** Random bits, for estimates that must favour one of its pins. */
  coins: u16;
}

/** What a greedy move must gain, in the units of the cost, so that rounding cannot cycle. */
export const LEAST_GAIN: f32 = 0.5;

const CELL_BYTES = 32;
export const PIN_BYTES = 8;
const NET_BYTES = 48;
const FOUR_SLOTS = 64;
const CHANGE_BYTES = 32;

export let perSite = 0;
let cells: usize = 0;
let pinsEnd: usize = 0;
let lastNet = changetype<Net>(0);
let freeSlot: usize = 0;
let flipped = Ints.at(0);
/** Each box that pricing has overwritten, and then its address. */
let changes: usize = 0;
let changesEnd: usize = 0;
/** The nets whose furthest pins the move may change. */
let met = Ints.at(0);
let stamp = 0;
let grown: f64 = 0;

const mirrors = memory.data(64, 16);
for (let bits = 0; bits < 4; bits++) {
  for (let byte = 0; byte < 16; byte++)
    store<u8>(mirrors + (bits << 4) + byte, byte ^ (((bits >> ((byte >> 2) & 1)) & 1) << 3));
}

export function cellAt(index: i32): Cell {
  return changetype<Cell>(cells + index * CELL_BYTES);
}

/** The shuffle of bytes that mirrors the boxes of a cell's pins as it goes from one lane to another. */
export function mirrorBetween(from: i32, to: i32, flip: i32): v128 {
  return v128.load(mirrors + ((flip | (laneAt(from).mirror ^ laneAt(to).mirror)) << 4));
}

/** A pin's box when its cell's centre goes from one point to another. */
export function moved(box: v128, from: v128, to: v128, mirror: v128): v128 {
  return i32x4.add(to, i8x16.relaxed_swizzle(i32x4.sub(box, from), mirror));
}

/** A site is `units` wide. Returns the address of a 1 for each cell that has been flipped. */
export function allocateWires(cellCount: i32, pinCount: i32, netCount: i32, units: i32): usize {
  perSite = units;
  cells = reserve(cellCount * CELL_BYTES);
  pinsEnd = reserve(pinCount * PIN_BYTES);
  freeSlot = reserve(netCount * (NET_BYTES + FOUR_SLOTS) + (pinCount << 4));
  changes = reserve((pinCount + 2 * netCount) * CHANGE_BYTES);
  met = Ints.reserve(netCount + 1);
  flipped = Ints.reserve(cellCount);
  return changetype<usize>(flipped);
}

/** The cell is in its lane already. */
export function setCell(index: i32, halfWidth: i32, halfHeight: i32, pinCount: i32): void {
  const cell = cellAt(index);
  cell.halfWidth = halfWidth;
  cell.halfHeight = halfHeight;
  cell.centre = cell.centreAt(laneOf[index], siteOf[index]);
  cell.firstPin = cell.endPin = pinsEnd;
  pinsEnd += pinCount * PIN_BYTES;
}

function addSlot(box: v128): void {
  v128.store(freeSlot, box);
  freeSlot += 16;
}

/** After all cells come the nets: for each `openNet`, its pins, and `closeNet`. */
export function openNet(weight: f32, share: i16): void {
  lastNet = changetype<Net>(freeSlot);
  lastNet.weight = weight;
  lastNet.share = share;
  lastNet.coins = u16((u32(freeSlot) * 0x9e3779b1) >> 16);
  freeSlot += NET_BYTES;
}

/** The box is measured from the cell's centre. */
export function addPin(index: i32, right: i32, top: i32, left: i32, bottom: i32): void {
  const cell = cellAt(index);
  const pin = changetype<Pin>(cell.endPin);
  pin.net = lastNet;
  pin.slot = freeSlot;
  cell.endPin += PIN_BYTES;
  addSlot(i32x4.add(cell.centre, i32x4(right, top, -left, -bottom)));
}

/** Takes the box around the net's fixed pins, which is inside out if it has none. */
export function closeNet(right: i32, top: i32, left: i32, bottom: i32): void {
  if (right >= left) addSlot(i32x4(right, top, -left, -bottom));
  while ((freeSlot - changetype<usize>(lastNet) - NET_BYTES) % FOUR_SLOTS) addSlot(emptyBox());
  lastNet.end = freeSlot;
  recount(lastNet);
}

function recount(net: Net): void {
  let first = emptyBox();
  let second = first;
  let at = changetype<usize>(net) + NET_BYTES;
  do {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const one = i32x4.max_s(a, b);
    const other = i32x4.max_s(c, d);
    const winner = i32x4.max_s(one, other);
    second = i32x4.max_s(second, i32x4.max_s(i32x4.min_s(a, b), i32x4.min_s(c, d)));
    second = i32x4.max_s(second, i32x4.max_s(i32x4.min_s(one, other), i32x4.min_s(first, winner)));
    first = i32x4.max_s(first, winner);
    at += FOUR_SLOTS;
  } while (at < net.end);
  net.first = first;
  net.second = second;
}

function weighted(net: Net, before: v128, after: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(after, before)), f32x4.splat(net.weight));
}

/** What it would cost to put the cell there if nothing had to make way. */
export function priceAlone(index: i32, lane: i32, site: i32, flip: i32): f32 {
  const cell = cellAt(index);
  const from = cell.centre;
  const to = cell.centreAt(lane, site);
  const mirror = mirrorBetween(laneOf[index], lane, flip);
  let growth = f32x4.splat(0);
  for (let at = cell.firstPin, end = cell.endPin; at < end; at += PIN_BYTES) {
    const net = changetype<Pin>(at).net;
    const box = changetype<Pin>(at).box;
    const after = i32x4.max_s(without(box, net.first, net.second), moved(box, from, to, mirror));
    growth = f32x4.add(growth, weighted(net, net.first, after));
  }
  return total(growth);
}

/** Notes a box for `undo`, and returns where the next note goes. */
function remember(change: usize, address: usize, box: v128): usize {
  v128.store(change, box);
  store<usize>(change, address, 16);
  return change + CHANGE_BYTES;
}

/** Gives the nets the move, and returns how much longer they are. */
function rewire(): f32 {
  const now = ++stamp;
  const nets = met;
  let count = 0;
  let change = changes;
  for (let index = 0; index < stepCount; index++) {
    const step = stepAt(index);
    const cell = cellAt(step.cell);
    const from = cell.centre;
    const to = cell.centreAt(step.lane, step.site);
    const mirror = mirrorBetween(laneOf[step.cell], step.lane, step.flip);
    for (let at = cell.firstPin, end = cell.endPin; at < end; at += PIN_BYTES) {
      const net = changetype<Pin>(at).net;
      const slot = changetype<Pin>(at).slot;
      const before = v128.load(slot);
      const after = moved(before, from, to, mirror);
      change = remember(change, slot, before);
      v128.store(slot, after);
      // Arithmetic stands in for a branch, which the processor could not foresee.
      const isNew =
        i32(!isInterior(i32x4.max_s(before, after), net.second)) & i32(net.stamp !== now);
      net.stamp += (now - net.stamp) & -isNew;
      nets[count] = changetype<i32>(net);
      count += isNew;
    }
  }
  let growth = f32x4.splat(0);
  for (let index = 0; index < count; index++) {
    const address = usize(nets[index]);
    const net = changetype<Net>(address);
    const before = net.first;
    change = remember(remember(change, address, before), address + 16, net.second);
    recount(net);
    growth = f32x4.add(growth, weighted(net, before, net.first));
  }
  changesEnd = change;
  return total(growth);
}

function undo(): void {
  for (let change = changes, end = changesEnd; change < end; change += CHANGE_BYTES)
    v128.store(load<usize>(change, 16), v128.load(change));
}

/** Makes the move if it costs less than the bound, overfills no bin, and the guard allows it. */
export function makeIfUnder(bound: f32): bool {
  const price = rewire();
  if (price >= bound || !isAllowed() || !commitToBins()) {
    undo();
    return false;
  }
  grown += price;
  for (let index = 0; index < stepCount; index++) {
    const step = stepAt(index);
    const cell = cellAt(step.cell);
    cell.centre = cell.centreAt(step.lane, step.site);
    flipped[step.cell] = flipped[step.cell] ^ step.flip;
  }
  applyMove();
  return true;
}

/** The sum of the prices of the moves that were made. */
export function growth(): f64 {
  return grown;
}
