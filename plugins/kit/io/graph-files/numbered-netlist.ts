import { groupByKey, type InputFile, type NameTable, type Netlist } from 'placeflow/core';

/** The nets of a file whose cells and nets have numbers and no names. */
export interface NumberedNets {
  readonly cellWeight: Float64Array;
  readonly netWeight: Float64Array;
  readonly netStart: Int32Array;
  readonly pinCell: Int32Array;
}

/** A header may claim this many cells more than the rest of its file could name. */
export const MAX_UNCONNECTED_CELLS = 1_000_000;

/** Cells and nets are named by their numbers, from 1. */
export function numberedNetlist(file: InputFile, nets: NumberedNets): Netlist {
  const { cellWeight, netWeight, netStart, pinCell } = nets;
  const [cellCount, netCount, pinCount] = [cellWeight.length, netWeight.length, pinCell.length];
  const pinNet = new Int32Array(pinCount);
  for (let net = 0; net < netCount; net++)
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) pinNet[pin] = net;
  const byCell = groupByKey(pinCell, cellCount);
  const [noSizes, noOffsets] = [new Float64Array(cellCount), new Float64Array(pinCount)];
  const names = numberNames(Math.max(cellCount, netCount));
  return {
    ...nets,
    name: file.name.replace(/(?<=.)\.[^.]*$/, ''),
    cellCount,
    netCount,
    pinCount,
    cellNames: firstNames(names, cellCount),
    cellKind: new Uint8Array(cellCount),
    cellWidth: noSizes,
    cellHeight: noSizes,
    cellMaster: new Int32Array(cellCount).fill(-1),
    cellStart: byCell.start,
    cellPins: byCell.items,
    netNames: firstNames(names, netCount),
    netKind: new Uint8Array(netCount),
    pinNet,
    pinMasterPin: new Int32Array(pinCount).fill(-1),
    pinDirection: new Uint8Array(pinCount),
    pinX: noOffsets,
    pinY: noOffsets,
  };
}

const [ZERO, ONE, NINE] = [48, 49, 57];

/** Each name is the one before, counted up as on an odometer. */
function numberNames(count: number): NameTable {
  const bytes = new Uint8Array(count * String(count).length + 1).fill(ZERO);
  const start = new Int32Array(count + 1);
  bytes[0] = ONE;
  for (let number = 1, digits = 1; number <= count; number++) {
    const end = (start[number] = start[number - 1] + digits);
    if (number === count) break;
    let at = end + digits - 1;
    while (at >= end && bytes[at - digits] === NINE) at--;
    if (at < end) [bytes[end], digits] = [ONE, digits + 1];
    else for (let carry = 1; at >= end; at--, carry = 0) bytes[at] = bytes[at - digits] + carry;
  }
  return { bytes, start };
}

function firstNames({ bytes, start }: NameTable, count: number): NameTable {
  return { bytes: bytes.slice(0, start[count]), start: start.slice(0, count + 1) };
}

/** The one file of a format that holds a whole netlist. */
export function soleFile(files: readonly InputFile[]): InputFile {
  if (files.length === 1) return files[0];
  throw files[1].error(`${files[0].name} is of the same kind; give only one of them`);
}
