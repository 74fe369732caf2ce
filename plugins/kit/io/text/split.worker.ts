import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { NAMES_AT_ONCE, NameSet } from '../../../../core/design/name-set.js';
import {
  claim,
  POSTED,
  RING_SIZE,
  State,
  type LookUps,
  type SplitArrays,
  type SplitBoard,
} from './split-board.js';

const batch = { words: new Int32Array(NAMES_AT_ONCE), hashes: new Int32Array(NAMES_AT_ONCE) };

function lookUp(split: SplitArrays, names: NameSet, wanted: Uint8Array): void {
  const { codes, starts, ends, hashes, leads, numbers } = split;
  const [wordCount] = split.wordCount;
  numbers.fill(-1, 0, wordCount);
  for (let next = 0; next < wordCount;) {
    let count = 0;
    for (; next < wordCount && count < NAMES_AT_ONCE; next++) {
      if (wanted[leads[next]] === 0 || hashes[next] === 0) continue;
      batch.words[count] = next;
      batch.hashes[count++] = hashes[next];
    }
    names.prefetch(batch.hashes, count);
    for (let at = 0; at < count; at++) {
      const word = batch.words[at];
      numbers[word] = names.find(codes, starts[word], ends[word], hashes[word]);
    }
  }
}

const { module, ring, board, port } = workerData as SplitBoard;
const splits = ring.map(
  ({ memory }) => new WebAssembly.Instance(module, { env: { memory } }).exports.split as () => void,
);
let sent: LookUps | undefined;
let names: NameSet | undefined;
for (let turn = 0; Atomics.load(board, POSTED) >= 0; turn++) {
  while (Atomics.load(board, POSTED) === turn) Atomics.wait(board, POSTED, turn);
  const place = turn % RING_SIZE;
  if (!claim(board, place)) continue;
  splits[place]();
  sent ??= receiveMessageOnPort(port)?.message as LookUps | undefined;
  if (sent) lookUp(ring[place], (names ??= NameSet.of(sent.names)), sent.leads);
  Atomics.store(board, place, sent ? State.LookedUp : State.Done);
  Atomics.notify(board, place);
}
