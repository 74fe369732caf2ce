// What a reader shares with the thread that splits text for it: a ring of texts, and the state of each.

export const RING_SIZE = 8;
/** After the states stands the number of texts that have been posted, or -1 once no more will come. */
export const POSTED = RING_SIZE;
export const State = { Done: 0, Waiting: 1, Taken: 2 } as const;

export interface SplitBoard {
  readonly module: WebAssembly.Module;
  readonly memories: readonly WebAssembly.Memory[];
  readonly board: Int32Array;
}

/** Whether this thread is the one to split the text at a place in the ring. */
export function claim(board: Int32Array, place: number): boolean {
  return Atomics.compareExchange(board, place, State.Waiting, State.Taken) === State.Waiting;
}
