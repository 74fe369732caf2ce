import { NameSet, numberNames } from './name-set.js';
import { CellKind, type Netlist } from './netlist.js';

/** For each cell of `from`, the cell of `to` with its name, or -1. Ports match only ports. */
export function matchCells(from: Netlist, to: Netlist): Int32Array {
  const match = new Int32Array(from.cellCount);
  if (from.cellNames === to.cellNames) return match.map((_, cell) => cell);
  const names = new NameSet();
  const [nameInTo, nameInFrom] = [to, from].map(({ cellNames }) => numberNames(cellNames, names));
  // A port and an instance may share a name.
  const sortOf = ({ cellKind }: Netlist, cell: number): number =>
    Number(cellKind[cell] === CellKind.Port);
  const first = new Int32Array(2 * names.count).fill(-1);
  for (let cell = to.cellCount - 1; cell >= 0; cell--)
    first[2 * nameInTo[cell] + sortOf(to, cell)] = cell;
  return match.map((_, cell) => first[2 * nameInFrom[cell] + sortOf(from, cell)]);
}
