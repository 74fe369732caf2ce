// What the threads of a timer have in common: every typed array of its wires, delays and times.
import type { WireLoad } from 'placeflow/core';
import type { Signals } from '../signals.js';

type Column = Float64Array | Int32Array;
type Columns = Readonly<Record<string, Column>>;

/** All that can differ between a timer's side and a copy of it, while the circuit has no edit. */
export interface SharedState {
  readonly wires: Columns;
  readonly delays: Columns;
  readonly times: Columns;
  readonly model: WireLoad | undefined;
  readonly smoothing: number;
  /** Only wires need these. */
  readonly places?: Readonly<Record<(typeof PLACES)[number], Float64Array>>;
}

const PLACES = ['cellX', 'cellY', 'orientation'] as const;

/** The array if it lies there already, or else a copy. */
export function inSharedMemory<Values extends Column>(values: Values): Values {
  if (values.buffer instanceof SharedArrayBuffer) return values;
  const Kind = values.constructor as new (buffer: SharedArrayBuffer) => Values;
  const copy = new Kind(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

/** Moves the side's arrays to shared memory, where they stay until they grow. */
export function shareState(signals: Signals, withPlaces: boolean): SharedState {
  const { circuit, context, delays, times, smoothing } = signals;
  const column = (values: number[]): Float64Array => inSharedMemory(new Float64Array(values));
  return {
    wires: shareColumns(context.wires),
    delays: shareColumns(delays),
    times: shareColumns(times),
    model: context.wires.model,
    smoothing,
    places: withPlaces
      ? {
          cellX: column(circuit.cellX),
          cellY: column(circuit.cellY),
          orientation: column(circuit.orientation),
        }
      : undefined,
  };
}

/** Makes a copy of the side work on the timer's own arrays. */
export function adoptState(signals: Signals, state: SharedState): void {
  const { wires, delays, times, model, smoothing, places } = state;
  Object.assign(signals.context.wires, wires, { model });
  Object.assign(signals.delays, delays);
  Object.assign(signals.times, times);
  signals.smoothing = smoothing;
  if (!places) return;
  for (const name of PLACES) {
    const [own, given] = [signals.circuit[name], places[name]];
    for (let cell = 0; cell < given.length; cell++) own[cell] = given[cell];
  }
}

function shareColumns(owner: object): Columns {
  const columns: Record<string, Column> = {};
  for (const [name, value] of Object.entries(owner))
    if (value instanceof Float64Array || value instanceof Int32Array)
      columns[name] = inSharedMemory(value);
  Object.assign(owner, columns);
  return columns;
}
