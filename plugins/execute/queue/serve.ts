import type { Job } from 'bullmq';
import type { Transport } from 'placeflow';
import { explained, openRedis } from './connection.js';
import {
  collect,
  KEEP_SECONDS,
  keyOf,
  MOST_DEATHS,
  putAnswer,
  QUEUE_NAME,
  WORKERS_KEY,
  type Ticket,
} from './store.js';

const WATCH_MILLISECONDS = 1000;
/** A caller that has been silent for this many looks is taken to be gone. After a restart of Redis it needs a moment. */
const SILENT_LOOKS = 15;
/** The job of a dead worker goes to another after about this long. */
const LOCK_MILLISECONDS = 6000;
/** How long a sign of life lasts. */
const ALIVE_SECONDS = 3;

export const serve: Transport['serve'] = async (url, handle, concurrency, warn) => {
  const redis = await openRedis(url, warn);
  const { Worker } = await import('bullmq');
  const closing = new AbortController();
  const held = new Set<string>();
  const showLife = async (): Promise<void> => {
    if (redis.status !== 'ready') return;
    const keys = [WORKERS_KEY, ...[...held].map((id) => keyOf('held', id))];
    await Promise.allSettled(keys.map((key) => redis.set(key, 1, 'EX', ALIVE_SECONDS)));
  };
  const beat = setInterval(() => void showLife(), WATCH_MILLISECONDS);
  await showLife();

  /** A try that ends in any way but death is taken off the count again. This is the one bound on deaths, whoever sends the job back. */
  async function take({ id = '', data }: Job<Ticket>): Promise<void> {
    const tries = keyOf('tries', id);
    const count = Number(await redis.get(tries));
    if (count >= MOST_DEATHS) return;
    held.add(id);
    try {
      await showLife();
      await redis.set(tries, count + 1, 'EX', KEEP_SECONDS);
      await work(id, data);
    } finally {
      held.delete(id);
      if (redis.status === 'ready') await redis.set(tries, count, 'EX', KEEP_SECONDS, 'XX');
    }
  }

  async function work(id: string, data: Ticket): Promise<void> {
    // A job that ends with no answer is sent again by its caller, if it still has one.
    const job = (await redis.get(keyOf('wanted', id))) === '1' && (await collect(redis, data));
    if (!job) return;
    const unwanted = new AbortController();
    let silent = 0;
    const look = async (): Promise<void> => {
      const wanted = await redis.get(keyOf('wanted', id));
      silent = wanted === null ? silent + 1 : 0;
      if (wanted === '0' || silent > SILENT_LOOKS) unwanted.abort();
    };
    const watch = setInterval(
      () => void (redis.status === 'ready' && look().catch(() => {})),
      WATCH_MILLISECONDS,
    );
    const tell = (message: Uint8Array): void => {
      if (redis.status === 'ready')
        redis.publish(keyOf('news', id), Buffer.from(message)).catch(() => {});
    };
    try {
      const answer = await handle(job, tell, AbortSignal.any([unwanted.signal, closing.signal]));
      await putAnswer(redis, id, answer).catch(async (error: Error) => {
        warn(explained(error).message);
        await redis.set(keyOf('fault', id), explained(error).message, 'EX', KEEP_SECONDS);
      });
    } finally {
      clearInterval(watch);
    }
  }

  const worker = new Worker<Ticket>(QUEUE_NAME, take, {
    connection: redis,
    concurrency,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: LOCK_MILLISECONDS / 4,
    // BullMQ calls this one internal. Its default would idle a worker for 15 s after each lost connection.
    runRetryDelay: 1000,
  });
  const told = new Set<string>();
  worker.on('error', (error) => {
    // Lost connections and locks mend themselves, and `openRedis` has told of them.
    if (redis.status !== 'ready' || /\block\b|Missing key/i.test(error.message)) return;
    const { message } = explained(error);
    if (!told.has(message)) warn(`cannot take work from the queue: ${message}`);
    told.add(message);
  });
  return {
    async close() {
      const stopped = worker.close(redis.status !== 'ready');
      closing.abort();
      await stopped;
      clearInterval(beat);
      redis.disconnect();
    },
  };
};
