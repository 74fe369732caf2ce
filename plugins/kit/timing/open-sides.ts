import { Circuit, type LogicDesign } from '../logic/circuit/circuit.js';
import { SIDES } from './sides.js';
import { Signals } from './signals.js';
import { TimingContext } from './timing-context.js';
import { TimingGraph } from './timing-graph.js';
import type { WireOptions } from './wire-load.js';

/** The late and the early signals of a design, not yet timed, and its nets in an order that paths follow. */
export function openSides(
  design: LogicDesign,
  options: WireOptions,
): { sides: readonly Signals[]; order: Int32Array } {
  const graph = new TimingGraph(new Circuit(design));
  const order = graph.sort();
  const context = new TimingContext(graph, order, options);
  const sides: Signals[] = SIDES.map((side) => new Signals(context, side, (other) => sides[other]));
  return { sides, order };
}
