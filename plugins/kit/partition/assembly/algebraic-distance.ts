// Chen and Safro's algebraic distance. Random coordinates that are averaged along the nets soon
// agree inside a well-knit part, and still differ across a sparse cut, which no rating of
// neighbours alone can see. Each vertex has four coordinates, in the lanes of one vector.
import { blank, mark, Reals, release, Row, zeros } from './arena';
import { Hypergraph } from './hypergraph';
import { randomBelow } from './random';

/** Keeps the tie of a net of no length finite. In mean lengths; tuned on ISPD98. */
const LEAST_LENGTH = 0.1;

/** Divides each net's tie by its length after so many sweeps of averaging. */
export function weakenLongNets(graph: Hypergraph, ties: Reals, sweeps: i32): void {
  const scratch = mark();
  const place = blank<v128>(graph.vertexCount);
  const lanes = changetype<Row<f32>>(place);
  for (let i = 0; i < 4 * graph.vertexCount; i++) lanes[i] = f32(randomBelow(1 << 16));
  const pull = zeros<v128>(graph.vertexCount);
  for (let sweep = 0; sweep < sweeps; sweep++) average(graph, place, pull);
  const length = zeros<f64>(graph.netCount);
  let sum: f64 = 0;
  for (let net = 0; net < graph.netCount; net++) {
    if (ties[net] > 0) length[net] = lengthOf(graph, place, net);
    sum += length[net];
  }
  const perMean = graph.netCount / sum;
  for (let net = 0; sum > 0 && net < graph.netCount; net++)
    ties[net] /= LEAST_LENGTH + length[net] * perMean;
  release(scratch);
}

/** Moves each vertex to the weighted mean of its nets' centres. `pull` is all zeros before and after. */
export function average(graph: Hypergraph, place: Row<v128>, pull: Row<v128>): void {
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  const netWeight = graph.netWeight;
  const volume = graph.volume;
  for (let net = 0, netCount = graph.netCount; net < netCount; net++) {
    const begin = netStart[net];
    const end = netStart[net + 1];
    let sum = f32x4.splat(0);
    for (let pin = begin; pin < end; pin++) sum = f32x4.add(sum, place[netVertices[pin]]);
    const weighted = f32x4.mul(sum, f32x4.splat(f32(netWeight[net]) / f32(end - begin)));
    for (let pin = begin; pin < end; pin++)
      pull[netVertices[pin]] = f32x4.add(pull[netVertices[pin]], weighted);
  }
  for (let vertex = 0, count = graph.vertexCount; vertex < count; vertex++) {
    const weight = f32(volume[vertex]);
    if (weight > 0) place[vertex] = f32x4.div(pull[vertex], f32x4.splat(weight));
    pull[vertex] = f32x4.splat(0);
  }
}

/** The standard deviation of the net's pins about their centre. */
function lengthOf(graph: Hypergraph, place: Row<v128>, net: i32): f64 {
  const netVertices = graph.netVertices;
  const begin = graph.netStart[net];
  const size = graph.netStart[net + 1] - begin;
  if (size < 2) return 0;
  // Offsets from one pin are small, so their squares lose no digits.
  const origin = place[netVertices[begin]];
  let sum = f32x4.splat(0);
  let squares = f32x4.splat(0);
  for (let pin = begin + 1; pin < begin + size; pin++) {
    const offset = f32x4.sub(place[netVertices[pin]], origin);
    sum = f32x4.add(sum, offset);
    squares = f32x4.add(squares, f32x4.mul(offset, offset));
  }
  const scatter = sumOfLanes(squares) - sumOfLanes(f32x4.mul(sum, sum)) / f32(size);
  return sqrt(max(scatter, 0) / f32(size - 1));
}

function sumOfLanes(lanes: v128): f32 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return low + f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3);
}
