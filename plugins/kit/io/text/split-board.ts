// What a reader shares with the thread that splits text for it: a ring of texts, and the state of each.

import type { MessagePort } from 'node:worker_threads';
import type { SharedNames } from '../../../../core/design/name-set.js';

export const RING_SIZE = 8;
/** After the states stands the number of texts that have been posted, or -1 once no more will come. */
export const POSTED = RING_SIZE;
/** `LookedUp` is done too, with the words' numbers among the names that the thread was sent. */
export const State = { Done: 0, Waiting: 1, Taken: 2, LookedUp: 3 } as const;

/** As in a `SplitText`. */
export interface SplitArrays {
  readonly memory: WebAssembly.Memory;
  readonly codes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly hashes: Int32Array;
  readonly leads: Uint8Array;
  readonly numbers: Int32Array;
  /** In its first entry. */
  readonly wordCount: Int32Array;
}

export interface SplitBoard {
  readonly module: WebAssembly.Module;
  readonly ring: readonly SplitArrays[];
  readonly board: Int32Array;
  /** It may bring one `LookUps`. */
  readonly port: MessagePort;
}

/** Names in which to look up each word whose lead is marked. */
export interface LookUps {
  readonly names: SharedNames;
  readonly leads: Uint8Array;
}

/** Whether this thread is the one to split the text at a place in the ring. */
export function claim(board: Int32Array, place: number): boolean {
  return Atomics.compareExchange(board, place, State.Waiting, State.Taken) === State.Waiting;
}
