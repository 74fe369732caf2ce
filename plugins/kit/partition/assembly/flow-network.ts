// Maximum flow by Boykov and Kolmogorov's two search trees. The trees last between augmentations,
// so a new terminal costs only the flow that it adds, and at a maximum they are the two sides of
// the extreme minimum cuts.
import { blank, copyOf, Ints, none, Reals, zeros } from './arena';

export const UNBOUNDED = 1 << 30;

/** Tree 0 grows from the sources and tree 1 from the sinks. */
export const FREE = 2;

const ROOT = -1;
const ORPHAN = -2;

export let flow = 0;
export let tree = none<u8>();
/** The weight of the nodes in each tree. */
export let treeWeight = none<f64>();
/** The arcs of node n are start[n] up to start[n + 1]. */
export let start = none<i32>();
export let head = none<i32>();

let nodeCount = 0;
let weight = none<f64>();
let twin = none<i32>();
let residual = none<i32>();
/** The arc from a node to its parent. */
let parent = none<i32>();
/** A node's depth, as it was known after augmentation number `checkedAt`; -1 once it is settled. */
let depth = none<i32>();
let checkedAt = none<i32>();
let augmentations = 0;
/** A ring of the nodes whose arcs may lead out of their tree. */
let active = none<i32>();
let isActive = none<u8>();
let firstActive = 0;
let activeCount = 0;
let orphans = none<i32>();
let orphanCount = 0;
/** For each tree a stack of the nodes that joined it since it was last settled. Some have left again. */
let recent = none<i32>();
let recentCount = none<i32>();
let isRecent = none<u8>();

/** `arcs` holds each arc's tail and capacity. They come in pairs, of which the second runs back. */
export function openNetwork(nodes: i32, weights: Reals, arcCount: i32, arcs: Ints): void {
  nodeCount = nodes;
  weight = weights;
  linkArcs(arcCount, arcs);
  tree = blank<u8>(nodes);
  memory.fill(changetype<usize>(tree), u8(FREE), nodes);
  treeWeight = zeros<f64>(2);
  parent = zeros<i32>(nodes);
  depth = zeros<i32>(nodes);
  checkedAt = zeros<i32>(nodes);
  active = blank<i32>(nodes);
  isActive = zeros<u8>(nodes);
  orphans = blank<i32>(nodes);
  recent = blank<i32>(2 * nodes);
  recentCount = zeros<i32>(2);
  isRecent = zeros<u8>(2 * nodes);
  flow = 0;
  augmentations = 1;
  firstActive = 0;
  activeCount = 0;
}

function linkArcs(arcCount: i32, arcs: Ints): void {
  start = zeros<i32>(nodeCount + 1);
  head = blank<i32>(arcCount);
  twin = blank<i32>(arcCount);
  residual = blank<i32>(arcCount);
  for (let arc = 0; arc < arcCount; arc++) start[arcs[2 * arc] + 1] += 1;
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const next = copyOf<i32>(start, nodeCount);
  for (let arc = 0; arc < arcCount; arc += 2) {
    const from = arcs[2 * arc];
    const to = arcs[2 * arc + 2];
    const forward = next[from];
    const backward = next[to];
    next[from] = forward + 1;
    next[to] = backward + 1;
    head[forward] = to;
    head[backward] = from;
    twin[forward] = backward;
    twin[backward] = forward;
    residual[forward] = arcs[2 * arc + 1];
    residual[backward] = arcs[2 * arc + 3];
  }
}

export function isTerminal(node: i32): bool {
  return parent[node] === ROOT;
}

/** Makes the node a source (side 0) or a sink (side 1). */
export function addTerminal(node: i32, side: i32): void {
  if (tree[node] === 1 - side) leaveTree(node);
  join(node, side, ROOT, 0);
  augmentations++;
  adoptOrphans();
}

/** Makes a terminal of one more node of the tree, which changes no flow, and returns it; -1 if none is left. */
export function settleNext(side: i32): i32 {
  while (recentCount[side] > 0) {
    recentCount[side] -= 1;
    const node = recent[side * nodeCount + recentCount[side]];
    isRecent[2 * node + side] = 0;
    if (tree[node] !== side || depth[node] < 0) continue;
    parent[node] = ROOT;
    depth[node] = -1;
    return node;
  }
  return -1;
}

/** Augments until the flow is a maximum, or reaches the limit. Tells if it stayed below. */
export function maximize(limit: i32): bool {
  while (activeCount > 0 && flow < limit) {
    const node = active[firstActive];
    if (++firstActive === nodeCount) firstActive = 0;
    activeCount--;
    isActive[node] = 0;
    if (tree[node] !== FREE) grow(node, limit);
  }
  return flow < limit;
}

/** Takes the node's free neighbours into its tree, and augments over each arc to the other tree. */
function grow(node: i32, limit: i32): void {
  const side = i32(tree[node]);
  for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
    const other = head[arc];
    if (tree[other] === side) continue;
    const forward = side === 0 ? arc : twin[arc];
    if (residual[forward] === 0) continue;
    if (tree[other] === FREE) {
      join(other, side, twin[arc], max(depth[node], 0) + 1);
      continue;
    }
    augment(forward);
    if (tree[node] !== side || flow >= limit) return;
    arc--;
  }
}

function join(node: i32, side: i32, up: i32, steps: i32): void {
  tree[node] = u8(side);
  treeWeight[side] += weight[node];
  parent[node] = up;
  depth[node] = steps;
  activate(node);
  if (isRecent[2 * node + side]) return;
  isRecent[2 * node + side] = 1;
  recent[side * nodeCount + recentCount[side]] = node;
  recentCount[side] += 1;
}

function activate(node: i32): void {
  if (isActive[node]) return;
  isActive[node] = 1;
  const at = firstActive + activeCount++;
  active[at < nodeCount ? at : at - nodeCount] = node;
}

/** Sends what it can from a source over this arc, which joins the trees, to a sink. */
function augment(bridge: i32): void {
  const tail = head[twin[bridge]];
  let amount = residual[bridge];
  for (let node = tail; parent[node] !== ROOT; node = head[parent[node]])
    amount = min(amount, residual[twin[parent[node]]]);
  for (let node = head[bridge]; parent[node] !== ROOT; node = head[parent[node]])
    amount = min(amount, residual[parent[node]]);
  residual[bridge] -= amount;
  residual[twin[bridge]] += amount;
  pushAlongTree(tail, 0, amount);
  pushAlongTree(head[bridge], 1, amount);
  flow += amount;
  augmentations++;
  adoptOrphans();
}

/** A node below an arc that fills up becomes an orphan. */
function pushAlongTree(from: i32, side: i32, amount: i32): void {
  for (let node = from, up = parent[node]; up !== ROOT; node = head[up], up = parent[node]) {
    const forward = side === 0 ? twin[up] : up;
    residual[twin[forward]] += amount;
    residual[forward] -= amount;
    if (residual[forward] === 0) orphan(node);
  }
}

function orphan(node: i32): void {
  parent[node] = ORPHAN;
  orphans[orphanCount++] = node;
}

/** Each orphan takes the parent nearest to a terminal, or else leaves its tree. */
function adoptOrphans(): void {
  while (orphanCount > 0) {
    const node = orphans[--orphanCount];
    const side = tree[node];
    let best = -1;
    let least = UNBOUNDED;
    for (let arc = start[node], end = start[node + 1]; arc < end && least > 0; arc++) {
      if (tree[head[arc]] !== side || residual[side === 0 ? twin[arc] : arc] === 0) continue;
      const steps = depthOf(head[arc]);
      if (steps >= least) continue;
      least = steps;
      best = arc;
    }
    if (best < 0) {
      leaveTree(node);
      continue;
    }
    parent[node] = best;
    depth[node] = least + 1;
    checkedAt[node] = augmentations;
  }
}

/** The steps up to a terminal, or UNBOUNDED below an orphan. The path remembers the answer. */
function depthOf(from: i32): i32 {
  let steps = 0;
  let top = from;
  for (; parent[top] >= 0 && checkedAt[top] !== augmentations; top = head[parent[top]]) steps++;
  if (parent[top] === ORPHAN) return UNBOUNDED;
  const total = steps + (parent[top] === ROOT ? 0 : depth[top]);
  for (let node = from, left = total; node !== top; node = head[parent[node]]) {
    depth[node] = left--;
    checkedAt[node] = augmentations;
  }
  return total;
}

/** Frees a node. Its children are orphans, and its neighbours in the tree may take it again. */
function leaveTree(node: i32): void {
  const side = tree[node];
  tree[node] = u8(FREE);
  treeWeight[side] -= weight[node];
  for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
    const other = head[arc];
    if (tree[other] !== side) continue;
    if (residual[side === 0 ? twin[arc] : arc] > 0) activate(other);
    if (parent[other] === twin[arc]) orphan(other);
  }
}
