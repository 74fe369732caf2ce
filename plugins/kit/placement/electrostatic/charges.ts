// A layer as a field sees it: its grid, the charge of each node, and fillers for the spare room.
// Charge is the open area that a node uses up, so a full bin has density 1 on every layer.
import { groupByKey, type Random, type Rect } from 'placeflow/core';
import type { BinGrid } from '../../numeric/bin-grid.js';
import { sowFillers, type FieldLayer, type Fillers } from './fillers.js';
import { solverGrid } from './grid.js';
import { areaOf, type ElectrostaticProblem } from './problem.js';

export interface ChargedLayer extends FieldLayer {
  /** The share of each bin that is open. */
  readonly capacity: Float32Array;
  readonly totalCharge: number;
  readonly rowPitch?: number;
  readonly fillers: Fillers;
}

/** The most bins for each node, which bounds the work on a nearly empty die. */
const MOST_BINS_PER_NODE = 8;
const FEWEST_BINS = 64 * 64;
/** A layer of a few large nodes still has this many bins along a side. */
const FEWEST_ACROSS = 16;

/** Of more nodes, a sample gives the typical area. */
const MOST_SAMPLED = 5000;

function sumOf(values: Float32Array | Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The mean area of the nodes, without the largest twentieth. */
function typicalArea({ width, height }: ElectrostaticProblem, nodes: Int32Array): number {
  const areas = new Float64Array(Math.min(MOST_SAMPLED, nodes.length));
  for (let at = 0; at < areas.length; at++) {
    // Steps of the golden ratio fall in with no period that the nodes may have.
    const entry =
      areas.length < nodes.length ? Math.floor(((at * 0.6180339887) % 1) * nodes.length) : at;
    areas[at] = width[nodes[entry]] * height[nodes[entry]];
  }
  const kept = areas.sort().subarray(0, Math.ceil(0.95 * areas.length));
  return sumOf(kept) / kept.length;
}

/** Charges at the layer's density, or at the least density that lets the nodes fit. */
function chargesOf(
  problem: ElectrostaticProblem,
  nodes: Int32Array,
  density: number,
  room: number,
): Float64Array {
  const { width, height, solid, inflation } = problem;
  const charges = new Float64Array(nodes.length);
  let solidArea = 0;
  let looseArea = 0;
  for (let entry = 0; entry < nodes.length; entry++) {
    const node = nodes[entry];
    charges[entry] = width[node] * height[node] * (inflation ? inflation[node] : 1);
    if (solid?.[node]) solidArea += charges[entry];
    else looseArea += charges[entry];
  }
  const solidDensity = Math.max(1, density, (solidArea + looseArea) / room);
  const looseDensity = Math.max(density, looseArea / (room - solidArea / solidDensity) || 0);
  // A node of no size still needs some curvature, or its step would be unbounded.
  const least = (1e-6 * room) / nodes.length;
  for (let entry = 0; entry < nodes.length; entry++) {
    const own = solid?.[nodes[entry]] ? solidDensity : looseDensity;
    charges[entry] = Math.max(least, charges[entry] / own);
  }
  return charges;
}

/** Where rows are given, each holds a whole number of bins, so that the field is the same in all. */
function gridOver(box: Rect, wanted: number, rowPitch?: number): BinGrid {
  const side = Math.min(wanted, Math.sqrt(areaOf(box)) / FEWEST_ACROSS);
  const inRow = Math.round((rowPitch ?? 0) / side);
  return solverGrid(box, side, rowPitch && inRow > 0 ? rowPitch / inRow : side);
}

/** The layers that hold nodes, with bins of about `fineness` times a typical node's side. */
export function chargeLayers(
  problem: ElectrostaticProblem,
  fineness: number,
  random: Random,
  fillers?: readonly Fillers[],
): ChargedLayer[] {
  const { start, items } = groupByKey(problem.layerOf, problem.layers.length);
  const used = problem.layers
    .map((layer, index) => ({ ...layer, nodes: items.subarray(start[index], start[index + 1]) }))
    .filter(({ nodes }) => nodes.length > 0);
  return used.map(({ box, density, open = [box], rowPitch, nodes }, index) => {
    const mostBins = Math.max(FEWEST_BINS, MOST_BINS_PER_NODE * nodes.length);
    const pitch = Math.sqrt(
      Math.max(typicalArea(problem, nodes) / density, areaOf(box) / mostBins),
    );
    const grid = gridOver(box, fineness * pitch, fineness < 1 ? rowPitch : undefined);
    const capacity = grid.coveredShare(open);
    const room = Math.max(1, sumOf(capacity)) * grid.binArea;
    const charge = chargesOf(problem, nodes, density, room);
    const totalCharge = sumOf(charge);
    const layer = { grid, open, capacity, nodes, charge, totalCharge, pitch, rowPitch };
    return {
      ...layer,
      fillers: fillers?.[index] ?? sowFillers(problem, layer, room - totalCharge, random),
    };
  });
}
