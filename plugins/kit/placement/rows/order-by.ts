import { groupByKey } from 'placeflow/core';

/** A bucket with more entries than this is not sorted by insertion. */
const SMALL_BUCKET = 24;

/** The indices of finite keys in rising order; equal keys keep theirs. It takes linear time if they are evenly spread. */
export function orderBy(keys: Float64Array): Int32Array {
  const { length } = keys;
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < length; at++) {
    if (keys[at] < least) least = keys[at];
    if (keys[at] > most) most = keys[at];
  }
  const scale = length / (most - least || 1);
  const buckets = new Int32Array(length);
  for (let at = 0; at < length; at++) buckets[at] = (keys[at] - least) * scale;
  const { start, items } = groupByKey(buckets, length + 1);
  for (let bucket = 0; bucket <= length; bucket++) {
    const first = start[bucket];
    const end = start[bucket + 1];
    if (end - first > SMALL_BUCKET) items.subarray(first, end).sort((a, b) => keys[a] - keys[b]);
    else
      for (let next = first + 1; next < end; next++) {
        const index = items[next];
        let at = next;
        for (; at > first && keys[items[at - 1]] > keys[index]; at--) items[at] = items[at - 1];
        items[at] = index;
      }
  }
  return items;
}
