// Smaller problems of the same shape. The general arrangement decides most of the wirelength, and
// on a few hundred clusters it is cheap to find slowly and several times over.
import {
  clusteringFromLabels,
  hypergraphFromRows,
  type Clustering,
  type Hypergraph,
  type Random,
  type Rect,
} from 'placeflow/core';
import { contract, contractLabels, splitClusters } from '../../partition/contraction.js';
import { clusterByRating } from '../../partition/rating-coarsening.js';
import { netTies } from '../../partition/ratings.js';
import type { Centres, ElectrostaticProblem, SpreadHooks } from './problem.js';
import { awaited, type Steps } from '../steps.js';

/** A problem, and for each node of the next finer one the node that holds it here. */
export interface Level {
  readonly problem: ElectrostaticProblem;
  readonly clusterOf: Int32Array;
  /** Whether the caller made the clusters. */
  readonly isGiven: boolean;
}

// These were tuned on ibm01-cu85, ibm07-cu90, ibm05 and generated designs of known optimum.

/** Coarsening stops at this many nodes. */
const COARSEST = 1500;
/** Larger nets say too little about any two of their nodes. */
const LARGEST_RATED_NET = 24;
/** No cluster grows past this many times the mean area of the nodes that it is made from. */
const MOST_GROWTH = 6;
/** A level that keeps more of the nodes than this is not worth having. */
const MOST_KEPT = 0.7;

type Nodes = Omit<ElectrostaticProblem, 'netStart' | 'netWeight' | 'pinNode' | 'pinX' | 'pinY'>;

/** The nodes of a level, with their areas as the graph's vertex weights. */
interface NodeGraph {
  readonly nodes: Nodes;
  readonly graph: Hypergraph;
}

/** Non-zero for each fixed node; nothing if none is. Bytes are read faster at random than `layerOf`. */
function fixedFlags(layerOf: Int32Array): Uint8Array | undefined {
  if (!layerOf.includes(-1)) return undefined;
  const fixed = new Uint8Array(layerOf.length);
  for (let node = 0; node < fixed.length; node++) if (layerOf[node] < 0) fixed[node] = 1;
  return fixed;
}

function fixedPinCount({ netStart, pinNode }: ElectrostaticProblem, fixed?: Uint8Array): number {
  let count = 0;
  for (let pin = 0; fixed && pin < netStart[netStart.length - 1]; pin++)
    count += fixed[pinNode[pin]];
  return count;
}

/** The nets without offsets. Each fixed pin becomes a node of its own, so that it keeps its place. */
function withoutOffsets(problem: ElectrostaticProblem): NodeGraph {
  const { layerOf, netStart, pinNode, pinX, pinY, inflation } = problem;
  const fixed = fixedFlags(layerOf);
  const count = layerOf.length + fixedPinCount(problem, fixed);
  const longer = (values: Float64Array): Float64Array => {
    if (count === values.length && !inflation) return values;
    const copy = new Float64Array(count);
    copy.set(values);
    return copy;
  };
  const [x, y, width, height] = [problem.x, problem.y, problem.width, problem.height].map(longer);
  inflation?.forEach((factor, node) => (width[node] *= factor));
  const nodes = { ...problem, x, y, width, height, layerOf: new Int32Array(count).fill(-1) };
  nodes.layerOf.set(layerOf);

  const start = new Int32Array(netStart.length);
  const vertices = new Int32Array(netStart[netStart.length - 1]);
  const met = new Uint8Array(layerOf.length);
  for (let net = 0, size = 0, added = layerOf.length; net + 1 < start.length; net++) {
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const node = pinNode[pin];
      if (fixed?.[node]) {
        x[added] = x[node] + pinX[pin];
        y[added] = y[node] + pinY[pin];
        vertices[size++] = added++;
      } else if (!met[node]) {
        vertices[size++] = node;
        met[node] = 1;
      }
    }
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) met[pinNode[pin]] = 0;
    start[net + 1] = size;
  }
  const areas = new Float64Array(count);
  for (let node = 0; node < count; node++) areas[node] = width[node] * height[node];
  return { nodes, graph: hypergraphFromRows(areas, problem.netWeight, start, vertices) };
}

/** Nodes may merge if they have the same number here, and it is not negative. */
function kinship({ layerOf, layers, solid, confined }: Nodes): Int32Array {
  const kin = layerOf.slice();
  const boxes = new Map<Rect, number>();
  for (const [node, box] of confined ?? []) {
    if (!boxes.has(box)) boxes.set(box, boxes.size + 1);
    if (kin[node] >= 0) kin[node] += layers.length * boxes.get(box)!;
  }
  for (let node = 0; solid && node < kin.length; node++) if (solid[node]) kin[node] = -1;
  return kin;
}

function clusterByConnection(graph: Hypergraph, kin: Int32Array, random: Random): Clustering {
  const alone = new Uint8Array(kin.length);
  let [area, count] = [0, 0];
  for (let node = 0; node < kin.length; node++) {
    if (kin[node] < 0) alone[node] = 1;
    else {
      area += graph.vertexWeight[node];
      count++;
    }
  }
  return clusterByRating(
    { graph, apart: kin, maxClusterWeight: (MOST_GROWTH * area) / count },
    { penalty: 'joint weight', ties: netTies(graph, LARGEST_RATED_NET), alone },
    random,
  );
}

/** A caller's clusters, parted where they mix kin. They may leave out the nodes of the fixed pins. */
function ofOneKin({ clusterOf }: Clustering, kin: Int32Array): Clustering {
  const labels = kin.map((own, node) => (own < 0 ? -1 : clusterOf[node]));
  return splitClusters(clusteringFromLabels(labels), kin);
}

/** Clusters are squares; a node that stays alone keeps its shape. */
function clusterProblem(
  nodes: Nodes,
  { clusterCount, clusterOf }: Clustering,
  coarse: Hypergraph,
): ElectrostaticProblem {
  const [x, y, width, height] = Array.from({ length: 4 }, () => new Float64Array(clusterCount));
  const layerOf = new Int32Array(clusterCount);
  const solid = new Uint8Array(clusterCount);
  const met = new Uint8Array(clusterCount);
  for (let node = 0; node < clusterOf.length; node++) {
    const cluster = clusterOf[node];
    if (met[cluster]) {
      met[cluster] = 2;
      continue;
    }
    width[cluster] = nodes.width[node];
    height[cluster] = nodes.height[node];
    x[cluster] = nodes.x[node];
    y[cluster] = nodes.y[node];
    layerOf[cluster] = nodes.layerOf[node];
    solid[cluster] = nodes.solid?.[node] ?? 0;
    met[cluster] = 1;
  }
  for (let cluster = 0; cluster < clusterCount; cluster++)
    if (met[cluster] > 1)
      width[cluster] = height[cluster] = Math.sqrt(coarse.vertexWeight[cluster]);
  const offsets = new Float64Array(coarse.netStart[coarse.netCount]);
  return {
    layers: nodes.layers,
    layerOf,
    x,
    y,
    width,
    height,
    solid,
    confined: new Map([...(nodes.confined ?? [])].map(([node, box]) => [clusterOf[node], box])),
    horizontalWeight: nodes.horizontalWeight,
    netStart: coarse.netStart,
    netWeight: coarse.netWeight,
    pinNode: coarse.netVertices,
    pinX: offsets,
    pinY: offsets,
  };
}

export function movableCount({ layerOf }: Pick<ElectrostaticProblem, 'layerOf'>): number {
  let count = 0;
  for (let node = 0; node < layerOf.length; node++) if (layerOf[node] >= 0) count++;
  return count;
}

/** Whether enough of the movable nodes have merged. The others all stay alone. */
function shrinks(nodes: Nodes, { clusterCount }: Clustering): boolean {
  const merged = nodes.layerOf.length - clusterCount;
  return merged >= (1 - MOST_KEPT) * movableCount(nodes);
}

/** Equal numbers for the nodes of one cluster, and of one kin for those that are in none. */
function groupsOf({ clusterOf, clusterCount }: Clustering, kin: Int32Array): Int32Array {
  const members = new Int32Array(clusterCount);
  for (const cluster of clusterOf) members[cluster]++;
  return kin.map((own, node) => {
    if (own < 0) return own;
    return members[clusterOf[node]] > 1 ? clusterOf[node] : clusterCount + own;
  });
}

/**
 * Ever coarser levels, until one is small or hardly shrinks. `cluster` is asked for each level, and
 * for the first however small the problem is; where it merges too little, our own rating goes on.
 *
 * If its first clusters only `guide`, our rating merges within them for as long as that shrinks the
 * problem. They then grow in steps that each pass can undo.
 */
export function* coarsen(
  problem: ElectrostaticProblem,
  random: Random,
  cluster?: SpreadHooks['cluster'],
  guides = false,
): Steps<Level[]> {
  const levels: Level[] = [];
  let { nodes, graph } = withoutOffsets(problem);
  const descend = (clustering: Clustering, isGiven: boolean): void => {
    graph = contract(graph, clustering);
    const coarse = clusterProblem(nodes, clustering, graph);
    levels.push({ problem: coarse, clusterOf: clustering.clusterOf, isGiven });
    nodes = coarse;
  };
  const descendWithin = (groups: Int32Array): void => {
    do {
      const step = clusterByConnection(graph, groups, random);
      if (levels.length > 0 && !shrinks(nodes, step)) return;
      groups = contractLabels(groups, step);
      descend(step, true);
    } while (movableCount(nodes) > COARSEST);
  };
  for (;;) {
    const isLarge = movableCount(nodes) > COARSEST;
    if (!isLarge && (!cluster || levels.length > 0)) return levels;
    const kin = kinship(nodes);
    const asked = cluster && (yield* awaited(cluster({ graph, apart: kin }, levels.length)));
    const given = asked && ofOneKin(asked, kin);
    const mergesAny = given && given.clusterCount < graph.vertexCount;
    if (mergesAny && guides && levels.length === 0) descendWithin(groupsOf(given, kin));
    else if (given && (levels.length === 0 ? mergesAny : shrinks(nodes, given)))
      descend(given, true);
    else {
      const own = isLarge && clusterByConnection(graph, kin, random);
      if (!own || !shrinks(nodes, own)) return levels;
      descend(own, false);
    }
  }
}

/** The mean centre of the nodes in each cluster of the last level. */
export function clusterCentres(levels: readonly Level[], { x, y }: Centres): Centres {
  const count = levels.at(-1)?.problem.x.length ?? x.length;
  const [sumX, sumY, members] = Array.from({ length: 3 }, () => new Float64Array(count));
  for (let node = 0; node < x.length; node++) {
    const cluster = levels.reduce((finer, { clusterOf }) => clusterOf[finer], node);
    sumX[cluster] += x[node];
    sumY[cluster] += y[node];
    members[cluster]++;
  }
  const mean = (sum: number, cluster: number): number => sum / members[cluster];
  return { x: sumX.map(mean), y: sumY.map(mean) };
}

/** Centres on the last of the levels, as centres of the nodes that the first was made from. */
export function unclustered(levels: readonly Level[], coarse: Centres): Centres {
  return levels.reduceRight(({ x, y }, { clusterOf }) => {
    const finer = { x: new Float64Array(clusterOf.length), y: new Float64Array(clusterOf.length) };
    for (let node = 0; node < clusterOf.length; node++) {
      finer.x[node] = x[clusterOf[node]];
      finer.y[node] = y[clusterOf[node]];
    }
    return finer;
  }, coarse);
}
