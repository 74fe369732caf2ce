import { didYouMean, type InputFile } from 'placeflow';
import { eachRecord, NameIndex, quoted, type Words } from 'placeflow/kit/io';
import { formula, GateNetwork, type Formula } from 'placeflow/kit/logic';

const GATES = [
  'AND',
  'NAND',
  'OR',
  'NOR',
  'XOR',
  'XNOR',
  'NOT',
  'BUFF',
  'DFF',
  'MUX',
  'LUT',
  'VDD',
  'GND',
];
const MOST_LUT_INPUTS = 12;
const SYNONYMS = new Map([
  ['buff', 'buf'],
  ['inv', 'not'],
]);
const INPUT_COUNTS = new Map([
  ['buf', 1],
  ['not', 1],
  ['dff', 1],
  ['dffrse', 1],
  ['mux', 3],
  ['vdd', 0],
  ['gnd', 0],
]);

/** Checks that `( a, b )` starts at word `open` and ends the line. */
function requireList(words: Words, open: number): void {
  if (!words.is(open, '(')) throw words.expected('"("', open);
  const close = words.find(')', open);
  if (close < 0) throw words.expected('")"', words.count);
  if (close + 1 < words.count) throw words.expected('the end of the line', close + 1);
}

function gateOf(type: string, inputs: readonly Formula[]): Formula | undefined {
  if (type === 'vdd' || type === 'gnd') return formula.constant(type === 'vdd');
  return type === 'mux'
    ? formula.choose(inputs[0], inputs[2], inputs[1])
    : formula.gate(type, inputs);
}

/** ABC's `LUT 0x8 ( a, b )`: bit r of the number is the output where the inputs, from the lowest, spell r. */
function lookUpTable(words: Words, inputs: readonly Formula[]): Formula {
  if (!/^0x[\da-f]{1,1024}$/i.test(words.at(3)) || inputs.length > MOST_LUT_INPUTS)
    throw words.expected(`a truth table such as 0x8, of at most ${MOST_LUT_INPUTS} inputs`, 3);
  const table = BigInt(words.at(3));
  const part = (row: number, count: number): Formula => {
    if (count === 0) return formula.constant(((table >> BigInt(row)) & 1n) === 1n);
    const [high, low] = [part(row + 2 ** (count - 1), count - 1), part(row, count - 1)];
    return high === low ? high : formula.choose(inputs[count - 1], high, low);
  };
  return part(0, inputs.length);
}

export async function readBench(file: InputFile): Promise<GateNetwork> {
  const network = new GateNetwork(file.name.replace(/\.bench$/i, ''));
  const names = new NameIndex();
  const signalAt = (words: Words, at: number): number => {
    // Signal 0 is the constant, and every other has a name of the file.
    const signal = names.numberOfWord(words, at) + 1;
    return signal < network.signalNames.length ? signal : network.addSignal(words.at(at));
  };
  const inputsIn = (words: Words, first: number, end = words.count - 1): Formula[] => {
    const inputs: Formula[] = [];
    for (let at = first; at < end; at++) inputs.push(formula.signal(signalAt(words, at)));
    return inputs;
  };
  let lastLine = 1;
  await eachRecord(file, { comment: '#', separators: ',;', punctuation: '()=' }, (words) => {
    lastLine = words.line;
    const at = { file: file.path, line: words.line };
    if (!words.is(1, '=')) {
      const side = words.is(0, 'INPUT') ? 'input' : words.is(0, 'OUTPUT') ? 'output' : undefined;
      if (!side) throw words.expected('INPUT(name), OUTPUT(name) or name = GATE(inputs)', 0);
      requireList(words, 1);
      for (let name = 2; name < words.count - 1; name++)
        network.addPort(words.at(name), signalAt(words, name), side, at);
      return;
    }
    const written = words.word(2, 'a gate');
    if (words.is(2, 'LUT')) {
      requireList(words, 4);
      const inputs = inputsIn(words, 5);
      return network.drive(signalAt(words, 0), lookUpTable(words, inputs), at);
    }
    const lower = written.toLowerCase();
    const type = SYNONYMS.get(lower) ?? lower;
    const output = signalAt(words, 0);
    if (words.count > 3) requireList(words, 3);
    const end = Math.min(words.count - 1, type === 'dffrse' ? 5 : Infinity);
    if (
      end < words.count - 1 &&
      words
        .rest(end)
        .slice(0, -1)
        .some((name) => name !== 'gnd')
    )
      throw words.error('DFFRSE is read only with its other pins on gnd; write BLIF', 2);
    const inputs = inputsIn(words, 4, end);
    const wanted = INPUT_COUNTS.get(type);
    if (wanted === undefined ? inputs.length === 0 : inputs.length !== wanted) {
      throw words.error(
        `${written} takes ${wanted ?? '1 or more'} inputs, not ${inputs.length}`,
        2,
      );
    }
    if (type === 'dff' || type === 'dffrse')
      return network.addRegister({ kind: 'flip-flop', output, data: inputs[0], initial: 2 }, at);
    const gate = gateOf(type, inputs);
    if (gate === undefined)
      throw words.error(`there is no gate ${quoted(written)}${didYouMean(written, GATES)}`, 2);
    network.drive(output, gate, at);
  });
  network.refuseIfCutShort({ file: file.path, line: lastLine });
  return network;
}
