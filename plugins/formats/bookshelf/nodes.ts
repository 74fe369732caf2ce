import { lengthened, ORIENTATION_NAMES, Status, type InputFile, type Placement } from 'placeflow';
import {
  eachCountedRecord,
  NameIndex,
  quoted,
  type StatementLog,
  type Words,
} from 'placeflow/kit/io';

/** The nodes in the order of their file. */
export interface Nodes {
  readonly index: NameIndex;
  readonly width: Float64Array;
  readonly height: Float64Array;
  /** `Fixed` or `Overlay` for a terminal, and otherwise `Unplaced`. */
  readonly status: Uint8Array;
}

export async function readNodes(file: InputFile, log: StatementLog): Promise<Nodes> {
  const index = new NameIndex();
  let [widths, heights, statuses] = [
    new Float64Array(16),
    new Float64Array(16),
    new Uint8Array(16),
  ];
  const counts = { NumNodes: 0, NumTerminals: 0 };
  await eachCountedRecord(file, counts, (words) => {
    const node = index.addWord(words, 0);
    if (node < 0) throw words.error(`node ${quoted(words.at(0))} is listed twice`);
    const last = words.count - 1;
    const status = words.is(last, 'TERMINAL')
      ? Status.Fixed
      : words.is(last, 'TERMINAL_NI')
        ? Status.Overlay
        : Status.Unplaced;
    const sized = status === Status.Unplaced || words.count > 2;
    const width = sized ? words.number(1, 'the width of the node') : 0;
    const height = sized ? words.number(2, 'the height of the node') : 0;
    if (width < 0 || height < 0)
      throw words.error(`node ${quoted(words.at(0))} has a negative size`, 1);
    for (let at = 3; at < words.count; at++)
      log.meet(words.at(at), { file: file.path, line: words.line }, '.nodes');
    if (node === widths.length)
      [widths, heights, statuses] = [lengthened(widths), lengthened(heights), lengthened(statuses)];
    widths[node] = width;
    heights[node] = height;
    statuses[node] = status;
    counts.NumNodes++;
    if (status !== Status.Unplaced) counts.NumTerminals++;
  });
  const { count } = index;
  return {
    index,
    width: widths.subarray(0, count),
    height: heights.subarray(0, count),
    status: statuses.subarray(0, count),
  };
}

/** The node that the record's first word names. */
export function nodeOf(nodes: Pick<Nodes, 'index'>, words: Words): number {
  const node = nodes.index.find(words, 0);
  if (node < 0) throw words.error(`there is no node ${quoted(words.at(0))} in the .nodes file`);
  return node;
}

/** Reads a .pl file into `placement`, which counts nodes. A node that was fixed stays so. */
export async function readPositions(
  file: InputFile,
  nodes: Pick<Nodes, 'index' | 'status'>,
  { x, y, orientation, status }: Placement,
  log: StatementLog,
): Promise<void> {
  const listed = new Uint8Array(status.length);
  await eachCountedRecord(file, {}, (words) => {
    const node = nodeOf(nodes, words);
    listed[node] = 1;
    x[node] = words.number(1, 'the x of the node');
    y[node] = words.number(2, 'the y of the node');
    status[node] = Math.max(status[node], nodes.status[node], Status.Placed);
    for (let at = 3; at < words.count; at++) {
      const turn = words.among(at, ORIENTATION_NAMES);
      if (turn >= 0) orientation[node] = turn;
      else if (words.is(at, '/FIXED_NI')) status[node] = Status.Overlay;
      else if (words.is(at, '/FIXED') || words.is(at, 'FIXED'))
        status[node] = Math.max(status[node], Status.Fixed);
      else if (/^[a-z/]/i.test(words.at(at)))
        log.meet(words.at(at), { file: file.path, line: words.line }, '.pl');
    }
  });
  // A .pl file has no count: it must list every node, or else the terminals and no other.
  const listsMovable = listed.some((is, node) => is && status[node] === Status.Placed);
  const missing = listed.findIndex(
    (is, node) => !is && status[node] < Status.Fixed && (listsMovable || nodes.status[node] > 0),
  );
  if (missing < 0) return;
  const name = quoted(nodes.index.at(missing));
  throw file.error(`node ${name} has no position; add it, or check that the file is whole`);
}
