// What holds of every netlist, and what a stage must leave as it was.

import type { Design, DesignWith } from '../design/design.js';
import { matchCells } from '../design/match-cells.js';
import { numberNames } from '../design/name-set.js';
import { nameAt, type NameTable } from '../design/names.js';
import { CellKind, Direction, NetKind, type Netlist } from '../design/netlist.js';
import { arrayFaults, type ArrayRule } from './arrays.js';

const countOf = (values: object): number => Math.max(...Object.values<number>({ ...values })) + 1;

function* shapeFaults(netlist: Netlist): Iterable<string> {
  const { cellCount, netCount, pinCount, cellNames, netNames } = netlist;
  if (cellNames?.start?.length !== cellCount + 1 || netNames?.start?.length !== netCount + 1)
    return void (yield 'it needs a name for each cell and net; build it with NetlistBuilder');
  const cells = { length: cellCount, nameOf: (cell: number) => `cell ${nameAt(cellNames, cell)}` };
  const nets = { length: netCount, nameOf: (net: number) => `net ${nameAt(netNames, net)}` };
  const pins = { length: pinCount, nameOf: (pin: number) => `pin ${pin}` };
  const rules: Partial<Record<keyof Netlist, ArrayRule>> = {
    cellKind: { ...cells, limit: countOf(CellKind) },
    cellWidth: { ...cells, least: 0 },
    cellHeight: { ...cells, least: 0 },
    cellWeight: { ...cells, least: 0 },
    cellMaster: { ...cells, least: -1 },
    cellStart: { length: cellCount + 1, limit: pinCount + 1 },
    cellPins: { length: pinCount, limit: pinCount },
    netKind: { ...nets, limit: countOf(NetKind) },
    netWeight: { ...nets, least: 0 },
    netStart: { length: netCount + 1, limit: pinCount + 1 },
    pinCell: { ...pins, limit: cellCount },
    pinNet: { ...pins, limit: netCount },
    pinMasterPin: { ...pins, least: -1 },
    pinDirection: { ...pins, limit: countOf(Direction) },
    pinX: pins,
    pinY: pins,
  };
  for (const [key, rule] of Object.entries(rules))
    yield* arrayFaults(`netlist.${key}`, Reflect.get(netlist, key), rule);
}

/** Nets and cells each list their pins, and each pin names its net and its cell: the two must agree. */
function* linkFaults(netlist: Netlist): Iterable<string> {
  const { netStart, cellStart, cellPins, pinNet, pinCell } = netlist;
  for (let pin = 0; pin < netlist.pinCount; pin++) {
    const net = pinNet[pin];
    if (pin < netStart[net] || pin >= netStart[net + 1])
      return void (yield `pinNet puts pin ${pin} on net ${nameAt(netlist.netNames, net)}, and netStart does not`);
    const cell = pinCell[cellPins[pin]];
    if (pin < cellStart[cell] || pin >= cellStart[cell + 1])
      return void (yield `pinCell and cellPins disagree about the pins of cell ${nameAt(netlist.cellNames, cell)}`);
  }
}

/** Each entry whose name an earlier one of its sort has. `sortOf` gives 0 or 1. */
function repeats(names: NameTable, sortOf: (entry: number) => number): number[] {
  const numbers = numberNames(names);
  const seen = new Uint8Array(2 * numbers.length);
  const repeated: number[] = [];
  for (let entry = 0; entry < numbers.length; entry++) {
    const key = 2 * numbers[entry] + sortOf(entry);
    if (seen[key]) repeated.push(entry);
    seen[key] = 1;
  }
  return repeated;
}

/** A port and an instance may share a name. */
function repeatedNames({ cellNames, netNames, cellKind }: Netlist): string[] {
  const isPort = (cell: number): boolean => cellKind[cell] === CellKind.Port;
  return [
    ...repeats(cellNames, (cell) => Number(isPort(cell))).map(
      (cell) => `${isPort(cell) ? 'ports' : 'cells'} are named ${nameAt(cellNames, cell)}`,
    ),
    ...repeats(netNames, () => 0).map((net) => `nets are named ${nameAt(netNames, net)}`),
  ];
}

/** Of the cells that are new or have a new master. Sizes are rounded to design units. */
function* masterFaults(
  { netlist, library }: DesignWith<'netlist'>,
  old?: Netlist,
): Iterable<string> {
  if (!library) return;
  const was = old && matchCells(netlist, old);
  const differs = (units: number, microns: number): boolean =>
    Math.abs(units - microns * (netlist.unitsPerMicron ?? 1)) > 1;
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    const index = netlist.cellMaster[cell];
    if (index < 0 || (was && old.cellMaster[was[cell]] === index)) continue;
    const master = library.masters[index];
    const name = `cell ${nameAt(netlist.cellNames, cell)}`;
    if (!master) return void (yield `${name} has master ${index}, of ${library.masters.length}`);
    const [width, height] = [netlist.cellWidth[cell], netlist.cellHeight[cell]];
    if (differs(width, master.width) || differs(height, master.height))
      return void (yield `${name} is ${width} by ${height} units, which is not the size of its master ${master.name}`);
    for (const pin of netlist.cellPins.subarray(
      netlist.cellStart[cell],
      netlist.cellStart[cell + 1],
    )) {
      if (netlist.pinMasterPin[pin] < 0) continue;
      const own = master.pins[netlist.pinMasterPin[pin]];
      if (!own || differs(netlist.pinX[pin], own.x) || differs(netlist.pinY[pin], own.y))
        return void (yield `a pin of ${name} is not where its master ${master.name} has it`);
    }
  }
}

export function* netlistFaults(design: DesignWith<'netlist'>, before: Design): Iterable<string> {
  const [{ netlist }, old] = [design, before.netlist];
  if (netlist === old) return;
  const [malformed] = shapeFaults(netlist);
  if (malformed) return void (yield malformed);
  const [unlinked] = linkFaults(netlist);
  if (unlinked) return void (yield unlinked);
  const { placement, floorplan } = design;
  if (placement && placement === before.placement && placement.x.length !== netlist.cellCount)
    return void (yield 'the new netlist needs a new placement');
  if (floorplan?.cellRegion && floorplan.cellRegion.length !== netlist.cellCount)
    return void (yield `floorplan.cellRegion must have ${netlist.cellCount} entries`);
  if (netlist.cellNames !== old?.cellNames || netlist.netNames !== old.netNames) {
    // Some benchmarks repeat a name, which is not the stage's doing.
    const repeated = repeatedNames(netlist);
    const inherited = new Set(old && repeated.length > 0 ? repeatedNames(old) : []);
    for (const key of repeated) if (!inherited.has(key)) yield `two ${key}`;
  }
  yield* masterFaults(design, old);
}

/** Units, and the kind, size and pins of each cell that keeps its master. */
export function* geometryChanges({ netlist }: Design, { netlist: old }: Design): Iterable<string> {
  if (!netlist || !old) return;
  if (netlist.unitsPerMicron !== old.unitsPerMicron) yield 'the units';
  const was = matchCells(netlist, old);
  const samePins = netlist.pinCell === old.pinCell && netlist.pinMasterPin === old.pinMasterPin;
  const stays = (cell: number): boolean => netlist.cellMaster[cell] === old.cellMaster[was[cell]];
  const name = (cell: number): string => `cell ${nameAt(netlist.cellNames, cell)}`;
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    if (!stays(cell)) continue;
    if (netlist.cellKind[cell] !== old.cellKind[was[cell]]) yield `the kind of ${name(cell)}`;
    if (
      netlist.cellWidth[cell] !== old.cellWidth[was[cell]] ||
      netlist.cellHeight[cell] !== old.cellHeight[was[cell]]
    )
      yield `the size of ${name(cell)}`;
  }
  for (let pin = 0; samePins && pin < netlist.pinCount; pin++) {
    const cell = netlist.pinCell[pin];
    const moved = netlist.pinX[pin] !== old.pinX[pin] || netlist.pinY[pin] !== old.pinY[pin];
    if (moved && stays(cell) && netlist.cellKind[cell] !== CellKind.Port)
      yield `a pin's place on ${name(cell)}`;
  }
}
