import { Direction, type InputFile, type NetlistBuilder } from 'placeflow';
import { eachCountedRecord, quoted, type Words } from 'placeflow/kit/io';
import { nodeOf, type Nodes } from './nodes.js';

export interface Weights {
  /** NaN where the file states none, and absent if it weighs no node. */
  readonly ofNode?: Float64Array;
  readonly ofNet: Map<string, number>;
  /** The line of each of those, until its net is found. */
  readonly unused: Map<string, number>;
}

/** A .wts file may weigh nodes, nets or both. */
export async function readWeights(file: InputFile | undefined, nodes: Nodes): Promise<Weights> {
  let ofNode: Float64Array | undefined;
  const ofNet = new Map<string, number>();
  const unused = new Map<string, number>();
  if (!file) return { ofNode, ofNet, unused };
  await eachCountedRecord(file, {}, (words) => {
    const weight = words.number(1, 'a weight');
    if (weight < 0) throw words.error(`${quoted(words.at(0))} has a negative weight`, 1);
    const node = nodes.index.find(words, 0);
    if (node >= 0) (ofNode ??= new Float64Array(nodes.index.count).fill(NaN))[node] = weight;
    else {
      ofNet.set(words.at(0), weight);
      unused.set(words.at(0), words.line);
    }
  });
  // A file that gives every movable node one weight is only there to complete the set.
  const counts = (weight: number, node: number): boolean =>
    !Number.isNaN(weight) && !nodes.status[node];
  const first = ofNode?.find(counts);
  const differ = ofNode?.some((weight, node) => counts(weight, node) && weight !== first);
  return { ofNode: differ ? ofNode : undefined, ofNet, unused };
}

/** By the code of its letter, in either case. */
const DIRECTIONS = new Int8Array(128).fill(-1);
const { Input: I, Output: O, Unknown } = Direction;
for (const [letter, direction] of Object.entries({ I, O, B: Unknown, U: Unknown }))
  DIRECTIONS[letter.charCodeAt(0)] = DIRECTIONS[letter.toLowerCase().charCodeAt(0)] = direction;

/** An offset counts from the node's centre, in units or, as `%25`, in hundredths of its size. */
function offsetAt(words: Words, index: number, sizes: Float64Array, node: number): number {
  if (!words.startsWith(index, '%')) return words.number(index, 'the offset of the pin');
  words.start[index]++;
  return (words.number(index, 'a percentage') * sizes[node]) / 100;
}

/** The count that the file's head states, if it does. */
function statedCount({ head }: InputFile, key: string): number | undefined {
  return Number(new RegExp(`${key}[ \\t:]+(\\d+)`, 'i').exec(head)?.[1]) || undefined;
}

/** `cellOf` is absent where each node is the cell of its own number. */
export async function readNets(
  file: InputFile,
  nodes: Nodes,
  cellOf: Int32Array | undefined,
  weights: Weights,
  builder: NetlistBuilder,
): Promise<void> {
  const counts = { NumNets: 0, NumPins: 0 };
  builder.expect({ nets: statedCount(file, 'NumNets'), pins: statedCount(file, 'NumPins') });
  let net = -1;
  let netLine = 0;
  let pinsLeft = 0;
  const closeNet = (): void => {
    if (pinsLeft > 0) throw file.error(`the net lacks ${pinsLeft} of its stated pins`, netLine);
  };
  await eachCountedRecord(file, counts, (words) => {
    if (words.is(0, 'NETDEGREE')) {
      closeNet();
      pinsLeft = words.integer(1, 'the number of pins');
      netLine = words.line;
      const name = words.at(2) || `net${builder.netCount}`;
      net = builder.addNet(name, weights.ofNet.size ? { weight: weights.ofNet.get(name) } : {});
      if (weights.unused.size > 0) weights.unused.delete(name);
      counts.NumNets++;
      return;
    }
    if (pinsLeft-- === 0) throw words.expected('NetDegree, as the last net has all its pins', 0);
    const node = nodeOf(nodes, words);
    const direction = DIRECTIONS[words.sign(1)];
    const offset = direction < 0 ? 1 : 2;
    const centred = words.count <= offset;
    builder.addPin(net, cellOf ? cellOf[node] : node, {
      direction: direction < 0 ? Direction.Unknown : direction,
      x: centred ? 0 : offsetAt(words, offset, nodes.width, node),
      y: centred ? 0 : offsetAt(words, offset + 1, nodes.height, node),
    });
    counts.NumPins++;
  });
  closeNet();
}
