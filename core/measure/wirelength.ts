import type { Netlist } from '../design/netlist.js';
import { pinPositionX, pinPositionY, Status, type Placement } from '../design/placement.js';
import { eachNetBox } from './net-boxes.js';

/** Half the perimeter of the box around a net's placed pins, in design units. */
export function netWirelength(netlist: Netlist, placement: Placement, net: number): number {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let pin = netlist.netStart[net]; pin < netlist.netStart[net + 1]; pin++) {
    if (placement.status[netlist.pinCell[pin]] === Status.Unplaced) continue;
    const x = pinPositionX(netlist, placement, pin);
    const y = pinPositionY(netlist, placement, pin);
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return right >= left ? right - left + top - bottom : 0;
}

/** The sum over all nets, unweighted, in design units. */
export function totalWirelength(netlist: Netlist, placement: Placement): number {
  // A variable that a closure shares would be boxed anew for each net.
  const total = new Float64Array(1);
  eachNetBox(netlist, placement, (_, { left, bottom, right, top }) => {
    total[0] += right - left + top - bottom;
  });
  return total[0];
}
