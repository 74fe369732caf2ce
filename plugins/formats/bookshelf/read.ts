import {
  boxAround,
  CellKind,
  cellRect,
  emptyPlacement,
  isFixed,
  NetlistBuilder,
  overlapArea,
  pickNames,
  rowRect,
  Status,
  type Design,
  type Floorplan,
  type InputFile,
  type Netlist,
  type Placement,
  type Row,
} from 'placeflow';
import { eachRecord, type StatementLog } from 'placeflow/kit/io';
import { readNets, readWeights } from './nets.js';
import { readNodes, readPositions, type Nodes } from './nodes.js';
import { readRows } from './rows.js';
import { readShapes } from './shapes.js';

const PARTS = ['nodes', 'nets', 'wts', 'pl', 'scl', 'shapes'] as const;
type Parts = Partial<Record<(typeof PARTS)[number], InputFile>>;

async function openParts(aux: InputFile, log: StatementLog): Promise<Parts> {
  const named: { name: string; line: number }[] = [];
  await eachRecord(aux, { comment: '#' }, (words) => {
    const text = words.text.slice(words.start[0], words.end[words.count - 1]);
    // A name runs to its extension, so that it may hold spaces.
    let name: string[] = [];
    for (const word of text.slice(text.indexOf(':') + 1).split(/\s+/)) {
      name.push(word);
      const extension = /(\.[a-z]+)(\.gz)?$/i.exec(word)?.[1];
      if (!extension) continue;
      log.meet(extension, { file: aux.path, line: words.line }, '.aux');
      named.push({ name: name.join(' ').trim(), line: words.line });
      name = [];
    }
    if (name.join('')) throw words.expected('the name of a Bookshelf file', words.count - 1);
  });
  const parts: Parts = {};
  for (const part of PARTS) {
    const entry = named.find(({ name }) => new RegExp(`\\.${part}(\\.gz)?$`, 'i').test(name));
    if (entry) parts[part] = await aux.sibling(entry.name, entry.line);
  }
  return parts;
}

/** A terminal is a port, unless it takes room in the rows. A node above a row's height is a macro. */
function kindsOf(nodes: Nodes, positions: Placement, rows: readonly Row[]): Uint8Array {
  const rowHeight = rows.reduce((most, row) => Math.max(most, row.height), 0) || Infinity;
  const core = boxAround(rows.map(rowRect));
  return new Uint8Array(nodes.width.length).map((_, node) => {
    if (nodes.status[node] !== Status.Unplaced) {
      const turned = positions.orientation[node] & 4;
      const [left, bottom] = [positions.x[node], positions.y[node]];
      const right = left + (turned ? nodes.height : nodes.width)[node];
      const top = bottom + (turned ? nodes.width : nodes.height)[node];
      const inRows = overlapArea(core, { left, bottom, right, top }) > 0;
      const isPad = nodes.height[node] < rowHeight || positions.status[node] === Status.Overlay;
      if (!inRows || isPad) return CellKind.Port;
    }
    return nodes.height[node] > rowHeight ? CellKind.Macro : CellKind.Standard;
  });
}

/** Movable nodes that all stand on one spot have not been placed. */
function unplaceHeap({ x, y, status }: Placement): void {
  const first = status.indexOf(Status.Placed);
  if (status.lastIndexOf(Status.Placed) <= first) return;
  for (let node = first; node < status.length; node++)
    if (status[node] === Status.Placed && (x[node] !== x[first] || y[node] !== y[first])) return;
  for (let node = first; node < status.length; node++)
    if (status[node] === Status.Placed) status[node] = Status.Unplaced;
}

function inOrder({ x, y, orientation, status }: Placement, nodeOf: Int32Array): Placement {
  const placement = emptyPlacement(nodeOf.length);
  nodeOf.forEach((node, cell) => {
    placement.x[cell] = x[node];
    placement.y[cell] = y[node];
    placement.orientation[cell] = orientation[node];
    placement.status[cell] = status[node];
  });
  return placement;
}

/** Ports come after the other cells. Returns each cell's node, and each node's cell unless those are the same. */
function addCells(
  builder: NetlistBuilder,
  { width, height }: Nodes,
  kinds: Uint8Array,
  weights?: Float64Array,
): { nodeOf: Int32Array; cellOf?: Int32Array } {
  builder.expect({ cells: kinds.length });
  const [nodeOf, cellOf] = [new Int32Array(kinds.length), new Int32Array(kinds.length)];
  let moved = false;
  for (const ports of [false, true]) {
    for (let node = 0; node < kinds.length; node++) {
      if ((kinds[node] === CellKind.Port) !== ports) continue;
      const stated = weights ? weights[node] : NaN;
      const cell = builder.addCell('', {
        kind: kinds[node],
        width: width[node],
        height: height[node],
        weight: Number.isNaN(stated) ? (ports ? 0 : width[node] * height[node]) : stated,
      });
      nodeOf[cell] = node;
      cellOf[node] = cell;
      moved ||= cell !== node;
    }
  }
  return { nodeOf, cellOf: moved ? cellOf : undefined };
}

function floorplanOf(netlist: Netlist, placement: Placement, rows: readonly Row[]): Floorplan {
  const rects = rows.map(rowRect);
  for (let cell = 0; cell < netlist.cellCount; cell++) {
    if (isFixed(placement, cell)) rects.push(cellRect(netlist, placement, cell));
  }
  return { die: boxAround(rects), rows, blockages: [], regions: [], keepsOrientation: true };
}

/** Reads the set that `aux` names. The positions in `overrides` replace those of its .pl file. */
export async function readBookshelf(
  aux: InputFile,
  overrides: readonly InputFile[],
  log: StatementLog,
): Promise<Design> {
  const parts = await openParts(aux, log);
  if (!parts.nodes || !parts.nets) throw aux.error('it must name a .nodes and a .nets file', 1);
  const nodes = await readNodes(parts.nodes, log);
  const rows = parts.scl ? await readRows(parts.scl, log) : [];
  const positions = emptyPlacement(nodes.width.length);
  for (const file of parts.pl ? [parts.pl, ...overrides] : overrides) {
    await readPositions(file, nodes, positions, log);
  }
  const weights = await readWeights(parts.wts, nodes);

  const builder = new NetlistBuilder(aux.name.replace(/\.aux$/i, ''));
  const kinds = kindsOf(nodes, positions, rows);
  const shapes = parts.shapes ? [...(await readShapes(parts.shapes, nodes, positions.status))] : [];
  // Its parts keep the cells out, and the box around them does not.
  const blockages = shapes.flatMap(([node, own]) => {
    if (positions.status[node] === Status.Overlay) return [];
    [kinds[node], positions.status[node]] = [CellKind.Macro, Status.Overlay];
    return own;
  });
  const { nodeOf, cellOf } = addCells(builder, nodes, kinds, weights.ofNode);
  await readNets(parts.nets, nodes, cellOf, weights, builder);
  for (const line of weights.unused.values())
    log.warn('a weight is of no node and no net', { file: parts.wts!.path, line });
  const names = nodes.index.table();
  const netlist = { ...builder.build(), cellNames: cellOf ? pickNames(names, nodeOf) : names };
  if (!parts.scl) return { netlist };
  unplaceHeap(positions);
  const placement = cellOf ? inOrder(positions, nodeOf) : positions;
  return { netlist, placement, floorplan: { ...floorplanOf(netlist, placement, rows), blockages } };
}
