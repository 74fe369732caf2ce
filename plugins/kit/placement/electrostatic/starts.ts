// Where the movable nodes stand when a pass begins.
import {
  ORIENTATION_NAMES,
  orientX,
  orientY,
  type Point,
  type Random,
  type Rect,
} from 'placeflow/core';
import type { Centres, ElectrostaticProblem } from './problem.js';

/** The share of its side by which a node moves if it is only to part from others in its spot. */
export const NUDGE = 0.01;

function movedTo(
  problem: ElectrostaticProblem,
  place: (node: number, box: Rect) => Point,
): ElectrostaticProblem {
  const [x, y] = [problem.x.slice(), problem.y.slice()];
  problem.layerOf.forEach((layer, node) => {
    if (layer >= 0) ({ x: x[node], y: y[node] } = place(node, problem.layers[layer].box));
  });
  return { ...problem, x, y };
}

/** The point that lies off the middle of a box by these shares of its sides. */
function offCentre({ left, right, bottom, top }: Rect, across: number, up: number): Point {
  return { x: left + (0.5 + across) * (right - left), y: bottom + (0.5 + up) * (top - bottom) };
}

/** In a small cloud in the middle of their layers. */
export function heaped(problem: ElectrostaticProblem, random: Random): ElectrostaticProblem {
  return movedTo(problem, (_, box) =>
    offCentre(box, 0.01 * random.gaussian(), 0.01 * random.gaussian()),
  );
}

/** Turned or mirrored as by one of the eight `Orientation`s, each within its layer. */
function turned(problem: ElectrostaticProblem, orientation: number): ElectrostaticProblem {
  const { x, y } = problem;
  return movedTo(problem, (node, box) => {
    const across = (x[node] - box.left) / (box.right - box.left) - 0.5;
    const up = (y[node] - box.bottom) / (box.top - box.bottom) - 0.5;
    return offCentre(box, orientX(orientation, across, up), orientY(orientation, across, up));
  });
}

function wirelengthOf({ netStart, netWeight, pinNode, x, y }: ElectrostaticProblem): number {
  const span = (along: Float64Array, net: number): number => {
    let [low, high] = [Infinity, -Infinity];
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      low = Math.min(low, along[pinNode[pin]]);
      high = Math.max(high, along[pinNode[pin]]);
    }
    return Math.max(0, high - low);
  };
  return netWeight.reduce((sum, weight, net) => sum + weight * (span(x, net) + span(y, net)), 0);
}

/** The seven other ways to turn and mirror the arrangement, those with the shortest wires first. */
export function mirrorImages(problem: ElectrostaticProblem): ElectrostaticProblem[] {
  return ORIENTATION_NAMES.map((_, orientation) => turned(problem, orientation))
    .slice(1)
    .map((image) => ({ image, wirelength: wirelengthOf(image) }))
    .sort((a, b) => a.wirelength - b.wirelength)
    .map(({ image }) => image);
}

/** At these centres, give or take a share of their sides: nodes in one spot would never part. */
export function near(
  problem: ElectrostaticProblem,
  { x, y }: Centres,
  share: number,
  random: Random,
): ElectrostaticProblem {
  const { layerOf, solid, width, height } = problem;
  const moved = { ...problem, x: problem.x.slice(), y: problem.y.slice() };
  for (let node = 0; node < layerOf.length; node++) {
    if (layerOf[node] < 0) continue;
    const reach =
      (solid?.[node] ? Math.min(share, NUDGE) : share) * Math.sqrt(width[node] * height[node]);
    moved.x[node] = x[node] + reach * (random.next() - 0.5);
    moved.y[node] = y[node] + reach * (random.next() - 0.5);
  }
  return moved;
}
