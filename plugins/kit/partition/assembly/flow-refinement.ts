// Looks for a smaller balanced cut near the present one, as Hamann and Strasser's FlowCutter does:
// while the minimum cut is out of balance, its lighter side takes one more vertex as a terminal.
import { blank, Bytes, Ints, mark, release, reserve, zeros } from './arena';
import { cut, excessAt, graph, high, keep, low, move, side, takeBack, weight } from './bisection';
import {
  addTerminal,
  flow,
  FREE,
  head,
  isTerminal,
  maximize,
  settleNext,
  start,
  tree,
  treeWeight,
} from './flow-network';
import { cutCapacity, layerOf, openRegion, vertexCount, vertices } from './flow-region';
import { randomBelow } from './random';

/** Tells if it moved the open bisection to a smaller cut. */
export function improveByFlow(share: f64): bool {
  if (cut < 1e-9 || excessAt(weight) > 0) return false;
  const scratch = mark();
  openRegion(share);
  const block = findBalancedCut();
  const gained = block >= 0 && moveToTree(block);
  release(scratch);
  return gained;
}

/** The side whose tree is a block of a better bisection, or -1. */
function findBalancedCut(): i32 {
  const ofSources = Frontier.of(0);
  const ofSinks = Frontier.of(1);
  addTerminal(vertexCount, 0);
  addTerminal(vertexCount + 1, 1);
  const middle = (low + high) / 2;
  while (maximize(cutCapacity)) {
    const least = treeWeight[0];
    const most = graph.totalWeight - treeWeight[1];
    const lighter = middle - least > most - middle ? 0 : 1;
    if (excessAt(lighter === 0 ? most : least) === 0) return 1 - lighter;
    const node = (lighter === 0 ? ofSources : ofSinks).pierce();
    if (node < 0) break;
    addTerminal(node, lighter);
  }
  return -1;
}

/** Makes the tree one side, unless the rounded capacities promised a gain that is none. */
function moveToTree(block: i32): bool {
  const before = cut;
  for (let node = 0; node < vertexCount; node++)
    if ((tree[node] === block) !== (side[vertices[node]] === block)) move(vertices[node]);
  const gained = cut < before * (1 - 1e-9);
  if (gained) keep();
  else takeBack();
  return gained;
}

/** The vertices just beyond one tree. */
@unmanaged
class Frontier {
  side: i32;
  nodes: Ints;
  count: i32;
  isListed: Bytes;
  /** The nodes before this were not free when the flow was `cursorFlow`. */
  cursor: i32;
  cursorFlow: i32;

  static of(side: i32): Frontier {
    const frontier = changetype<Frontier>(reserve(1, i32(offsetof<Frontier>())));
    frontier.side = side;
    frontier.nodes = blank<i32>(vertexCount);
    frontier.count = 0;
    frontier.isListed = zeros<u8>(vertexCount);
    frontier.cursorFlow = -1;
    return frontier;
  }

  /** The next terminal: one that adds no flow, or else the one deepest in this side. -1 if none. */
  pierce(): i32 {
    for (let node = settleNext(this.side); node >= 0; node = settleNext(this.side))
      this.listNeighbours(node);
    if (flow !== this.cursorFlow) this.cursor = 0;
    this.cursorFlow = flow;
    for (; this.cursor < this.count; this.cursor++)
      if (tree[this.nodes[this.cursor]] === FREE) return this.nodes[this.cursor];
    this.cursor = 0;
    return this.deepest();
  }

  /** Also drops the nodes that have become terminals. */
  deepest(): i32 {
    const nodes = this.nodes;
    let best = -1;
    let bestDepth = i32.MIN_VALUE;
    let ties = 0;
    let kept = 0;
    for (let i = 0, count = this.count; i < count; i++) {
      const node = nodes[i];
      if (isTerminal(node)) continue;
      nodes[kept++] = node;
      const depth = this.side === 0 ? layerOf[node] : -layerOf[node];
      if (depth < bestDepth) continue;
      ties = depth > bestDepth ? 1 : ties + 1;
      bestDepth = depth;
      if (randomBelow(ties) === 0) best = node;
    }
    this.count = kept;
    return best;
  }

  listNeighbours(node: i32): void {
    const isSourceOrSink = node === vertexCount || node === vertexCount + 1;
    for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
      const other = head[arc];
      if (tree[other] === this.side) continue;
      if (other < vertexCount) this.list(other);
      // A saturated net of the terminal's own is one node, with its pins behind it.
      else if (isSourceOrSink)
        for (let pin = start[other]; pin < start[other + 1]; pin++) this.list(head[pin]);
    }
  }

  list(node: i32): void {
    if (node >= vertexCount || this.isListed[node]) return;
    this.isListed[node] = 1;
    this.nodes[this.count] = node;
    this.count++;
  }
}
