// Smoothed wire is about as long in any direction, so nothing turns an arrangement that no fixed pin
// holds, and steps along the gradient would take as many iterations as it is cells across. But a half
// perimeter is least where nets run along the axes. So the whole is turned, by a search of its own.
import type { Centres, ElectrostaticProblem } from './problem.js';

/** In radians: wide enough to pass over the dip that each net has made where it now lies. */
const PROBE = 0.2;
/** Of more nets, a sample is taken. Both constants were tuned on generated designs of known optimum. */
const MOST_NETS = 30_000;

/** The length of the nets if the nodes were turned by each of the angles. */
function lengthsIfTurned(
  { netStart, netWeight, pinNode }: ElectrostaticProblem,
  { x, y }: Centres,
  angles: readonly number[],
): number[] {
  const [cos, sin] = [angles.map(Math.cos), angles.map(Math.sin)];
  const lengths = angles.map(() => 0);
  const stride = Math.ceil(netWeight.length / MOST_NETS);
  for (let net = 0; net < netWeight.length; net += stride) {
    for (let turn = 0; turn < angles.length; turn++) {
      let left = Infinity;
      let right = -Infinity;
      let bottom = Infinity;
      let top = -Infinity;
      for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
        const turnedX = cos[turn] * x[pinNode[pin]] - sin[turn] * y[pinNode[pin]];
        const turnedY = sin[turn] * x[pinNode[pin]] + cos[turn] * y[pinNode[pin]];
        left = Math.min(left, turnedX);
        right = Math.max(right, turnedX);
        bottom = Math.min(bottom, turnedY);
        top = Math.max(top, turnedY);
      }
      if (right >= left) lengths[turn] += netWeight[net] * (right - left + top - bottom);
    }
  }
  return lengths;
}

/** Whether the movable nodes are free to turn as a whole: on one layer, and held by no box or fixed pin. */
export function mayTurn({
  layers,
  confined,
  layerOf,
  pinNode,
  netStart,
}: ElectrostaticProblem): boolean {
  if (layers.length > 1 || confined?.size) return false;
  const hasFixed = layerOf.includes(-1);
  return !hasFixed || pinNode.subarray(0, netStart.at(-1)).every((node) => layerOf[node] >= 0);
}

/** The angle at which the nets are shortest, by a parabola through three. */
export function bestTurn(problem: ElectrostaticProblem, centres: Centres): number {
  const [before, here, after] = lengthsIfTurned(problem, centres, [-PROBE, 0, PROBE]);
  const bend = before + after - 2 * here;
  const share = bend > 0 ? (before - after) / (2 * bend) : Math.sign(before - after);
  return PROBE * Math.max(-1, Math.min(1, share));
}
