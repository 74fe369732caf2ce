// As wires.ts, for cells on two dies. A net keeps its furthest pins on each die, and one
// with pins on both pays for a terminal at the best point that the edge of the die allows.
import * as annealing from './annealing';
import { emptyBox, isInterior, pointBox, total, without } from './boxes';
import { laneAt } from './lanes';
import { reserve } from './memory';
import { stepAt, stepCount } from './move';

export { addWall, allocateLanes, insert, setLane, setShape } from './lanes';

@unmanaged
class Cell {
  corner: v128;
  /** Where the move that is being priced puts it; at all other times, `corner` and `tier`. */
  trial: v128;
  /** 0 or 16: the distance in bytes from the bottom die's box to that of its own. */
  tier: usize;
  trialTier: usize;
  firstPin: usize;
  endPin: usize;
  areaBottom: f64;
  areaTop: f64;
}

/** All the pins that one cell has on one net. Each pair of boxes is for the bottom die and the top. */
@unmanaged
class Pin {
  offsetBottom: v128;
  offsetTop: v128;
  net: Net;
  cell: Cell;
  nextInNet: usize;
}

@unmanaged
class Net {
  firstBottom: v128;
  firstTop: v128;
  secondBottom: v128;
  secondTop: v128;
  trialBottom: v128;
  trialTop: v128;
  /** Its length is the sum of these lanes. */
  extent: v128;
  /** 1 if it needs a terminal. */
  crosses: i32;
  /** The last pricing that set the trial boxes, and the next net that it met. */
  stamp: i32;
  nextMet: usize;
  firstPin: usize;

  /** Takes the boxes of the two dies, in either order. */
  @inline
  static crosses(one: v128, other: v128): i32 {
    return i32(i32x4.extract_lane(i32x4.min_s(one, other), 0) > i32x4.extract_lane(emptyBox(), 0));
  }

  /**
   * Along an axis the terminal is best anywhere between the inner edges of the two boxes. Of those
   * points the one nearest to the range is taken, and moved into it.
   */
  @inline
  static extent(one: v128, other: v128): v128 {
    const inner = i32x4.min_s(one, other);
    const opposite = i32x4.neg(v128.shuffle<i32>(inner, inner, 2, 3, 0, 1));
    const best = i32x4.max_s(
      i32x4.min_s(inner, opposite),
      i32x4.min_s(i32x4.max_s(inner, opposite), corner),
    );
    const terminal = i32x4.max_s(lowest, i32x4.min_s(highest, best));
    const both = i32x4.add(i32x4.max_s(one, terminal), i32x4.max_s(other, terminal));
    return v128.bitselect(both, i32x4.max_s(one, other), i32x4.gt_s(inner, emptyBox()));
  }

  @inline
  growth(one: v128, other: v128): v128 {
    return f32x4.convert_i32x4_s(i32x4.sub(Net.extent(one, other), this.extent));
  }
}

/** A net's boxes on one die: a `Net`, seen from its start or from one box further on. */
@unmanaged
class NetOnDie {
  first: v128;
  skipFirst: v128;
  second: v128;
  skipSecond: v128;
  trial: v128;
}

const CELL_BYTES = 64;
const PIN_BYTES = 48;
const NET_BYTES = 128;

let cells: usize = 0;
let pins: usize = 0;
let nets: usize = 0;
let stamp = 0;
let netCount = 0;
let terminalCost: f32 = 0;
let crossings = 0;
let newCrossings = 0;
let mostCrossings = 0;
/** The area of cells that each die can still take. */
let roomBottom: f64 = 0;
let roomTop: f64 = 0;
/** The range of a terminal's centre, as the greatest and the least value of each lane. */
let highest = i32x4.splat(0);
let lowest = i32x4.splat(0);
let corner = i32x4.splat(0);

function cellAt(index: i32): Cell {
  return changetype<Cell>(cells + index * CELL_BYTES);
}

function onDie(net: Net, tier: usize): NetOnDie {
  return changetype<NetOnDie>(changetype<usize>(net) + tier);
}

export function allocateWires(cellCount: i32, pinCount: i32, netTotal: i32): void {
  netCount = netTotal;
  cells = reserve(cellCount * CELL_BYTES);
  pins = reserve(pinCount * PIN_BYTES);
  nets = reserve(netCount * NET_BYTES);
}

export function setTerminalRange(right: i32, top: i32, left: i32, bottom: i32): void {
  highest = i32x4(right, top, -left, -bottom);
  lowest = i32x4(left, bottom, -right, -top);
  corner = i32x4(right, top, -right, -top);
}

/** Comes before the cells. A terminal costs as much as `price` of wire. */
export function setLimits(bottomArea: f64, topArea: f64, terminals: i32, price: f32): void {
  roomBottom = bottomArea;
  roomTop = topArea;
  mostCrossings = terminals;
  terminalCost = price;
}

export function setCell(
  index: i32,
  x: i32,
  y: i32,
  tier: i32,
  areaBottom: f64,
  areaTop: f64,
): void {
  const cell = cellAt(index);
  cell.areaBottom = areaBottom;
  cell.areaTop = areaTop;
  if (tier) roomTop -= areaTop;
  else roomBottom -= areaBottom;
  cell.corner = cell.trial = pointBox(x, y);
  cell.tier = cell.trialTier = tier << 4;
  cell.firstPin = cell.endPin = index > 0 ? cellAt(index - 1).endPin : pins;
}

/** Cells are set in order, each followed by its pins in order of net. */
export function addPin(
  cellIndex: i32,
  netIndex: i32,
  bottomX: i32,
  bottomY: i32,
  topX: i32,
  topY: i32,
): void {
  const cell = cellAt(cellIndex);
  const net = changetype<Net>(nets + netIndex * NET_BYTES);
  if (net.firstPin < cell.firstPin) {
    const added = changetype<Pin>(cell.endPin);
    added.offsetBottom = added.offsetTop = emptyBox();
    added.net = net;
    added.cell = cell;
    added.nextInNet = net.firstPin;
    net.firstPin = cell.endPin;
    cell.endPin += PIN_BYTES;
  }
  const pin = changetype<Pin>(net.firstPin);
  pin.offsetBottom = i32x4.max_s(pin.offsetBottom, pointBox(bottomX, bottomY));
  pin.offsetTop = i32x4.max_s(pin.offsetTop, pointBox(topX, topY));
}

function trialBox(pin: usize, cell: Cell): v128 {
  return i32x4.add(cell.trial, v128.load(pin + cell.trialTier));
}

function recount(net: Net): void {
  net.firstBottom = net.firstTop = net.secondBottom = net.secondTop = emptyBox();
  for (let pin = net.firstPin; pin; pin = changetype<Pin>(pin).nextInNet) {
    const cell = changetype<Pin>(pin).cell;
    const box = trialBox(pin, cell);
    const own = onDie(net, cell.trialTier);
    own.second = i32x4.max_s(own.second, i32x4.min_s(own.first, box));
    own.first = i32x4.max_s(own.first, box);
  }
  net.extent = net.firstPin ? Net.extent(net.firstBottom, net.firstTop) : i32x4.splat(0);
  crossings -= net.crosses;
  net.crosses = Net.crosses(net.firstBottom, net.firstTop);
  crossings += net.crosses;
}

export function recountAll(): void {
  for (let index = 0; index < netCount; index++) recount(changetype<Net>(nets + index * NET_BYTES));
}

export function length(): f64 {
  let sums = i64x2.splat(0);
  for (let index = 0; index < netCount; index++) {
    const extent = changetype<Net>(nets + index * NET_BYTES).extent;
    sums = i64x2.add(
      sums,
      i64x2.add(i64x2.extend_low_i32x4_s(extent), i64x2.extend_high_i32x4_s(extent)),
    );
  }
  return f64(i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
}

export function crossingCount(): i32 {
  return crossings;
}

/** How many more nets would cross after the move that was priced last. */
export function crossingsGained(): i32 {
  return newCrossings;
}

function coverInTrial(net: Net, pin: usize, cell: Cell): void {
  const own = onDie(net, cell.trialTier);
  own.trial = i32x4.max_s(own.trial, trialBox(pin, cell));
}

function trialOfAll(net: Net): void {
  net.trialBottom = net.trialTop = emptyBox();
  for (let pin = net.firstPin; pin; pin = changetype<Pin>(pin).nextInNet)
    coverInTrial(net, pin, changetype<Pin>(pin).cell);
}

/** What it would cost to put the lower left corner of one cell there. */
export function priceAt(index: i32, x: i32, y: i32, tier: i32): f32 {
  const cell = cellAt(index);
  const there = pointBox(x, y);
  const now = cell.tier;
  const then: usize = tier << 4;
  let growth = f32x4.splat(0);
  let gained = 0;
  for (let pin = cell.firstPin, end = cell.endPin; pin < end; pin += PIN_BYTES) {
    const net = changetype<Pin>(pin).net;
    const own = onDie(net, now);
    const to = i32x4.add(there, v128.load(pin + then));
    let here = without(i32x4.add(cell.corner, v128.load(pin + now)), own.first, own.second);
    let across = onDie(net, now ^ 16).first;
    if (now === then) here = i32x4.max_s(here, to);
    else {
      across = i32x4.max_s(across, to);
      gained += Net.crosses(here, across) - net.crosses;
    }
    growth = f32x4.add(growth, net.growth(here, across));
  }
  newCrossings = gained;
  return total(growth) + terminalCost * f32(gained);
}

/** Makes the cell's trial position its own. Each net is recounted once for a `stamp`. */
function settle(cell: Cell): void {
  for (let pin = cell.firstPin; pin < cell.endPin; pin += PIN_BYTES) {
    const net = changetype<Pin>(pin).net;
    const from = i32x4.add(cell.corner, v128.load(pin + cell.tier));
    const left = onDie(net, cell.tier);
    const entered = onDie(net, cell.trialTier);
    if (net.stamp === stamp) continue;
    if (isInterior(from, left.second) && isInterior(trialBox(pin, cell), entered.second)) continue;
    net.stamp = stamp;
    recount(net);
  }
  cell.corner = cell.trial;
  cell.tier = cell.trialTier;
}

/** Moves one cell, whatever the limits. */
export function moveTo(index: i32, x: i32, y: i32, tier: i32): void {
  const cell = cellAt(index);
  cell.trial = pointBox(x, y);
  cell.trialTier = tier << 4;
  stamp++;
  settle(cell);
}

function stage(): void {
  for (let index = 0; index < stepCount; index++) {
    const step = stepAt(index);
    const cell = cellAt(step.cell);
    const lane = laneAt(step.lane);
    cell.trial = pointBox(lane.x + step.site, lane.y);
    cell.trialTier = lane.tier << 4;
  }
}

/** Sets the trial boxes of the nets of the staged cells, and returns the first of them. */
function meetNets(): usize {
  const now = ++stamp;
  let met: usize = 0;
  for (let index = 0; index < stepCount; index++) {
    const cell = cellAt(stepAt(index).cell);
    for (let pin = cell.firstPin, end = cell.endPin; pin < end; pin += PIN_BYTES) {
      const net = changetype<Pin>(pin).net;
      const own = onDie(net, cell.tier);
      const from = i32x4.add(cell.corner, v128.load(pin + cell.tier));
      if (net.stamp !== now) {
        net.stamp = now;
        net.nextMet = met;
        met = changetype<usize>(net);
        net.trialBottom = net.firstBottom;
        net.trialTop = net.firstTop;
        own.trial = without(from, own.first, own.second);
      } else if (!isInterior(from, own.second)) trialOfAll(net);
      coverInTrial(net, pin, cell);
    }
  }
  return met;
}

/** Wire and terminals, within the limits on area and on the number of terminals. */
@unmanaged
class StackCost {
  @inline
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- cells on dies never flip
  priceAlone(cell: i32, lane: i32, site: i32, flip: i32): f32 {
    const own = laneAt(lane);
    return priceAt(cell, own.x + site, own.y, own.tier);
  }

  price(): f32 {
    stage();
    let growth = f32x4.splat(0);
    let gained = 0;
    for (let met = meetNets(); met; met = changetype<Net>(met).nextMet) {
      const net = changetype<Net>(met);
      growth = f32x4.add(growth, net.growth(net.trialBottom, net.trialTop));
      gained += Net.crosses(net.trialBottom, net.trialTop) - net.crosses;
    }
    for (let index = 0; index < stepCount; index++) {
      const cell = cellAt(stepAt(index).cell);
      cell.trial = cell.corner;
      cell.trialTier = cell.tier;
    }
    newCrossings = gained;
    return total(growth) + terminalCost * f32(gained);
  }

  commit(): bool {
    let bottom = roomBottom;
    let top = roomTop;
    for (let index = 0; index < stepCount; index++) {
      const cell = cellAt(stepAt(index).cell);
      const rise = laneAt(stepAt(index).lane).tier - i32(cell.tier >> 4);
      bottom += rise * cell.areaBottom;
      top -= rise * cell.areaTop;
    }
    if (bottom < 0 || top < 0 || crossings + newCrossings > mostCrossings) return false;
    roomBottom = bottom;
    roomTop = top;
    stage();
    stamp++;
    for (let index = 0; index < stepCount; index++) settle(cellAt(stepAt(index).cell));
    return true;
  }
}

export function sweep(temperature: f32, seed: u32): void {
  annealing.sweep(changetype<StackCost>(0), temperature, seed);
}
