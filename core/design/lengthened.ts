/** A longer copy, for a typed array that serves as a list. Room that is never written takes no memory. */
export function lengthened<T extends Uint8Array | Int32Array | Float64Array>(
  list: T,
  length = 4 * list.length,
): T {
  const longer = new (list.constructor as new (length: number) => T)(length);
  longer.set(list);
  return longer;
}
