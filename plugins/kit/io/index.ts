// placeflow/kit/io. What is exported here is kept in every later release.

export { placeByCommand } from './command/command-placement.js';
export { commandOptions, runCommand } from './command/command.js';
export { parseMetisGraph } from './graph-files/metis-graph.js';
export { leadingLines, NumberLines, readCellNumbers } from './graph-files/number-lines.js';
export {
  MAX_UNCONNECTED_CELLS,
  numberedNetlist,
  soleFile,
  type NumberedNets,
} from './graph-files/numbered-netlist.js';
export { wholeWeights } from './graph-files/whole-weights.js';
export { eachCountedRecord } from './text/counted-records.js';
export { NameIndex, UniqueNames } from './text/name-index.js';
export { joinLines } from './text/pieces.js';
export { eachRecord, Scanner } from './text/scanner.js';
export {
  StatementLog,
  type Fate,
  type StatementRule,
  type StatementTable,
} from './text/statements.js';
export type { Syntax } from './text/syntax.js';
export { fitsWildcard } from './text/wildcard.js';
export { parseDecimal, quoted, type Words } from './text/words.js';
