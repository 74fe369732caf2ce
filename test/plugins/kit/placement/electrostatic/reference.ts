// The objective's gradient as its definitions state it, in double precision and at any cost.
import type { ElectrostaticProblem } from 'placeflow/kit';
import type { ChargedLayer } from '../../../../../plugins/kit/placement/electrostatic/charges.js';
import type { BinGrid as Grid } from '../../../../../plugins/kit/numeric/bin-grid.js';

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** The least of span(u) + |u − values|² / 2γ. The best u are the values, clamped between two levels. */
function envelope(values: number[], gamma: number) {
  const mean = sum(values) / values.length;
  const levelOf = (side: number[], least: number) =>
    Math.max(
      least,
      ...side
        .toSorted((a, b) => b - a)
        .map((_, rank, sorted) => (sum(sorted.slice(0, rank + 1)) - gamma) / (rank + 1)),
    );
  const high = levelOf(values, mean);
  const low = -levelOf(
    values.map((value) => -value),
    -mean,
  );
  const beyond = values.map((value) => value - Math.max(low, Math.min(high, value)));
  return high - low + sum(beyond.map((way) => way ** 2)) / (2 * gamma);
}

/** The Moreau envelope of the wirelength along one axis; the half perimeter as gamma goes to 0. */
export function smoothLength(problem: ElectrostaticProblem, axis: 'x' | 'y', gamma: number) {
  const { netStart, netWeight, pinNode } = problem;
  const offsets = axis === 'x' ? problem.pinX : problem.pinY;
  return netWeight.reduce((length, weight, net) => {
    const pins = range(netStart[net + 1] - netStart[net]).map((pin) => netStart[net] + pin);
    const at = pins.map((pin) => problem[axis][pinNode[pin]] + offsets[pin]);
    return length + weight * envelope(at, gamma);
  }, 0);
}

export function wireGradient(
  problem: ElectrostaticProblem,
  node: number,
  axis: 'x' | 'y',
  gamma: number,
) {
  const [less, more] = [-1e-4, 1e-4].map((shift) => {
    const moved = problem[axis].with(node, problem[axis][node] + shift);
    return smoothLength({ ...problem, [axis]: moved }, axis, gamma);
  });
  return (more - less) / 2e-4;
}

/** The share of a charge in each bin. It spans at least √2 bins, and is pushed inside the grid. */
function footprint(
  { box, columns, rows, binWidth, binHeight }: Grid,
  x: number,
  y: number,
  width: number,
  height: number,
) {
  const along = (centre: number, side: number, bins: number) => {
    const size = Math.max(Math.SQRT2, side);
    const low = Math.max(0, Math.min(bins - size, centre - size / 2));
    return range(bins).map(
      (bin) => Math.max(0, Math.min(low + size, bin + 1) - Math.max(low, bin)) / size,
    );
  };
  const across = along((x - box.left) / binWidth, width / binWidth, columns);
  return along((y - box.bottom) / binHeight, height / binHeight, rows).flatMap((up) =>
    across.map((share) => share * up),
  );
}

/** Poisson's equation on five points with no flux through the walls, one cosine mode at a time. */
function potentialOf({ columns, rows, binWidth, binHeight }: Grid, density: number[]) {
  const wave = (k: number, at: number, count: number) =>
    Math.cos((Math.PI * k * (at + 0.5)) / count);
  const eigenvalue = (k: number, count: number, step: number) =>
    ((2 * Math.sin((Math.PI * k) / (2 * count))) / step) ** 2;
  const potential = density.map(() => 0);
  for (let index = 1; index < columns * rows; index++) {
    const [u, v] = [index % columns, Math.floor(index / columns)];
    const mode = density.map(
      (_, bin) => wave(u, bin % columns, columns) * wave(v, Math.floor(bin / columns), rows),
    );
    const share =
      sum(mode.map((value, bin) => value * density[bin])) / sum(mode.map((value) => value ** 2));
    const scale = share / (eigenvalue(u, columns, binWidth) + eigenvalue(v, rows, binHeight));
    mode.forEach((value, bin) => (potential[bin] += scale * value));
  }
  return potential;
}

/** A layer's overfull area, and for each of its nodes the gradient of the field's energy. */
export function fieldOf({ x, y, width, height }: ElectrostaticProblem, layer: ChargedLayer) {
  const { grid, nodes, charge, capacity, fillers } = layer;
  const { columns, rows, binArea } = grid;
  const prints = [...nodes].map((node, entry) => {
    const swelling = Math.sqrt(Math.max(1, charge[entry] / (width[node] * height[node])));
    return footprint(grid, x[node], y[node], swelling * width[node], swelling * height[node]);
  });
  const side = Math.sqrt(fillers.charge);
  const filled = [...fillers.x].map((at, filler) =>
    footprint(grid, at, fillers.y[filler], side, side),
  );
  const excess = [...capacity].map(
    (open, bin) => sum(prints.map((print, entry) => print[bin] * charge[entry])) / binArea - open,
  );
  const potential = potentialOf(
    grid,
    excess.map(
      (own, bin) => own + sum(filled.map((print) => print[bin] * fillers.charge)) / binArea,
    ),
  );
  const at = (column: number, row: number) =>
    potential[
      Math.max(0, Math.min(rows - 1, row)) * columns + Math.max(0, Math.min(columns - 1, column))
    ];
  const slope = (print: number[], right: number, up: number, step: number) =>
    sum(
      print.map((share, bin) => {
        const [column, row] = [bin % columns, Math.floor(bin / columns)];
        return (share * (at(column + right, row + up) - at(column - right, row - up))) / (2 * step);
      }),
    );
  return {
    overfull: binArea * sum(excess.map((own) => Math.max(0, own))),
    gradients: prints.map((print, entry) => ({
      x: charge[entry] * slope(print, 1, 0, grid.binWidth),
      y: charge[entry] * slope(print, 0, 1, grid.binHeight),
    })),
  };
}
