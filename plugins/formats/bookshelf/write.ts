import {
  CellKind,
  eachName,
  emptyPlacement,
  isFixed,
  numberNames,
  ORIENTATION_NAMES,
  packNames,
  Status,
  unpackNames,
  type DesignWith,
  type FileContent,
  type NameTable,
  type Netlist,
  type Placement,
  type Row,
} from 'placeflow';
import { joinLines, UniqueNames } from 'placeflow/kit/io';

import { hasShapes, shapeLines } from './shapes.js';

/** By `Direction` and by `Status`. */
const DIRECTION_LETTERS = ['B', 'I', 'O', 'B'];
const FIXED_MARKS = ['', '', ' /FIXED', ' /FIXED_NI'];

/** The format has no escapes, so what would end a word is written as in a URL. */
function asWords(names: readonly string[], unique: UniqueNames): string[] {
  return names.map((name) => unique.claim(name.replace(/[\s:#]/g, encodeURIComponent)));
}

const [SPACE, HASH, COLON, DELETE] = [32, 35, 58, 127];

/** Whether the names differ and can be written as they are, which spares making strings of them. */
function arePlain(names: NameTable): boolean {
  const { bytes } = names;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code <= SPACE || code > DELETE || code === HASH || code === COLON) return false;
  }
  const numbers = numberNames(names);
  return numbers.at(-1) === numbers.length - 1;
}

export function nodeNames({ cellNames }: Netlist): NameTable {
  return arePlain(cellNames)
    ? cellNames
    : packNames(asWords(unpackNames(cellNames), new UniqueNames()));
}

function* positionLines(names: NameTable, placement: Placement): Iterable<string> {
  yield 'UCLA pl 1.0\n';
  const { x, y, orientation, status } = placement;
  let cell = 0;
  for (const name of eachName(names)) {
    const turn = ORIENTATION_NAMES[orientation[cell]];
    yield `${name}\t${x[cell]}\t${y[cell]}\t: ${turn}${FIXED_MARKS[status[cell]]}`;
    cell++;
  }
}

function* nodeLines(names: string[], netlist: Netlist, placement: Placement): Iterable<string> {
  const marks = names.map((_, cell) => {
    if (placement.status[cell] === Status.Overlay) return '\tterminal_NI';
    return isFixed(placement, cell) || netlist.cellKind[cell] === CellKind.Port ? '\tterminal' : '';
  });
  yield `UCLA nodes 1.0\n\nNumNodes : ${names.length}`;
  yield `NumTerminals : ${marks.filter(Boolean).length}`;
  for (let cell = 0; cell < names.length; cell++) {
    yield `${names[cell]}\t${netlist.cellWidth[cell]}\t${netlist.cellHeight[cell]}${marks[cell]}`;
  }
}

function* netLines(names: string[], netNames: string[], netlist: Netlist): Iterable<string> {
  const { netStart, pinCell, pinDirection, pinX, pinY } = netlist;
  yield `UCLA nets 1.0\n\nNumNets : ${netlist.netCount}\nNumPins : ${netlist.pinCount}`;
  for (let net = 0; net < netlist.netCount; net++) {
    yield `NetDegree : ${netStart[net + 1] - netStart[net]} ${netNames[net]}`;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const direction = DIRECTION_LETTERS[pinDirection[pin]];
      yield `\t${names[pinCell[pin]]} ${direction} : ${pinX[pin]} ${pinY[pin]}`;
    }
  }
}

function* weightLines(names: string[], netNames: string[], netlist: Netlist): Iterable<string> {
  const { cellWeight, cellWidth, cellHeight, netWeight } = netlist;
  yield 'UCLA wts 1.0\n';
  if (cellWeight.some((weight, cell) => weight !== cellWidth[cell] * cellHeight[cell])) {
    for (const [cell, name] of names.entries()) yield `${name}\t${cellWeight[cell]}`;
  }
  for (const [net, name] of netNames.entries()) {
    if (netWeight[net] !== 1) yield `${name}\t${netWeight[net]}`;
  }
}

function* rowLines(rows: readonly Row[]): Iterable<string> {
  yield `UCLA scl 1.0\n\nNumRows : ${rows.length}`;
  for (const row of rows) {
    yield `CoreRow Horizontal\n Coordinate : ${row.y}\n Height : ${row.height}`;
    yield ` Sitewidth : ${row.siteWidth}\n Sitespacing : ${row.siteWidth}`;
    yield ` Siteorient : ${ORIENTATION_NAMES[row.orientation]}\n Sitesymmetry : Y`;
    yield ` SubrowOrigin : ${row.x} NumSites : ${row.siteCount}\nEnd`;
  }
}

/** The .pl file, or with `whole` the set. */
export function writeBookshelf(
  {
    netlist,
    floorplan,
    placement: given = emptyPlacement(netlist.cellCount),
  }: DesignWith<'netlist'>,
  whole: boolean,
): Record<string, FileContent> {
  const design = { netlist, floorplan, placement: given };
  const placement = {
    ...given,
    status: given.status.map((status, cell) => (hasShapes(design, cell) ? Status.Fixed : status)),
  };
  const table = nodeNames(netlist);
  const positions = { 'result.pl': joinLines(positionLines(table, placement)) };
  if (!whole) return positions;
  const names = unpackNames(table);
  // Nodes and nets share the .wts file, so a net with a weight may not be named like a node.
  const weighted = netlist.netWeight.some((weight) => weight !== 1);
  const netNames = asWords(unpackNames(netlist.netNames), new UniqueNames(weighted ? names : []));
  const shapes = shapeLines(names, design);
  const parts = {
    'result.nodes': joinLines(nodeLines(names, netlist, placement)),
    'result.nets': joinLines(netLines(names, netNames, netlist)),
    'result.wts': joinLines(weightLines(names, netNames, netlist)),
    ...positions,
    ...(floorplan && { 'result.scl': joinLines(rowLines(floorplan.rows)) }),
    ...(shapes.length > 0 && { 'result.shapes': joinLines(shapes) }),
  };
  return { 'result.aux': `RowBasedPlacement : ${Object.keys(parts).join(' ')}\n`, ...parts };
}
