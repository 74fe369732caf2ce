import { lengthened } from 'placeflow/core';
import type { Match } from './cell-matches.js';
import { MAX_TABLE_INPUTS } from './formula.js';

/** Gates: functions that one cell can compute, in any of several ways. */
export class GateList {
  /** By gate: the ways, the one that is chosen, and the signal that it drives. */
  readonly matches: (readonly Match[])[] = [];
  readonly match: Match[] = [];
  signal = new Int32Array(16);
  /** For each gate the literal of each variable. */
  private variables = new Int32Array(16 * MAX_TABLE_INPUTS);

  get count(): number {
    return this.match.length;
  }

  add(signal: number, variables: readonly number[], matches: readonly Match[]): void {
    const gate = this.count;
    if (gate === this.signal.length) {
      this.signal = lengthened(this.signal);
      this.variables = lengthened(this.variables);
    }
    this.signal[gate] = signal;
    for (let at = 0; at < variables.length; at++)
      this.variables[MAX_TABLE_INPUTS * gate + at] = variables[at];
    this.matches.push(matches);
    this.match.push(matches[0]);
  }

  /** The literal that input `pin` of the matched cell reads. */
  inputOf(gate: number, match: Match, pin: number): number {
    return (
      this.variables[MAX_TABLE_INPUTS * gate + match.variables[pin]] ^ ((match.inverts >> pin) & 1)
    );
  }
}
