import { workerData } from 'node:worker_threads';
import { claim, POSTED, RING_SIZE, State, type SplitBoard } from './split-board.js';

const { module, memories, board } = workerData as SplitBoard;
const splits = memories.map(
  (memory) => new WebAssembly.Instance(module, { env: { memory } }).exports.split as () => void,
);
for (let turn = 0; Atomics.load(board, POSTED) >= 0; turn++) {
  while (Atomics.load(board, POSTED) === turn) Atomics.wait(board, POSTED, turn);
  const place = turn % RING_SIZE;
  if (!claim(board, place)) continue;
  splits[place]();
  Atomics.store(board, place, State.Done);
  Atomics.notify(board, place);
}
