import type { Aliases } from './aliases.js';
import type { CellMatches, GateCell } from './cell-matches.js';
import { choosePhases, coverWithGates } from './cover.js';
import type { Formula } from './formula.js';
import type { GateList } from './gate-list.js';
import type { GateNetwork, Register } from './gate-network.js';

/** A library cell on literals. Its pins are pairs: the master's pin, then the literal. */
export interface MappedCell {
  /** Absent where it is to be named after the net that it drives, which its last pin is on. */
  readonly name?: string;
  readonly master: number;
  readonly pins: readonly number[];
  readonly register?: Register;
}

/** The smallest size drives so many pins, and each further one twice as many. */
const PINS_FOR_SMALLEST = 6;

function sized(sizes: readonly GateCell[], readers: number): GateCell {
  if (readers <= PINS_FOR_SMALLEST) return sizes[0];
  const steps = Math.ceil(Math.log2(readers / PINS_FOR_SMALLEST));
  return sizes[Math.min(steps, sizes.length - 1)];
}

/**
 * Cells for the network's registers and formulas, then the inverters that they need.
 * `read` counts the ports and the pins of library instances on each literal.
 */
export function mapLogic(
  network: GateNetwork,
  aliases: Aliases,
  matches: CellMatches,
  read: Int32Array,
): Iterable<MappedCell> {
  const cells: MappedCell[] = [];
  for (const register of network.registers) {
    const literal = (given: Formula = 0): number => aliases.resolve(given as number);
    const cell = matches.register(register.kind, Boolean(register.clear), Boolean(register.preset));
    const pins = [cell.data, literal(register.data), cell.clock, literal(register.clock)];
    for (const override of ['clear', 'preset'] as const) {
      const level = cell[override];
      if (level) pins.push(level.pin, literal(register[override]) ^ level.inverted);
    }
    for (let at = 1; at < pins.length; at += 2) read[pins[at]]++;
    const name = register.name ?? `${network.signalNames[register.output]}_reg`;
    cells.push({
      name,
      master: cell.master,
      pins: [...pins, cell.output, 2 * register.output],
      register,
    });
  }
  const gates = coverWithGates(network, aliases, matches);
  // Covering adds signals.
  const readers = new Int32Array(2 * network.signalNames.length);
  readers.set(read);

  if (gates.count > 0) choosePhases(gates, readers, matches.inverters[0].area);
  return withGateCells(cells, gates, readers, network, matches);
}

/** The cells of gates are made one at a time, as a million of them would burden the collector. */
function* withGateCells(
  before: readonly MappedCell[],
  gates: GateList,
  readers: Int32Array,
  { gateNames }: GateNetwork,
  matches: CellMatches,
): Iterable<MappedCell> {
  yield* before;
  const phaseOf = new Uint8Array(readers.length / 2);
  for (let gate = 0; gate < gates.count; gate++) {
    const match = gates.match[gate];
    const signal = gates.signal[gate];
    const output = 2 * signal + (phaseOf[signal] = match.phase);
    const cell = sized(match.sizes, readers[output]);
    const pins: number[] = [];
    for (let pin = 0; pin < cell.inputs.length; pin++)
      pins.push(cell.inputs[pin], gates.inputOf(gate, match, pin));
    pins.push(cell.output, output);
    yield { name: gateNames.get(signal), master: cell.master, pins };
  }
  for (let signal = 1; signal < phaseOf.length; signal++) {
    const other = 2 * signal + (phaseOf[signal] ^ 1);
    if (readers[other] <= 0) continue;
    const { master, inputs, output } = sized(matches.inverters, readers[other]);
    yield { name: undefined, master, pins: [inputs[0], other ^ 1, output, other] };
  }
}
