// The stages that steer a global placer from inside. Every run loads this file, so it imports little.
import {
  arrayFaults,
  defineKind,
  nameAt,
  type ArrayRule,
  type DesignWith,
  type Netlist,
} from 'placeflow/core';

/** What a global placer tells a stage that steers it. */
export interface PlacementRound<Result = unknown> {
  /** With the cells where they now stand, which is with some overlap. */
  readonly design: DesignWith<'netlist' | 'floorplan' | 'placement'>;
  /** How often this stage has been called before. */
  readonly round: number;
  /** The share of the cells' area in overfull bins; absent before the placer's first step. */
  readonly overflow?: number;
  /** This stage's last result. Over a change of the netlist it is carried by name, with 1 for what is new. */
  readonly previous?: Result;
  /** What the placer's own timing options say, for a stage whose options do not. */
  readonly timing?: {
    readonly timingWeight: number;
    readonly wires?: 'rc' | 'lumped';
    readonly wireCapacitance?: number;
    readonly wireResistance?: number;
  };
}

/** The result of an `inflation` stage. Its factors replace those of its last result. */
export interface Inflation {
  /** For each cell the room that it is to claim, over its area with padding. Above 0. */
  readonly cells: Float64Array;
  /** For each net a factor on its weight, from 0. */
  readonly nets?: Float64Array;
  /** What a unit of horizontal wire costs, over a vertical one. Above 0. */
  readonly horizontalWeight?: number;
}

/** The result of an `objective-term` stage: what it adds to the weighted wirelength, in design units. */
export interface ObjectiveTerm {
  readonly value: number;
  /** For each cell the derivatives of `value` by its x and its y. */
  readonly gradientX: Float64Array;
  readonly gradientY: Float64Array;
  /** For each cell about the second derivative, from 0. Without it a stiff term slows all cells down. */
  readonly curvature?: Float64Array;
}

declare module 'placeflow/core' {
  interface StageKinds {
    'net-weight': { request: PlacementRound<Float64Array>; result: Float64Array };
    inflation: { request: PlacementRound<Inflation>; result: Inflation };
    'objective-term': { request: PlacementRound<ObjectiveTerm>; result: ObjectiveTerm };
  }
}

/** The engine counts in single precision, in which a wider range of factors would drown the rest. */
const LARGEST_FACTOR = 1e6;

function eachCell({ cellCount, cellNames }: Netlist): ArrayRule {
  return { length: cellCount, nameOf: (cell) => `cell ${nameAt(cellNames, cell)}` };
}

function eachNet({ netCount, netNames }: Netlist): ArrayRule {
  return { length: netCount, nameOf: (net) => `net ${nameAt(netNames, net)}` };
}

function* numberFaults(label: string, values: unknown, rule: ArrayRule): Iterable<string> {
  if (values instanceof Float64Array) yield* arrayFaults(label, values, rule);
  else yield `${label} must be a Float64Array of ${rule.length} entries`;
}

function* factorFaults(
  label: string,
  values: Float64Array,
  rule: ArrayRule,
  mayBeZero: boolean,
): Iterable<string> {
  const [fault] = numberFaults(label, values, { ...rule, least: 0 });
  if (fault !== undefined) return void (yield fault);
  const at = values.findIndex((value) => value > LARGEST_FACTOR || (value === 0 && !mayBeZero));
  const range = `${mayBeZero ? 'from' : 'above'} 0 to ${LARGEST_FACTOR}`;
  if (at >= 0) yield `${label} is ${values[at]} for ${rule.nameOf!(at)}, and must be ${range}`;
}

export const netWeightKind = defineKind({
  name: 'net-weight',
  description: "Gives a global placer a factor on each net's weight, as the cells move.",
  nestedOnly: true,
  faults: ({ design }, factors) =>
    factorFaults('the weight factor', factors, eachNet(design.netlist), true),
});

export const inflationKind = defineKind({
  name: 'inflation',
  description: 'Tells a global placer how much room each cell is to claim, between its rounds.',
  nestedOnly: true,
  *faults({ design: { netlist } }, { cells, nets, horizontalWeight = 1 }) {
    yield* factorFaults('cells', cells, eachCell(netlist), false);
    if (nets !== undefined) yield* factorFaults('nets', nets, eachNet(netlist), true);
    if (!(horizontalWeight > 0 && Number.isFinite(horizontalWeight)))
      yield `horizontalWeight is ${horizontalWeight}, and must be a finite number above 0`;
  },
});

export const objectiveTermKind = defineKind({
  name: 'objective-term',
  description: "Adds a term to a global placer's objective, with its gradient at every step.",
  nestedOnly: true,
  *faults({ design }, { value, gradientX, gradientY, curvature }) {
    const cells = eachCell(design.netlist);
    if (!Number.isFinite(value)) yield `value is ${value}, and must be a finite number`;
    yield* numberFaults('gradientX', gradientX, cells);
    yield* numberFaults('gradientY', gradientY, cells);
    if (curvature !== undefined)
      yield* numberFaults('curvature', curvature, { ...cells, least: 0 });
  },
});
