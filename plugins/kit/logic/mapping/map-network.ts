import {
  didYouMean,
  Direction,
  InputError,
  nameAt,
  type Declarations,
  type NetAlias,
  type Location,
  type Design,
  type FormatContext,
  type Library,
  type Logic,
  type NameTable,
  type Views,
} from 'placeflow/core';
import { genericLibrary } from '../library/generic-library.js';
import { UniqueNames } from '../../io/text/name-index.js';
import { quoted } from '../../io/text/words.js';
import { isRail } from '../library/instances.js';
import { Aliases } from './aliases.js';
import { CellMatches } from './cell-matches.js';
import type { Formula } from './formula.js';
import type { GateNetwork, Register } from './gate-network.js';
import { LiteralNetlist } from './literal-netlist.js';
import { mapLogic, type MappedCell } from './mapped-cells.js';
import { mapThreeStates, settleOverrides } from './special-cells.js';
import { takeSupplies } from './supplies.js';

declare module 'placeflow/core' {
  interface Views {
    /** What a file of logic said that a netlist cannot hold, so that it can be written back. */
    logicSource: {
      /** The port that was made for registers whose clock the file left unsaid. */
      readonly impliedClock?: string;
      /** Each register's cell, the signal that it drove, and its BLIF initial value. */
      readonly registers: readonly { cell: string; signal: string; initial: number }[];
      /** Outputs that were renamed because an input has their name. */
      readonly renamed: readonly { port: string; signal: string }[];
      /** An output's name for each time that it was listed again. */
      readonly repeated: readonly string[];
    };
  }
}

type Report = FormatContext['report'];
/** The cells that gates may be mapped to. */
export interface CellLibrary {
  readonly library: Library;
  readonly logic?: Logic;
}

/** The design's library, or else the generic one. */
export function libraryFor({ library, logic }: Design): CellLibrary {
  return library ? { library, logic } : genericLibrary();
}

/** The refusal of an instance whose type is not in the library. `others` are the names of the file's own modules. */
export function noSuchCell(
  type: string,
  { library, logic }: CellLibrary,
  others: Iterable<string> | 'black box',
  at: Location,
): InputError {
  const refusal = (fault: string): InputError => new InputError(`${quoted(type)} ${fault}`, at);
  if (logic?.withoutLayout?.includes(type))
    return refusal('is in a Liberty file, but in no LEF file; give the LEF file that has it');
  if (others === 'black box')
    return refusal('is a black box that no library has; give its LEF or Liberty file');
  if (/^\$[a-z]/.test(type))
    return refusal(
      'is a word-level cell of Yosys; run synth or techmap before you write the netlist',
    );
  const hint = didYouMean(type, [
    ...others,
    ...(library.origin === 'generic' ? [] : library.masters.map(({ name }) => name)),
  ]);
  return refusal(
    `is no module and no library cell${hint.includes('mean') ? hint : '; give the LEF, Liberty or netlist file that defines it'}`,
  );
}

/** Gives each register a literal for its data and one for its clock. Returns a clock that it made. */
function connectRegisters(network: GateNetwork): string | undefined {
  let implied: { name: string; signal: number } | undefined;
  if (network.registers.some(({ clock }) => clock === undefined)) {
    const name = new UniqueNames(network.signalNames).claim('clock');
    implied = { name, signal: network.addSignal(name) };
    network.ports.unshift({ ...implied, direction: Direction.Output });
  }
  network.registers.forEach((register, index) => {
    const literal = (given: Formula, suffix: string): number =>
      typeof given === 'number'
        ? given
        : 2 * network.signalFor(given, network.signalNames[register.output] + suffix);
    const clock = literal(register.clock ?? 2 * implied!.signal, '_clock');
    const { clear, preset } = register;
    network.registers[index] = {
      ...register,
      data: literal(register.data, '_next'),
      clock,
      ...(clear && { clear: literal(clear, '_clear') }),
      ...(preset && { preset: literal(preset, '_preset') }),
    };
  });
  return implied?.name;
}

/** Drops a port that is listed twice, and renames an output that has an input's name. */
function settlePorts(
  network: GateNetwork,
  report: Report,
): Pick<Views['logicSource'], 'renamed' | 'repeated'> {
  const listed = new Set<string>();
  const inputs = new Set(
    network.ports.flatMap(({ name, direction }) => (direction === Direction.Output ? name : [])),
  );
  const renamed: { port: string; signal: string }[] = [];
  const repeated: string[] = [];
  let unique: UniqueNames | undefined;
  for (const port of network.ports.splice(0)) {
    const key = `${port.direction}${port.name}`;
    if (listed.has(key)) repeated.push(port.name);
    else if (port.direction === Direction.Output || !inputs.has(port.name))
      network.ports.push(port);
    else {
      const name = (unique ??= new UniqueNames(network.signalNames)).claim(`${port.name}_out`);
      renamed.push({ port: name, signal: port.name });
      network.ports.push({ ...port, name });
    }
    listed.add(key);
  }
  if (repeated.length > 0)
    report.warn(`outputs listed twice count once: ${some([...new Set(repeated)])}`);
  return { renamed, repeated };
}

function some(names: readonly string[]): string {
  const more = names.length > 5 ? ` and ${names.length - 5} more` : '';
  return names.slice(0, 5).map(quoted).join(', ') + more;
}

/** The cell that drives a constant: by its function, or with no Liberty file by its LEF class. */
function tieCell(
  { library, logic }: CellLibrary,
  matches: () => CellMatches,
  value: number,
): MappedCell | undefined {
  const tie = logic && matches().tie(value);
  if (tie) return { master: tie.master, pins: [tie.output, value] };
  const master = library.masters.findIndex(
    (shape) => shape.class === `CORE TIE${value ? 'HIGH' : 'LOW'}`,
  );
  const signals =
    library.masters[master]?.pins.flatMap((pin, index) => (isRail(pin) ? [] : index)) ?? [];
  return signals.length === 1 && !logic?.cells[master]
    ? { master, pins: [signals[0], value] }
    : undefined;
}

/** The ports and the instances' pins on each literal. */
function countReaders(
  { instances, ports, signalNames }: GateNetwork,
  aliases: Aliases,
): Int32Array {
  const read = new Int32Array(2 * signalNames.length);
  for (const { signal } of ports) read[aliases.resolve(2 * signal)]++;
  for (const { pins } of instances) {
    for (let at = 1; at < pins.length; at += 2) read[aliases.resolve(2 * pins[at])]++;
  }
  return read;
}

/** A netlist of library cells needs none, and then no Liberty file either. */
function cellsForLogic(
  network: GateNetwork,
  aliases: Aliases,
  matches: () => CellMatches,
): Iterable<MappedCell> {
  const { registers, formulas } = network;
  if (registers.length === 0 && formulas.every((formula) => formula === undefined)) return [];
  const read = countReaders(network, aliases);
  const hasLogic =
    registers.length > 0 ||
    formulas.some((formula) => typeof formula === 'object') ||
    read.some((count, literal) => count > 0 && literal > 1 && literal & 1);
  return hasLogic ? mapLogic(network, aliases, matches(), read) : [];
}

/** What the input says of cells and nets, under the names that they have in the netlist. */
function declaredNames(
  network: GateNetwork,
  aliases: Aliases,
  builder: LiteralNetlist,
  cellNames: NameTable,
): Omit<Declarations, 'supplies'> {
  const netOf = (signal: number): string[] => {
    const name = builder.nameOf(aliases.resolve(2 * signal));
    return name === undefined ? [] : [name];
  };
  const aliasOf = (name: string, signal: number): NetAlias[] =>
    netOf(signal).map((net) => ({ name, net }));
  const netAliases: NetAlias[] = [];
  network.formulas.forEach((given, signal) => {
    if (typeof given === 'number') netAliases.push(...aliasOf(network.signalNames[signal], signal));
  });
  return {
    keptCells: network.keptInstances.map((instance) => nameAt(cellNames, instance)),
    keptNets: [...new Set([...network.keptSignals].flatMap(netOf))],
    modulePins: network.modulePins.flatMap(({ name, signal }) => aliasOf(name, signal)),
    netAliases: netAliases.filter(({ name, net }) => name !== net),
  };
}

/**
 * Turns a network into a netlist of library cells. Its instances stay as they are. Its formulas
 * become gates of the library, with no buffers and at most one inverter for each signal, and its
 * constants get tie cells.
 */
export function mapNetwork(network: GateNetwork, given: CellLibrary, report: Report): Design {
  const { library, logic } = given;
  let found: CellMatches | undefined;
  const matches = (): CellMatches => {
    if (logic) return (found ??= new CellMatches(library, logic));
    throw new InputError(
      `${network.name} has logic to map, which needs the Liberty file of the LEF cells; give it too, or neither`,
    );
  };
  const supplies = takeSupplies(network, library);
  mapThreeStates(network, library, logic);
  settleOverrides(network, matches);
  const impliedClock = connectRegisters(network);
  const outputs = settlePorts(network, report);
  const aliases = new Aliases(network);
  const mapped = cellsForLogic(network, aliases, matches);

  const builder = new LiteralNetlist(network, aliases, library, logic);
  const pins: number[] = [];
  for (const { name, master, pins: own } of network.instances) {
    pins.length = own.length;
    for (let at = 0; at < own.length; at++)
      pins[at] = at % 2 ? aliases.resolve(2 * own[at]) : own[at];
    builder.addCell({ name, master, pins });
  }
  const registerCells: [number, Register][] = [];
  for (const cell of mapped) {
    const number = builder.addCell(cell);
    if (cell.register) registerCells.push([number, cell.register]);
  }
  const untied: number[] = [];
  for (const value of [0, 1].filter((literal) => builder.uses(literal))) {
    const tie = tieCell(given, matches, value);
    if (tie) builder.addCell(tie);
    else untied.push(value);
  }
  const netlist = builder.build();
  const { cellNames } = netlist;
  for (const value of untied)
    report.warn(
      `the library has no tie cell for the constant ${value}, so the net ${builder.nameOf(value)} has no driver`,
    );
  const registers = registerCells.map(([cell, { output, initial = 3 }]) => ({
    cell: nameAt(cellNames, cell),
    signal: network.signalNames[output],
    initial,
  }));
  const undriven = builder.undriven();
  if (undriven.length > 0) report.warn(`nothing drives ${some(undriven)}`);
  const declarations = { ...declaredNames(network, aliases, builder, cellNames), supplies };
  const logicSource = { ...(impliedClock && { impliedClock }), registers, ...outputs };
  return { netlist, library, ...(logic && { logic }), logicSource, declarations };
}
