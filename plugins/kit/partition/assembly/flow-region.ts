// The vertices near the cut of the open bisection as a flow network, in which all the others are
// the two terminals.
import { blank, Ints, mark, minusOnes, none, release, zeros } from './arena';
import {
  cut,
  cutNets,
  graph,
  high,
  isCut,
  isFixed,
  listCutNets,
  low,
  pinsOn,
  side,
  weight,
} from './bisection';
import { openNetwork, UNBOUNDED } from './flow-network';
import { shuffle } from './random';

/** The region does not grow along larger nets, which would fill it with strangers. A round figure. */
const LARGEST_NET = 200;

/** A side keeps a fifth of its weight as its terminal. */
const MOST_OF_A_SIDE = 0.8;

/** Capacities are whole numbers. Other weights are scaled to give the present cut this many units. */
const CUT_UNITS = f64(1 << 20);

/** Node i is vertices[i]. The source and the sink come next, and then the nodes of nets. */
export let vertices = none<i32>();
export let vertexCount = 0;
/** Nets between each vertex and the cut: positive on side 0, negative on side 1. */
export let layerOf = none<i32>();
/** The capacity of the present cut. */
export let cutCapacity = 0;

/** For each arc its tail and its capacity. */
let arcs = none<i32>();
let arcCount = 0;
let nodeCount = 0;

/** A side gives the region what the other has room for, and `share` of the total weight more. */
export function openRegion(share: f64): void {
  const total = graph.totalWeight;
  const cutCount = listCutNets();
  shuffle(cutNets, cutCount);
  vertices = blank<i32>(graph.vertexCount);
  layerOf = blank<i32>(graph.vertexCount);
  vertexCount = 0;
  growSide(0, min(weight - low + share * total, MOST_OF_A_SIDE * weight), cutCount);
  growSide(1, min(high - weight + share * total, MOST_OF_A_SIDE * (total - weight)), cutCount);
  buildNetwork();
}

/** Appends one side's vertices breadth first from the cut. */
function growSide(grown: i32, budget: f64, cutCount: i32): void {
  const scratch = mark();
  const netVertices = graph.netVertices;
  const vertexNets = graph.vertexNets;
  const seen = zeros<u8>(graph.vertexCount);
  const isQueued = zeros<u8>(graph.netCount);
  const nets = blank<i32>(graph.netCount + 1).copyFrom(cutNets, cutCount);
  for (let i = 0; i < cutCount; i++) isQueued[nets[i]] = 1;
  let left = budget;
  for (let next = 0, count = cutCount, layer = 1, layerEnd = count; next < count; next++) {
    if (next === layerEnd) {
      layer++;
      layerEnd = count;
    }
    const net = nets[next];
    if (pinsOn(net, grown) > LARGEST_NET) continue;
    for (let pin = graph.netStart[net], end = graph.netStart[net + 1]; pin < end; pin++) {
      const vertex = netVertices[pin];
      if (seen[vertex] || side[vertex] !== grown) continue;
      seen[vertex] = 1;
      if (graph.vertexWeight[vertex] > left || isFixed(vertex)) continue;
      left -= graph.vertexWeight[vertex];
      layerOf[vertexCount] = grown === 0 ? layer : -layer;
      vertices[vertexCount++] = vertex;
      for (
        let at = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1];
        at < last;
        at++
      ) {
        nets[count] = vertexNets[at];
        count += 1 - isQueued[vertexNets[at]];
        isQueued[vertexNets[at]] = 1;
      }
    }
  }
  release(scratch);
}

/** A cut of the network costs twice the weight of the nets that it cuts. */
function buildNetwork(): void {
  const source = vertexCount;
  const nodeOf = minusOnes(graph.vertexCount);
  const isTouched = zeros<u8>(graph.netCount);
  let pinCount = 0;
  for (let node = 0; node < source; node++) {
    const first = graph.vertexStart[vertices[node]];
    const last = graph.vertexStart[vertices[node] + 1];
    nodeOf[vertices[node]] = node;
    pinCount += last - first;
    for (let at = first; at < last; at++) isTouched[graph.vertexNets[at]] = 1;
  }
  const pins = blank<i32>(source + 1);
  const beforeArcs = mark();
  arcs = blank<i32>(10 * pinCount);
  arcCount = 0;
  nodeCount = source + 2;
  cutCapacity = 0;
  const unit = cut <= CUT_UNITS ? floor(CUT_UNITS / cut) : CUT_UNITS / cut;
  for (let net = 0; net < graph.netCount; net++)
    if (isTouched[net]) addNet(net, nodeOf, pins, unit);
  // Few regions need half of the room that any might.
  release(beforeArcs);
  arcs = blank<i32>(2 * arcCount);
  const weights = zeros<f64>(nodeCount);
  weights[source] = weight;
  weights[source + 1] = graph.totalWeight - weight;
  for (let node = 0; node < source; node++) {
    weights[node] = graph.vertexWeight[vertices[node]];
    weights[source + side[vertices[node]]] -= weights[node];
  }
  openNetwork(nodeCount, weights, arcCount, arcs);
}

/** `pins` is scratch space. A net that reaches both terminals stays cut, and is left out. */
function addNet(net: i32, nodeOf: Ints, pins: Ints, unit: f64): void {
  const source = vertexCount;
  let size = 0;
  let sidesOutside = 0;
  for (let pin = graph.netStart[net], end = graph.netStart[net + 1]; pin < end; pin++) {
    const vertex = graph.netVertices[pin];
    const isInside = i32(nodeOf[vertex] >= 0);
    pins[size] = nodeOf[vertex];
    size += isInside;
    sidesOutside |= (1 - isInside) << side[vertex];
  }
  if (sidesOutside === 0b11) return;
  const terminal = sidesOutside === 0 ? -1 : source + sidesOutside - 1;
  if (terminal >= 0) pins[size++] = terminal;
  const units = i32(nearest(min(2 * CUT_UNITS, graph.netWeight[net] * unit)));
  if (isCut(net)) cutCapacity += 2 * units;
  if (size === 2) addArcs(pins[0], pins[1], 2 * units, 2 * units);
  // Any cut of a triangle crosses two of its edges.
  if (size === 3) for (let i = 0; i < 3; i++) addArcs(pins[i], pins[(i + 1) % 3], units, units);
  if (size <= 3) return;
  // Lawler's expansion: every path through the net crosses one arc that has its weight.
  const entry = terminal === source ? terminal : nodeCount++;
  const exit = terminal === source + 1 ? terminal : nodeCount++;
  addArcs(entry, exit, 2 * units, 0);
  for (let i = terminal < 0 ? size - 1 : size - 2; i >= 0; i--) {
    if (entry !== terminal) addArcs(pins[i], entry, UNBOUNDED, 0);
    if (exit !== terminal) addArcs(exit, pins[i], UNBOUNDED, 0);
  }
}

function addArcs(from: i32, to: i32, forward: i32, backward: i32): void {
  arcs[2 * arcCount] = from;
  arcs[2 * arcCount + 1] = forward;
  arcs[2 * arcCount + 2] = to;
  arcs[2 * arcCount + 3] = backward;
  arcCount += 2;
}
