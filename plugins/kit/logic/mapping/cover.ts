import type { Aliases } from './aliases.js';
import { missing, type CellMatches, type Match } from './cell-matches.js';
import { formula, MAX_TABLE_INPUTS, tableOf, type Formula, type Operation } from './formula.js';
import { GateList } from './gate-list.js';
import type { GateNetwork } from './gate-network.js';

const PASSES = 4;

/** The operation on new variables, one for each operand, whatever those are. */
function shapeOf({ op, inverted }: Operation, count: number): number {
  return tableOf({ op, inverted, of: Array.from({ length: count }, (_, i) => 2 * (i + 1)) })!.table;
}

/** Splits the operands evenly into the subtrees of a balanced tree of gates `width` wide. */
function balanced(operation: Operation, width: number): Operation {
  const { op, of } = operation;
  const count = Math.min(width, Math.ceil(of.length / width));
  const groups = Array.from({ length: count }, (_, i): Formula => {
    const group = of.slice(
      Math.ceil((i * of.length) / count),
      Math.ceil(((i + 1) * of.length) / count),
    );
    return group.length > 1 ? { op, inverted: false, of: group } : group[0];
  });
  return { ...operation, of: groups };
}

/** Cuts every formula into gates. A formula that some cell computes stays whole. */
export function coverWithGates(
  network: GateNetwork,
  aliases: Aliases,
  cells: CellMatches,
): GateList {
  const gates = new GateList();
  const add = (signal: number, inputs: number[], table: number): boolean => {
    const matches = cells.of(inputs.length, table);
    if (matches.length === 0) return false;
    for (let at = 0; at < inputs.length; at++) inputs[at] = aliases.resolve(inputs[at]);
    gates.add(signal, inputs, matches);
    return true;
  };
  // The loop also reaches the signals that it adds for parts of formulas.
  for (let signal = 0; signal < network.formulas.length; signal++) {
    let operation = network.formulas[signal];
    if (typeof operation !== 'object') continue;
    const small = tableOf(operation);
    if (
      small &&
      add(
        signal,
        small.signals.map((input) => 2 * input),
        small.table,
      )
    )
      continue;

    let width = Math.min(MAX_TABLE_INPUTS, operation.of.length);
    while (width > 1 && cells.of(width, shapeOf(operation, width)).length === 0) width--;
    if (width === 1 && operation.op === 'and') throw missing('two-input NAND or NOR');
    // Pairs of two-input terms are each one AND-OR-INVERT gate.
    const ofPairs = operation.of.every((term) => typeof term === 'object' && term.of.length === 2);
    if (operation.of.length > Math.max(2, width) || (ofPairs && operation.of.length > 2)) {
      operation = balanced(operation, ofPairs ? 2 : Math.max(2, width));
    }
    const name = `${network.signalNames[signal]}_t`;
    const inputs = operation.of.map((operand) =>
      typeof operand === 'number' ? operand : 2 * network.signalFor(operand, name),
    );
    if (add(signal, inputs, shapeOf(operation, inputs.length))) continue;
    // The library has no XOR.
    const sum = formula.choose(inputs[0], inputs[1] ^ 1, inputs[1]);
    const halves =
      typeof sum === 'number'
        ? [sum, sum]
        : sum.of.map((half) => 2 * network.signalFor(half, name));
    const inverted = operation.inverted !== (typeof sum !== 'number' && sum.inverted);
    add(signal, halves, shapeOf({ op: 'and', inverted, of: [] }, 2));
  }
  return gates;
}

/**
 * Chooses for each gate the match that needs the least area, counting the one inverter that a
 * signal needs when something reads the phase that its driver does not give. `readers` counts the
 * readers of each literal: it comes with those that are not gates, and leaves with all.
 */
export function choosePhases(gates: GateList, readers: Int32Array, inverterArea: number): void {
  const phaseOf = new Uint8Array(readers.length / 2);
  const count = (gate: number, change: number): void => {
    const match = gates.match[gate];
    for (let pin = 0; pin < match.variables.length; pin++)
      readers[gates.inputOf(gate, match, pin)] += change;
  };
  const cost = (gate: number, match: Match): number => {
    let inverters = readers[2 * gates.signal[gate] + (match.phase ^ 1)] > 0 ? 1 : 0;
    for (let pin = 0; pin < match.variables.length; pin++) {
      const input = gates.inputOf(gate, match, pin);
      if ((input & 1) !== phaseOf[input >> 1] && readers[input] === 0) inverters++;
    }
    // Of equal areas, fewer cells are better.
    return match.sizes[0].area + inverters * inverterArea * 1.01;
  };
  /** Returns whether the gate's match changed. */
  const choose = (gate: number, isFirst: boolean): boolean => {
    if (!isFirst) count(gate, -1);
    const before = gates.match[gate];
    let best = before;
    let least = Infinity;
    for (const match of gates.matches[gate]) {
      // The first pass keeps each signal's own phase, as its readers have not all been counted.
      const area = cost(gate, match) + (isFirst ? match.phase * inverterArea : 0);
      if (area >= least) continue;
      least = area;
      best = match;
    }
    gates.match[gate] = best;
    phaseOf[gates.signal[gate]] = best.phase;
    count(gate, 1);
    return best !== before;
  };
  for (let pass = 0, changed = true; pass < PASSES && changed; pass++) {
    changed = pass === 0;
    for (let gate = 0; gate < gates.count; gate++) if (choose(gate, pass === 0)) changed = true;
  }
}
