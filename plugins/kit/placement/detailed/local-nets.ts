import {
  orientX,
  orientY,
  packNames,
  pinPositionX,
  pinPositionY,
  Status,
  type Floorplan,
  type Netlist,
  type Placement,
} from 'placeflow/core';

/** What detailed placement reads of a design. */
export interface Wiring {
  readonly netlist: Netlist;
  readonly floorplan: Pick<Floorplan, 'keepsOrientation'>;
  readonly placement: Placement;
}

/** The netlist without the bulk that detailed placement does not read, for copying to other threads. */
export function wiringOf(netlist: Netlist): Netlist {
  return {
    ...netlist,
    netNames: packNames([]),
    cellWeight: new Float64Array(),
    netWeight: new Float64Array(),
    cellMaster: new Int32Array(),
    pinMasterPin: new Int32Array(),
    pinDirection: new Uint8Array(),
  };
}

/** Turns design units into the integers that moves are priced in. */
export interface Grid {
  readonly left: number;
  readonly bottom: number;
  /** Integer steps in one design unit. */
  readonly scale: number;
}

/** Beyond any coordinate, and yet safe to add to one. */
const NOWHERE = 1 << 28;

/**
 * The nets of some cells, numbered as those cells meet them. A pin stands for all that one cell has
 * on one net, and every other cell is fixed. Boxes are four entries: right, top, left, bottom.
 */
export interface LocalNets {
  readonly netCount: number;
  /** The design's number for each net. */
  readonly designNet: Int32Array;
  /** The box around each net's fixed pins; inside out if it has none. */
  readonly fixedBox: Int32Array;
  /** Net n has pins netStart[n] up to netStart[n + 1]. */
  readonly netStart: Int32Array;
  readonly pinCell: Int32Array;
  /** From the cell's centre, as it stands at the start. */
  readonly pinBox: Int32Array;
  /** For each cell, how many pins it has at most. */
  readonly pinCounts: Int32Array;
}

function openBox(boxes: Int32Array, index: number): void {
  boxes[4 * index] = boxes[4 * index + 1] = -NOWHERE;
  boxes[4 * index + 2] = boxes[4 * index + 3] = NOWHERE;
}

function cover(boxes: Int32Array, at: number, value: number): void {
  const whole = Math.floor(Math.max(-NOWHERE, Math.min(NOWHERE, value + 0.5)));
  if (whole > boxes[at]) boxes[at] = whole;
  if (whole < boxes[at + 2]) boxes[at + 2] = whole;
}

// The design's numbers say nothing of position, so nearly every read misses the cache. Each step
// below is a short loop of reads that do not depend on each other, which lets the misses overlap.

/** The design's pins of the cells, in their order. */
function pinsOf(
  { cellStart, cellPins }: Netlist,
  cells: Int32Array,
  counts: Int32Array,
): Int32Array {
  const first = new Int32Array(cells.length);
  let total = 0;
  for (let index = 0; index < cells.length; index++) {
    first[index] = cellStart[cells[index]];
    total += counts[index] = cellStart[cells[index] + 1] - first[index];
  }
  const pins = new Int32Array(total);
  for (let index = 0, at = 0; index < cells.length; index++)
    for (let pin = 0; pin < counts[index]; pin++) pins[at++] = first[index] + pin;
  for (let at = 0; at < total; at++) pins[at] = cellPins[pins[at]];
  return pins;
}

/** The nets of the pins, each once. It overwrites `pins`. */
function netsOf({ pinNet, netCount }: Netlist, pins: Int32Array): Int32Array {
  for (let at = 0; at < pins.length; at++) pins[at] = pinNet[pins[at]];
  const seen = new Int32Array((netCount >> 5) + 1);
  let count = 0;
  for (let at = 0; at < pins.length; at++) {
    const net = (pins[count] = pins[at]);
    count += (~seen[net >> 5] >> net) & 1;
    seen[net >> 5] |= 1 << net;
  }
  return pins.subarray(0, count);
}

/** All pins of some nets, net by net. */
interface NetPins {
  readonly start: Int32Array;
  /** The design's number for each. */
  readonly pins: Int32Array;
  /** The index of its cell among ours, or else -1. */
  readonly owners: Int32Array;
  /** Its x and y from its cell's centre. */
  readonly offsets: Float32Array;
}

function pinsOn(netlist: Netlist, nets: Int32Array, cells: Int32Array): NetPins {
  const { netStart, pinCell, pinX, pinY } = netlist;
  const first = new Int32Array(nets.length);
  const start = new Int32Array(nets.length + 1);
  for (let net = 0; net < nets.length; net++) {
    first[net] = netStart[nets[net]];
    start[net + 1] = start[net] + netStart[nets[net] + 1] - first[net];
  }
  const pins = new Int32Array(start[nets.length]);
  for (let net = 0; net < nets.length; net++)
    for (let at = start[net]; at < start[net + 1]; at++) pins[at] = first[net] + at - start[net];
  const owners = new Int32Array(pins.length);
  const offsets = new Float32Array(2 * pins.length);
  for (let at = 0; at < pins.length; at++) {
    owners[at] = pinCell[pins[at]];
    offsets[2 * at] = pinX[pins[at]];
    offsets[2 * at + 1] = pinY[pins[at]];
  }
  const places = new Int32Array(netlist.cellCount);
  for (let index = 0; index < cells.length; index++) places[cells[index]] = index + 1;
  for (let at = 0; at < pins.length; at++) owners[at] = places[owners[at]] - 1;
  return { start, pins, owners, offsets };
}

/** `turns` has the orientation of each of the cells. */
export function localNets(
  { netlist, placement }: Wiring,
  cells: Int32Array,
  turns: Uint8Array,
  { left, bottom, scale }: Grid,
): LocalNets {
  const pinCounts = new Int32Array(cells.length);
  const ownPins = pinsOf(netlist, cells, pinCounts);
  const designNet = netsOf(netlist, ownPins);
  const { start, pins, owners, offsets } = pinsOn(netlist, designNet, cells);
  const fixedBox = new Int32Array(4 * designNet.length);
  const netStart = new Int32Array(designNet.length + 1);
  const pinCell = new Int32Array(ownPins.length);
  const pinBox = new Int32Array(4 * ownPins.length);
  const lastPin = new Int32Array(cells.length).fill(-1);
  let netCount = 0;
  let count = 0;
  for (let net = 0; net < designNet.length; net++) {
    const first = count;
    let isHeld = false;
    openBox(fixedBox, netCount);
    for (let at = start[net]; at < start[net + 1]; at++) {
      const cell = owners[at];
      if (cell < 0) {
        const pin = pins[at];
        if (placement.status[netlist.pinCell[pin]] === Status.Unplaced) continue;
        isHeld = true;
        cover(fixedBox, 4 * netCount, (pinPositionX(netlist, placement, pin) - left) * scale);
        cover(fixedBox, 4 * netCount + 1, (pinPositionY(netlist, placement, pin) - bottom) * scale);
        continue;
      }
      if (lastPin[cell] < first) {
        openBox(pinBox, count);
        pinCell[count] = cell;
        lastPin[cell] = count++;
      }
      const x = offsets[2 * at] * scale;
      const y = offsets[2 * at + 1] * scale;
      cover(pinBox, 4 * lastPin[cell], orientX(turns[cell], x, y));
      cover(pinBox, 4 * lastPin[cell] + 1, orientY(turns[cell], x, y));
    }
    if (isHeld || count > first + 1) {
      designNet[netCount++] = designNet[net];
      netStart[netCount] = count;
    } else {
      // The net joins one cell to no other, so its length cannot change.
      lastPin[pinCell[--count]] = -1;
    }
  }
  return { netCount, designNet, fixedBox, netStart, pinCell, pinBox, pinCounts };
}
