import type { Rect } from '../design/floorplan.js';
import type { Netlist } from '../design/netlist.js';
import {
  orientX,
  orientY,
  placedHeight,
  placedWidth,
  Status,
  type Placement,
} from '../design/placement.js';

/** Pins whose positions are found at once: few enough to stay in the cache. */
const BATCH = 2048;

/** The x and y of each cell side by side, so that a pin misses the cache once. NaN if it is unplaced. */
function centresOf(netlist: Netlist, placement: Placement): Float64Array {
  const centres = new Float64Array(2 * netlist.cellCount);
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    const isPlaced = placement.status[cell] !== Status.Unplaced;
    const x = placement.x[cell] + placedWidth(netlist, placement, cell) / 2;
    const y = placement.y[cell] + placedHeight(netlist, placement, cell) / 2;
    centres[2 * cell] = isPlaced ? x : NaN;
    centres[2 * cell + 1] = isPlaced ? y : NaN;
  }
  return centres;
}

/** No read here waits for another's result, so their misses of the cache overlap. */
function findPins(
  { pinCell, pinX, pinY }: Netlist,
  orientation: Uint8Array,
  centres: Float64Array,
  first: number,
  points: Float64Array,
): void {
  const count = Math.min(BATCH, pinCell.length - first);
  for (let at = 0; at < count; at++) {
    points[2 * at] = centres[2 * pinCell[first + at]];
    points[2 * at + 1] = centres[2 * pinCell[first + at] + 1];
  }
  for (let at = 0, pin = first; at < count; at++, pin++) {
    const turn = orientation[pinCell[pin]];
    points[2 * at] += orientX(turn, pinX[pin], pinY[pin]);
    points[2 * at + 1] += orientY(turn, pinX[pin], pinY[pin]);
  }
}

/** Visits, in order, each net that has a placed pin, with the box around those. The box is one object, overwritten for the next net. */
export function eachNetBox(
  netlist: Netlist,
  placement: Placement,
  visit: (net: number, box: Rect) => void,
): void {
  const { netStart, netCount } = netlist;
  const centres = centresOf(netlist, placement);
  const points = new Float64Array(2 * BATCH);
  const box = { left: NaN, bottom: NaN, right: NaN, top: NaN };
  for (let net = 0, first = -BATCH; net < netCount; net++) {
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      if (pin >= first + BATCH)
        findPins(netlist, placement.orientation, centres, (first = pin), points);
      const x = points[2 * (pin - first)];
      const y = points[2 * (pin - first) + 1];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    if (right < left) continue;
    box.left = left;
    box.bottom = bottom;
    box.right = right;
    box.top = top;
    visit(net, box);
  }
}
