// A helper thread, with its own copy of each open timer's circuit and constraints.
import { parentPort } from 'node:worker_threads';
import { openSides } from '../open-sides.js';
import type { Signals } from '../signals.js';
import { isClaimed, takePart } from './batch.js';
import type { Order } from './helpers.js';
import { adoptState } from './shared-state.js';

const sidesOf = new Map<number, readonly Signals[]>();

parentPort!.on('message', (order: Order) => {
  if (order.type === 'open') sidesOf.set(order.timer, openSides(order.design, order.options).sides);
  else if (order.type === 'close') sidesOf.delete(order.timer);
  else if (!isClaimed(order.batch)) {
    const signals = sidesOf.get(order.timer)![order.side];
    adoptState(signals, order.state);
    takePart(signals, order.batch);
  }
});
