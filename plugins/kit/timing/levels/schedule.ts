import { groupByKey } from 'placeflow/core';
import type { TimingContext } from '../timing-context.js';
import { inSharedMemory } from './shared-state.js';

/**
 * The nets of one level. Any thread may time a `plain` one, which reads only the levels before it.
 * The others start or end paths, or meet a clock or an exception, and so make tags and read what
 * only the timer's own thread knows.
 */
export interface Step {
  readonly own: Int32Array;
  readonly plain: Int32Array;
}

/** The order of a full update by levels. It depends on the design alone, and not on the threads. */
export interface Schedule {
  readonly nets: Int32Array;
  readonly forward: readonly Step[];
  readonly backward: readonly Step[];
  /** What one thread does in place of `forward`. */
  readonly alone: Int32Array;
  /** Every net that may have a check, or act back on a register. */
  readonly ends: Int32Array;
}

export function scheduleOf(context: TimingContext, depthFirst: Int32Array): Schedule {
  const { circuit, graph, roles } = context;
  const { pinCell, drivers, sinks, netCount } = circuit;
  const { namedCells, namedNets } = graph.objects;
  const isSpecial = specialCells(context);
  const isOnSpecial = (pin: number): boolean => isSpecial[pinCell[pin]] === 1;
  const isOnNamed = (pin: number): boolean => namedCells.has(pinCell[pin]);
  const feedsBack = (pin: number): boolean =>
    isOnSpecial(pin) && (graph.clocksCell(pin) || graph.models[pinCell[pin]].latchArcs.length > 0);
  const ownsArrival = new Uint8Array(netCount);
  const isEnd = new Uint8Array(netCount);
  for (let net = 0; net < netCount; net++) {
    const isMarked = roles.carries[net] === 1 || namedNets.has(net);
    isEnd[net] = Number(isMarked || sinks[net].some(isOnSpecial) || drivers[net].some(isOnNamed));
    ownsArrival[net] = Number(
      drivers[net].some(isOnSpecial) || (isEnd[net] && (isMarked || sinks[net].some(feedsBack))),
    );
  }
  return {
    nets: inSharedMemory(depthFirst),
    forward: stepsOf(graph.level, depthFirst, ownsArrival),
    backward: stepsOf(graph.level, depthFirst, isEnd).reverse(),
    alone: orderAlone(context, depthFirst, ownsArrival),
    ends: depthFirst.filter((net) => isEnd[net] === 1),
  };
}

/** Ports, registers, what the constraints name, and the cells on a clock or a named net. */
function specialCells({ circuit, graph, roles }: TimingContext): Uint8Array {
  const { namedCells, namedNets } = graph.objects;
  const isSpecial = new Uint8Array(circuit.cellCount);
  for (let cell = 0; cell < circuit.cellCount; cell++) {
    const { clocksCell, latchArcs } = graph.models[cell];
    if (circuit.isPort(cell) || clocksCell.includes(true) || latchArcs.length > 0)
      isSpecial[cell] = 1;
  }
  for (const cell of namedCells) isSpecial[cell] = 1;
  for (let net = 0; net < circuit.netCount; net++) {
    if (roles.carries[net] === 0 && !namedNets.has(net)) continue;
    for (const pin of circuit.drivers[net]) isSpecial[circuit.pinCell[pin]] = 1;
    for (const pin of circuit.sinks[net]) isSpecial[circuit.pinCell[pin]] = 1;
  }
  return isSpecial;
}

function stepsOf(level: readonly number[], depthFirst: Int32Array, isOwn: Uint8Array): Step[] {
  const keys = new Int32Array(isOwn).map((own, net) => 2 * level[net] + own);
  const { start, items } = sortedBy(keys, depthFirst);
  const nets = inSharedMemory(items);
  const row = (key: number): Int32Array => nets.subarray(start[key], start[key + 1]);
  const steps: Step[] = [];
  for (let key = 0; key + 2 < start.length; key += 2)
    if (start[key] < start[key + 2]) steps.push({ plain: row(key), own: row(key + 1) });
  return steps;
}

/**
 * Depth first, a thread finds in its caches what a sweep over each level would not. Only the own
 * nets can tell one order from another, so those keep theirs, and each plain net follows the last
 * level of them that leads to it.
 */
function orderAlone(
  { graph }: TimingContext,
  depthFirst: Int32Array,
  isOwn: Uint8Array,
): Int32Array {
  const keys = new Int32Array(isOwn.length);
  let key = 0;
  const follow = (before: number): void => void (key = Math.max(key, keys[before] | 1));
  for (const net of depthFirst) {
    key = isOwn[net] ? 2 * graph.level[net] : 1;
    if (!isOwn[net]) graph.forFanin(net, follow);
    keys[net] = key;
  }
  return sortedBy(keys, depthFirst).items;
}

/** The nets of each key, in the order in which they come. The keys come in pairs, one for each level. */
function sortedBy(keys: Int32Array, nets: Int32Array): { start: Int32Array; items: Int32Array } {
  const keyCount = (keys.reduce((a, b) => Math.max(a, b), 0) | 1) + 1;
  const { start, items } = groupByKey(
    nets.map((net) => keys[net]),
    keyCount,
  );
  return { start, items: items.map((place) => nets[place]) };
}
