import { groupByKey } from './compressed-rows.js';
import { lengthened } from './lengthened.js';
import { NamePacker } from './name-packer.js';
import { CellKind, Direction, NetKind, type Netlist } from './netlist.js';

/** A cell, as `NetlistBuilder` takes it. */
export interface CellSpec {
  kind?: number;
  width?: number;
  height?: number;
  /** By default the area, or 1 for a cell (not a port) that is given no size. */
  weight?: number;
  master?: number;
}

/** A pin, as `NetlistBuilder` takes it. */
export interface PinSpec {
  direction?: number;
  masterPin?: number;
  x?: number;
  y?: number;
}

const FIRST_ROOM = 16;

type Columns = Record<string, Uint8Array | Int32Array | Float64Array>;

/** Room grows at most this many times at once, so a false expectation costs little. */
const MOST_GROWTH = 16;

/** Makes room for more than `count`: a step on the way to what is expected, if that is known. */
function lengthen(columns: Columns, count: number, expected = 0): void {
  let room = expected > count && Number.isSafeInteger(expected) ? expected : 4 * count;
  while (room > MOST_GROWTH * count) room = Math.ceil(room / MOST_GROWTH);
  for (const [name, column] of Object.entries(columns)) columns[name] = lengthened(column, room);
}

/** A long column is not copied: its spare room was never written, and so takes no memory. */
function trimmed<T extends Columns[string]>(column: T, count: number): T {
  return (count < 2 ** 16 ? column.slice(0, count) : column.subarray(0, count)) as T;
}

/** For keys that rise, where each starts. */
function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const start = new Int32Array(keyCount + 1);
  for (let key = 0, at = 0; key <= keyCount; key++) {
    while (at < keys.length && keys[at] < key) at++;
    start[key] = at;
  }
  return start;
}

function rises(values: Int32Array): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] < values[at - 1]) return false;
  return true;
}

/** Collects cells, nets and pins in any order. It grows with what is added, and trusts no header. */
export class NetlistBuilder {
  private readonly cellNames = new NamePacker();
  private readonly netNames = new NamePacker();
  private readonly cells = {
    kind: new Uint8Array(FIRST_ROOM),
    width: new Float64Array(FIRST_ROOM),
    height: new Float64Array(FIRST_ROOM),
    weight: new Float64Array(FIRST_ROOM),
    master: new Int32Array(FIRST_ROOM),
  };
  private readonly nets = {
    kind: new Uint8Array(FIRST_ROOM),
    weight: new Float64Array(FIRST_ROOM),
  };
  private readonly pins = {
    net: new Int32Array(FIRST_ROOM),
    cell: new Int32Array(FIRST_ROOM),
    direction: new Uint8Array(FIRST_ROOM),
    masterPin: new Int32Array(FIRST_ROOM),
    x: new Float64Array(FIRST_ROOM),
    y: new Float64Array(FIRST_ROOM),
  };
  private pinCount = 0;
  private readonly expected: { cells?: number; nets?: number; pins?: number } = {};

  constructor(
    private readonly name: string,
    private readonly unitsPerMicron?: number,
  ) {}

  get cellCount(): number {
    return this.cellNames.count;
  }

  get netCount(): number {
    return this.netNames.count;
  }

  /** How many there will be in all, which saves copying a large netlist. A wrong count does no harm. */
  expect(counts: { cells?: number; nets?: number; pins?: number }): void {
    Object.assign(this.expected, counts);
  }

  addCell(name: string, spec: CellSpec = {}): number {
    const { kind = CellKind.Standard, width = 0, height = 0, master = -1 } = spec;
    const sized = spec.width !== undefined || kind === CellKind.Port;
    const { cells } = this;
    const cell = this.cellNames.add(name);
    if (cell === cells.kind.length) lengthen(cells, cell, this.expected.cells);
    cells.kind[cell] = kind;
    cells.width[cell] = width;
    cells.height[cell] = height;
    cells.weight[cell] = spec.weight ?? (sized ? width * height : 1);
    cells.master[cell] = master;
    return cell;
  }

  addNet(name: string, spec: { kind?: number; weight?: number } = {}): number {
    const { nets } = this;
    const net = this.netNames.add(name);
    if (net === nets.kind.length) lengthen(nets, net, this.expected.nets);
    nets.kind[net] = spec.kind ?? NetKind.Signal;
    nets.weight[net] = spec.weight ?? 1;
    return net;
  }

  /** The pins of a net keep the order in which they are added. */
  addPin(net: number, cell: number, spec: PinSpec = {}): void {
    const { pins } = this;
    const pin = this.pinCount++;
    if (pin === pins.net.length) lengthen(pins, pin, this.expected.pins);
    pins.net[pin] = net;
    pins.cell[pin] = cell;
    pins.direction[pin] = spec.direction ?? Direction.Unknown;
    pins.masterPin[pin] = spec.masterPin ?? -1;
    pins.x[pin] = spec.x ?? 0;
    pins.y[pin] = spec.y ?? 0;
  }

  build(): Netlist {
    const { cells, nets, pins, cellCount, netCount, pinCount, unitsPerMicron } = this;
    const netOfPin = pins.net.subarray(0, pinCount);
    const byNet = rises(netOfPin) ? undefined : groupByKey(netOfPin, netCount);
    const inNetOrder = <T extends Columns[string]>(column: T): T => {
      if (!byNet) return trimmed(column, pinCount);
      const sorted = column.slice(0, pinCount) as T;
      for (let pin = 0; pin < pinCount; pin++) sorted[pin] = column[byNet.items[pin]];
      return sorted;
    };
    const pinCell = inNetOrder(pins.cell);
    const byCell = groupByKey(pinCell, cellCount);
    return {
      name: this.name,
      ...(unitsPerMicron === undefined ? {} : { unitsPerMicron }),
      cellCount,
      netCount,
      pinCount,
      cellNames: this.cellNames.table(),
      cellKind: trimmed(cells.kind, cellCount),
      cellWidth: trimmed(cells.width, cellCount),
      cellHeight: trimmed(cells.height, cellCount),
      cellWeight: trimmed(cells.weight, cellCount),
      cellMaster: trimmed(cells.master, cellCount),
      cellStart: byCell.start,
      cellPins: byCell.items,
      netNames: this.netNames.table(),
      netKind: trimmed(nets.kind, netCount),
      netWeight: trimmed(nets.weight, netCount),
      netStart: byNet?.start ?? startsOf(netOfPin, netCount),
      pinCell,
      pinNet: inNetOrder(pins.net),
      pinMasterPin: inNetOrder(pins.masterPin),
      pinDirection: inNetOrder(pins.direction),
      pinX: inNetOrder(pins.x),
      pinY: inNetOrder(pins.y),
    };
  }
}
