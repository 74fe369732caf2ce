// Fillers are charges with no pins. They take up the spare room, so that the nodes need not.
import type { Random, Rect } from 'placeflow/core';
import { BinGrid } from '../../numeric/bin-grid.js';
import type { ElectrostaticProblem } from './problem.js';

export interface Fillers {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly charge: number;
}

export interface FieldLayer {
  readonly grid: BinGrid;
  /** The parts of its box that nodes may cover. */
  readonly open: readonly Rect[];
  readonly nodes: Int32Array;
  /** For each entry of `nodes`. */
  readonly charge: Float64Array;
  /** The side of a square with a typical node's charge. */
  readonly pitch: number;
}

/** A filler covers at least this many bins. */
const FILLER_BINS = 2;
/** On a nearly empty die the fillers grow, and not their number. */
const MOST_FILLERS_PER_NODE = 0.5;
const FEWEST_FILLERS = 500;
/** In pitches. A filler sown in a gap between neighbours would be trapped there, and keep them apart. */
const BLUR = 3;

/** Room is mapped on bins of this many pitches, but on at least so many along a side. Both are round figures. */
const MAP_BIN = 2;
const FEWEST_ACROSS = 64;

/** The map turned so that its rows are columns, with each value the mean of those within `reach` along its row. */
function blurredAndTurned(map: Float32Array, columns: number, reach: number): Float32Array {
  const rows = map.length / columns;
  const turned = new Float32Array(map.length);
  const sums = new Float64Array(columns + 1);
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns; at++) sums[at + 1] = sums[at] + map[row * columns + at];
    for (let at = 0; at < columns; at++) {
      const from = Math.max(0, at - reach);
      const to = Math.min(columns, at + reach + 1);
      turned[at * rows + row] = (sums[to] - sums[from]) / (to - from);
    }
  }
  return turned;
}

/** The share of each bin's neighbourhood that the nodes leave open where they now stand. */
function roomLeft(
  { x, y, width, height }: ElectrostaticProblem,
  { nodes, charge, pitch }: FieldLayer,
  grid: BinGrid,
  capacity: Float32Array,
): Float32Array {
  const { columns, rows, binWidth, binHeight } = grid;
  const room = capacity.slice();
  const rect = { left: 0.5, bottom: 0.5, right: 0.5, top: 0.5 };
  for (let entry = 0; entry < nodes.length; entry++) {
    const node = nodes[entry];
    const across = Math.max(width[node], binWidth);
    const up = Math.max(height[node], binHeight);
    rect.left = x[node] - across / 2;
    rect.bottom = y[node] - up / 2;
    rect.right = rect.left + across;
    rect.top = rect.bottom + up;
    grid.cover(room, rect, -charge[entry] / (across * up));
  }
  const turned = blurredAndTurned(room, columns, Math.floor((BLUR * pitch) / binWidth));
  return blurredAndTurned(turned, rows, Math.floor((BLUR * pitch) / binHeight));
}

/** Fills `shares` with each bin's room above a level, and returns their sum. */
function roomAbove(
  level: number,
  room: Float32Array,
  capacity: Float32Array,
  shares: Float32Array,
): number {
  let sum = 0;
  for (let bin = 0; bin < room.length; bin++) {
    shares[bin] = Math.max(0, Math.min(capacity[bin], room[bin] - level));
    sum += shares[bin];
  }
  return sum;
}

/** Where some bins are overfull, the others have more room than is spare. Only the emptiest then count. */
function emptiest(
  room: Float32Array,
  capacity: Float32Array,
  spareBins: number,
): { shares: Float32Array; sum: number } {
  const shares = new Float32Array(room.length);
  let level = -1;
  for (let step = 1; step > 1e-3; step /= 2)
    if (roomAbove(level + step, room, capacity, shares) >= spareBins) level += step;
  return { shares, sum: roomAbove(level, room, capacity, shares) };
}

function mapGrid({ grid: { box, columns, rows }, pitch }: FieldLayer): BinGrid {
  const along = (length: number, most: number): number =>
    Math.min(most, Math.max(FEWEST_ACROSS, Math.round(length / (MAP_BIN * pitch))));
  return new BinGrid(box, along(box.right - box.left, columns), along(box.top - box.bottom, rows));
}

/** Fillers for the `spare` area, sown evenly over the room that the nodes leave. */
export function sowFillers(
  problem: ElectrostaticProblem,
  layer: FieldLayer,
  spare: number,
  random: Random,
): Fillers {
  const size = Math.max(layer.pitch ** 2, FILLER_BINS * layer.grid.binArea);
  const most = FEWEST_FILLERS + MOST_FILLERS_PER_NODE * layer.nodes.length;
  const count = Math.round(Math.min(most, Math.max(0, spare) / size));
  const fillers = { x: new Float64Array(count), y: new Float64Array(count), charge: spare / count };
  const grid = mapGrid(layer);
  const capacity = grid.coveredShare(layer.open);
  const room = roomLeft(problem, layer, grid, capacity);
  const { shares: weight, sum } = emptiest(room, capacity, spare / grid.binArea);
  const stride = sum / count;
  let [bin, passed] = [0, weight[0]];
  for (let filler = 0; filler < count; filler++) {
    const mark = (filler + random.next()) * stride;
    while (passed < mark && bin < weight.length - 1) passed += weight[++bin];
    fillers.x[filler] = grid.box.left + ((bin % grid.columns) + random.next()) * grid.binWidth;
    fillers.y[filler] =
      grid.box.bottom + (Math.floor(bin / grid.columns) + random.next()) * grid.binHeight;
  }
  return fillers;
}
