import { InputError, type InputFile, type Netlist, type Reporter } from 'placeflow';
import {
  MAX_UNCONNECTED_CELLS,
  numberedNetlist,
  NumberLines,
  parseMetisGraph,
  type NumberedNets,
} from 'placeflow/kit/io';

/**
 * A METIS graph under this name usually passes for a hypergraph, and gives nonsense. Its lines
 * mirror each other as no hypergraph's do by chance, so that form is tried first.
 */
export async function readHgr(file: InputFile, report: Pick<Reporter, 'warn'>): Promise<Netlist> {
  const lines = await NumberLines.read(file);
  const graph = mayBeGraph(lines) && attempt(parseMetisGraph, lines);
  if (!graph) return numberedNetlist(file, parseHypergraph(lines));
  const at = { file: file.path };
  const hypergraph = attempt(parseHypergraph, lines);
  if (hypergraph && (hypergraph.netWeight.length === 0 || usesEveryVertex(hypergraph))) {
    if (hypergraph.netWeight.length > 0)
      report.warn('read as a hypergraph; if it is a METIS graph, name it .graph', at);
    return numberedNetlist(file, hypergraph);
  }
  report.warn('this is a METIS graph and is read as one; name it .graph', at);
  return numberedNetlist(file, graph);
}

/** A graph's header tells how many numbers follow: one or two for each end of an edge, and up to two for a vertex. */
function mayBeGraph(lines: NumberLines): boolean {
  const [vertices, edges] = lines.values;
  const count = lines.start[lines.rowCount] - lines.start.find((start) => start > 0)!;
  return [2, 4].some((step) => [0, 1, 2].some((lead) => count === step * edges + lead * vertices));
}

function attempt(parse: typeof parseHypergraph, lines: NumberLines): NumberedNets | undefined {
  try {
    return parse(lines);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function usesEveryVertex({ cellWeight, pinCell }: NumberedNets): boolean {
  return new Set(pinCell).size === cellWeight.length;
}

function parseHypergraph(lines: NumberLines): NumberedNets {
  const rows = lines.filledRows();
  const { netCount, vertexCount, form } = parseHeader(lines, rows);
  const lead = form % 10;
  const netWeight = new Float64Array(netCount).fill(1);
  const netStart = new Int32Array(netCount + 1);
  const pinCell = new Int32Array(
    lines.start[rows[netCount] + 1] - lines.start[rows[0] + 1] - lead * netCount,
  );
  let pinCount = 0;
  for (let net = 0; net < netCount; net++) {
    const row = rows[1 + net];
    if (lead) netWeight[net] = lines.weight(row, lines.start[row]);
    for (let at = lines.start[row] + lead, end = lines.start[row + 1]; at < end; at++)
      pinCell[pinCount++] = lines.vertex(row, at, vertexCount);
    netStart[net + 1] = pinCount;
  }
  const cellWeight = new Float64Array(vertexCount).fill(1);
  for (let vertex = 0; form >= 10 && vertex < vertexCount; vertex++) {
    const row = rows[1 + netCount + vertex];
    if (lines.size(row) > 1)
      throw lines.error(`expected the weight of vertex ${vertex + 1}, alone on its line`, row);
    cellWeight[vertex] = lines.weight(row, lines.start[row]);
  }
  return { cellWeight, netWeight, netStart, pinCell };
}

/** The header's counts, once the lines are known to bear them out. */
function parseHeader(
  lines: NumberLines,
  rows: number[],
): { netCount: number; vertexCount: number; form: number } {
  const numbers = rows.length > 0 ? [...lines.numbers(rows[0]).subarray(0, 4)] : [];
  const [netCount, vertexCount, form = 0] = numbers;
  const counts = numbers.every((number) => Number.isInteger(number) && number >= 0);
  if (!counts || numbers.length < 2 || numbers.length > 3 || ![0, 1, 10, 11].includes(form))
    throw lines.error('expected the header: nets, vertices, and 1, 10 or 11 for weights', rows[0]);
  const expected = netCount + (form >= 10 ? vertexCount : 0);
  const found = rows.length - 1;
  if (found !== expected) {
    const promise = `${netCount} nets${form >= 10 ? ` and ${vertexCount} vertex weights` : ''}`;
    const remedy = found < expected ? 'is the file cut short?' : 'correct the header';
    const message = `the header announces ${promise}, but ${found} lines follow; ${remedy}`;
    throw lines.error(message, rows[expected + 1]);
  }
  if (vertexCount > lines.start[lines.rowCount] + MAX_UNCONNECTED_CELLS) {
    const message = `over ${MAX_UNCONNECTED_CELLS} of the ${vertexCount} vertices are in no net; correct the header`;
    throw lines.error(message, rows[0]);
  }
  return { netCount, vertexCount, form };
}
