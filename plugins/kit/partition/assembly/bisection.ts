// A partition in two that keeps its cut and the gain of every vertex up to date as they move.
// Moves are tentative: `keep` settles them, and `takeBack` undoes all since then.
import { blank, Ints, none, zeros } from './arena';
import { Hypergraph } from './hypergraph';

export let graph = changetype<Hypergraph>(0);
/** For each vertex the side that it must lie on, or -1. */
export let fixed = none<i32>();
/** The bounds of both blocks, as bounds on the weight of side 0. */
export let low: f64 = 0;
export let high: f64 = 0;

/** The caller's row, which the moves write to. */
export let side = none<i32>();
/** How much the cut falls if the vertex changes sides. */
export let gain = none<f64>();
export let cut: f64 = 0;
/** The weight of side 0. */
export let weight: f64 = 0;

/**
 * Four numbers for each net: its pins on each side, then the sum of their vertices' numbers on
 * each side, which names a lone pin without a search.
 */
let tally = none<i32>();

/** Every cut net, among some that were cut once. `listCutNets` drops those. */
export let cutNets = none<i32>();
let listedCount = 0;
let isListed = none<u8>();

/** The vertices whose gains the last move changed. */
export let changed = none<i32>();
let isChanged = none<u8>();
/** While a move is made: what each vertex's gain changes by. */
let pending = none<f64>();

/** What one move has still to do: the changes for lone pins, and the nets that change for all their pins. */
let lonePins = none<i32>();
let loneChanges = none<f64>();
let turnedNets = none<i32>();

/** The moves since `keep`, in which no vertex stands twice, and all that is needed to undo them. */
let moves = none<i32>();
export let moveCount = 0;
let saved = none<i32>();
let savedGains = none<f64>();
let savedCount = 0;
let isSaved = none<u8>();
let keptCut: f64 = 0;
let keptWeight: f64 = 0;

export function openBisection(divided: Hypergraph, sides: Ints, least: f64, most: f64): void {
  const rounding = 1e-13 * divided.totalWeight;
  graph = divided;
  fixed = sides;
  low = min(least, (least + most) / 2) - rounding;
  high = max(most, (least + most) / 2) + rounding;
  gain = blank<f64>(graph.vertexCount);
  tally = blank<i32>(4 * graph.netCount);
  cutNets = blank<i32>(graph.netCount);
  isListed = zeros<u8>(graph.netCount);
  listedCount = 0;
  openMoves(graph.vertexCount);
}

function openMoves(vertexCount: i32): void {
  let mostNets = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++)
    mostNets = max(mostNets, graph.vertexStart[vertex + 1] - graph.vertexStart[vertex]);
  lonePins = blank<i32>(2 * mostNets + 1);
  loneChanges = blank<f64>(2 * mostNets + 1);
  turnedNets = blank<i32>(mostNets + 1);
  changed = blank<i32>(vertexCount + 1);
  isChanged = zeros<u8>(vertexCount);
  pending = zeros<f64>(vertexCount);
  moves = blank<i32>(vertexCount);
  saved = blank<i32>(vertexCount + 1);
  savedGains = blank<f64>(vertexCount + 1);
  isSaved = zeros<u8>(vertexCount);
  moveCount = 0;
  savedCount = 0;
}

export function isFixed(vertex: i32): bool {
  return fixed.isGiven && fixed[vertex] >= 0;
}

/** How far side 0 would lie outside its bounds at this weight. */
export function excessAt(weight: f64): f64 {
  return weight < low ? low - weight : weight > high ? weight - high : 0;
}

export function pinsOn(net: i32, side: i32): i32 {
  return tally[4 * net + side];
}

export function isCut(net: i32): bool {
  return tally[4 * net] > 0 && tally[4 * net + 1] > 0;
}

/** Leaves only the cut nets in `cutNets`, and returns their count. */
export function listCutNets(): i32 {
  let count = 0;
  for (let i = 0; i < listedCount; i++) {
    const net = cutNets[i];
    if (isCut(net)) cutNets[count++] = net;
    else isListed[net] = 0;
  }
  listedCount = count;
  return count;
}

function list(net: i32): void {
  if (isListed[net]) return;
  isListed[net] = 1;
  cutNets[listedCount++] = net;
}

/** Starts again from this partition, in which the fixed vertices lie on their sides. */
export function load(blockOf: Ints): void {
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  const counts = tally;
  side = blockOf;
  loadVertices();
  cut = 0;
  for (let net = 0, netCount = graph.netCount; net < netCount; net++) {
    const begin = netStart[net];
    const end = netStart[net + 1];
    let ones = 0;
    let all = 0;
    let onOne = 0;
    for (let pin = begin; pin < end; pin++) {
      const vertex = netVertices[pin];
      ones += blockOf[vertex];
      all += vertex;
      onOne += vertex & -blockOf[vertex];
    }
    const zeros = end - begin - ones;
    counts[4 * net] = zeros;
    counts[4 * net + 1] = ones;
    counts[4 * net + 2] = all - onOne;
    counts[4 * net + 3] = onOne;
    if (min(zeros, ones) > 0) loadCutNet(net);
    else if (end - begin === 1) gain[all] += graph.netWeight[net];
  }
  forgetMoves();
}

/** The gains are those of a partition that cuts nothing. */
function loadVertices(): void {
  const volume = graph.volume;
  const vertexWeight = graph.vertexWeight;
  let sum: f64 = 0;
  for (let vertex = 0, count = graph.vertexCount; vertex < count; vertex++) {
    gain[vertex] = -volume[vertex];
    sum += f64(1 - side[vertex]) * vertexWeight[vertex];
  }
  weight = sum;
}

function loadCutNet(net: i32): void {
  const netWeight = graph.netWeight[net];
  const netVertices = graph.netVertices;
  cut += netWeight;
  list(net);
  for (let pin = graph.netStart[net], end = graph.netStart[net + 1]; pin < end; pin++)
    gain[netVertices[pin]] += netWeight;
  if (tally[4 * net] === 1) gain[tally[4 * net + 2]] += netWeight;
  if (tally[4 * net + 1] === 1) gain[tally[4 * net + 3]] += netWeight;
}

/**
 * Returns the count of vertices `changed`. Only a net with no pin or one pin on a side, before or
 * after the move, changes any gain. No branch could predict which do, so each is written down, and
 * then counted or not.
 */
export function move(vertex: i32): i32 {
  const vertexNets = graph.vertexNets;
  const netWeight = graph.netWeight;
  const counts = tally;
  const from = side[vertex];
  const to = 1 - from;
  const step = stepOf(vertex);
  const pins = lonePins;
  const changes = loneChanges;
  let lone = 0;
  let turned = 0;
  for (let at = graph.vertexStart[vertex], last = graph.vertexStart[vertex + 1]; at < last; at++) {
    const net = vertexNets[at];
    const arrived = counts[4 * net + to];
    const left = counts[4 * net + from] - 1;
    // On a net of two pins the change for all pins is also that for the lone one.
    const isPair = i32(arrived + left === 1);
    const change = netWeight[net] * f64(1 + isPair);
    pins[lone] = counts[4 * net + 2 + to];
    changes[lone] = -change;
    lone += i32(arrived === 1);
    pins[lone] = counts[4 * net + 2 + from] - vertex;
    changes[lone] = change;
    lone += i32(left === 1);
    turnedNets[turned] = net;
    turned += (i32(arrived === 0) | i32(left === 0)) & ~isPair;
    addToTally(counts, net, step);
  }
  const ownGain = gain[vertex];
  save(vertex);
  moves[moveCount++] = vertex;
  side[vertex] = to;
  cut -= ownGain;
  weight += f64(from - to) * graph.vertexWeight[vertex];
  isChanged[vertex] = 1;
  const count = changeGains(lone, turned, from);
  isChanged[vertex] = 0;
  pending[vertex] = 0;
  gain[vertex] = -ownGain;
  return count;
}

/** What the vertex's move adds to each of its nets' tallies. */
function stepOf(vertex: i32): v128 {
  return i32x4.mul(i32x4(-1, 1, -vertex, vertex), i32x4.splat(1 - 2 * side[vertex]));
}

function addToTally(counts: Ints, net: i32, step: v128): void {
  v128.store(counts.addressOf(4 * net), i32x4.add(v128.load(counts.addressOf(4 * net)), step));
}

/** Lists the vertices `changed`, and returns their count. */
function changeGains(loneCount: i32, turnedCount: i32, from: i32): i32 {
  const netStart = graph.netStart;
  const netVertices = graph.netVertices;
  const sums = pending;
  const met = changed;
  const isMet = isChanged;
  let count = 0;
  for (let i = 0; i < loneCount; i++) {
    const vertex = lonePins[i];
    sums[vertex] += loneChanges[i];
    met[count] = vertex;
    count += 1 - isMet[vertex];
    isMet[vertex] = 1;
  }
  for (let i = 0; i < turnedCount; i++) {
    const net = turnedNets[i];
    const change = graph.netWeight[net] * f64(2 * i32(pinsOn(net, from) > 0) - 1);
    for (let pin = netStart[net], end = netStart[net + 1]; pin < end; pin++) {
      const vertex = netVertices[pin];
      sums[vertex] += change;
      met[count] = vertex;
      count += 1 - isMet[vertex];
      isMet[vertex] = 1;
    }
  }
  for (let i = 0; i < count; i++) {
    const vertex = met[i];
    inline.always(save(vertex));
    gain[vertex] += sums[vertex];
    sums[vertex] = 0;
    isMet[vertex] = 0;
  }
  return count;
}

function save(vertex: i32): void {
  saved[savedCount] = vertex;
  savedGains[savedCount] = gain[vertex];
  savedCount += 1 - isSaved[vertex];
  isSaved[vertex] = 1;
}

/** Settles the moves so far, and lists the nets that they have cut. */
export function keep(): void {
  const vertexStart = graph.vertexStart;
  const vertexNets = graph.vertexNets;
  for (let i = 0; i < moveCount; i++) {
    for (let at = vertexStart[moves[i]], last = vertexStart[moves[i] + 1]; at < last; at++)
      if (!isListed[vertexNets[at]] && isCut(vertexNets[at])) list(vertexNets[at]);
  }
  forgetMoves();
}

function forgetMoves(): void {
  for (let i = 0; i < savedCount; i++) isSaved[saved[i]] = 0;
  savedCount = 0;
  moveCount = 0;
  keptCut = cut;
  keptWeight = weight;
}

/** The gains are restored and not worked out again, which takes a fraction of the moves' time. */
export function takeBack(): void {
  const vertexStart = graph.vertexStart;
  const vertexNets = graph.vertexNets;
  for (let i = 0; i < moveCount; i++) {
    const vertex = moves[i];
    const step = stepOf(vertex);
    side[vertex] ^= 1;
    for (let at = vertexStart[vertex], last = vertexStart[vertex + 1]; at < last; at++)
      addToTally(tally, vertexNets[at], step);
  }
  for (let i = 0; i < savedCount; i++) gain[saved[i]] = savedGains[i];
  cut = keptCut;
  weight = keptWeight;
  forgetMoves();
}
