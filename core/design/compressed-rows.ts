/** Row r holds items[start[r]] up to items[start[r + 1]]. */
export interface CompressedRows {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

const places = new Int32Array(256);

/** Lists the indices of `keys` by key, in rising order; negative keys are left out. */
export function groupByKey(keys: ArrayLike<number>, keyCount: number): CompressedRows {
  // A new page that is read before it is written faults twice.
  const start = new Int32Array(keyCount + 1).fill(0);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) start[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const next = start.slice(0, keyCount);
  const items = new Int32Array(start[keyCount]);
  for (let first = 0; first < keys.length; first += places.length)
    scatter(keys, first, Math.min(places.length, keys.length - first), next, items);
  return { start, items };
}

/** In two loops, because a store whose address is still awaited holds up the loads behind it. */
function scatter(
  keys: ArrayLike<number>,
  first: number,
  count: number,
  next: Int32Array,
  items: Int32Array,
): void {
  for (let i = 0; i < count; i++) places[i] = keys[first + i] >= 0 ? next[keys[first + i]]++ : -1;
  for (let i = 0; i < count; i++) if (places[i] >= 0) items[places[i]] = first + i;
}
