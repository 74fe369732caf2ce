import { collapse, substitute, type Formula } from './formula.js';
import type { GateNetwork } from './gate-network.js';

/**
 * Sees through wires, buffers and inverters: a signal whose formula is a literal is only another
 * name for that literal. It simplifies the network's formulas to speak of the other signals alone.
 */
export class Aliases {
  /** Marks the signals that are no aliases. Asking their formulas would be a walk all over memory. */
  private readonly isRoot: Uint8Array;

  constructor(private readonly network: GateNetwork) {
    this.breakRings();
    const { formulas } = network;
    const isRoot = (this.isRoot = new Uint8Array(formulas.length));
    for (let signal = 0; signal < formulas.length; signal++)
      if (typeof formulas[signal] !== 'number') isRoot[signal] = 1;
    const resolve = (literal: number): number => this.resolve(literal);
    const simplify = (signal: number): void => {
      const given = formulas[signal];
      if (typeof given !== 'object') return;
      const simpler = collapse(substitute(given, resolve));
      const feedsItself = typeof simpler === 'number' && simpler >> 1 === signal;
      formulas[signal] = feedsItself ? { op: 'and', inverted: false, of: [simpler] } : simpler;
      if (typeof formulas[signal] === 'number') isRoot[signal] = 0;
    };
    // The order matters only if some formula changes, and finding it is a walk all over memory.
    const isSimple = (given: Formula | undefined): boolean =>
      typeof given !== 'object' || collapse(substitute(given, resolve)) === given;
    if (!formulas.every(isSimple)) for (const signal of this.inputsFirst()) simplify(signal);
  }

  /** The same value as a literal of a signal that is no alias. */
  resolve(literal: number): number {
    return this.isRoot[literal >> 1] === 1 ? literal : this.follow(literal);
  }

  private follow(literal: number): number {
    const { formulas } = this.network;
    let root = literal;
    for (let next = formulas[root >> 1]; typeof next === 'number'; next = formulas[root >> 1]) {
      root = next ^ (root & 1);
    }
    for (let at = literal; at !== root;) {
      const next = (formulas[at >> 1] as number) ^ (at & 1);
      formulas[at >> 1] = root ^ (at & 1);
      at = next;
    }
    return root;
  }

  /** A ring of aliases has no root, so one of them stays a gate. */
  private breakRings(): void {
    const { formulas } = this.network;
    const reachedFrom = new Int32Array(formulas.length);
    for (let start = 1; start < formulas.length; start++) {
      let at = start;
      for (
        let next = formulas[at];
        typeof next === 'number' && !reachedFrom[at];
        next = formulas[at]
      ) {
        reachedFrom[at] = start;
        at = next >> 1;
      }
      if (reachedFrom[at] === start)
        formulas[at] = { op: 'and', inverted: false, of: [formulas[at]!] };
    }
  }

  /** The signals of gates, each after those that it reads, but for loops. */
  private inputsFirst(): number[] {
    const { formulas } = this.network;
    const order: number[] = [];
    const seen = new Uint8Array(formulas.length);
    const stack = [...formulas.keys()].reverse();
    while (stack.length > 0) {
      const signal = stack.pop()!;
      if (signal < 0) order.push(~signal);
      if (signal < 0 || seen[signal] || formulas[signal] === undefined) continue;
      seen[signal] = 1;
      stack.push(~signal);
      const parts = [formulas[signal]];
      for (const part of parts) {
        if (typeof part !== 'number') for (const operand of part.of) parts.push(operand);
        else if (!seen[part >> 1]) stack.push(part >> 1);
      }
    }
    return order;
  }
}
