import {
  copyPlacement,
  isFixed,
  Status,
  type DesignWith,
  type InputFile,
  type Placement,
} from 'placeflow';
import { NameIndex, type StatementLog } from 'placeflow/kit/io';
import { readPositions } from './nodes.js';
import { nodeNames } from './write.js';

/** Reads .pl files on top of a design that came from elsewhere. Its cells have the names that we write. */
export async function readOnlyPositions(
  files: readonly InputFile[],
  { netlist, placement: before }: DesignWith<'netlist' | 'placement'>,
  log: StatementLog,
): Promise<Placement> {
  const index = new NameIndex();
  index.numbersOf(nodeNames(netlist));
  const status = before.status.map((is, cell) => (isFixed(before, cell) ? is : Status.Unplaced));
  const placement = copyPlacement(before);
  for (const file of files) await readPositions(file, { index, status }, placement, log);
  return placement;
}
