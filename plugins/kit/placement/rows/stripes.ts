// A large design is legalized and refined in horizontal stripes, which threads take side by side.
// The stripes depend on the design alone, and so does the result.
import type { Placement, StageContext } from 'placeflow/core';

/** The threads of a stage whose plugin has `rowTasks`. */
export type RowThreads = Pick<StageContext, 'threads' | 'parallel'>;

/** Where some cells stand, entry by entry. */
export interface Stands extends Pick<Placement, 'x' | 'y' | 'orientation'> {
  readonly cells: Int32Array;
}

export function writeStands(stands: Stands, { x, y, orientation }: Placement): void {
  const { cells } = stands;
  for (let index = 0; index < cells.length; index++) {
    x[cells[index]] = stands.x[index];
    y[cells[index]] = stands.y[index];
    orientation[cells[index]] = stands.orientation[index];
  }
}

/** The values at those indices, in a new array of the same type. */
export function gathered<Values extends Float64Array | Int32Array | Uint8Array>(
  values: Values,
  indices: Int32Array,
): Values {
  const own = new (values.constructor as new (length: number) => Values)(indices.length);
  for (let at = 0; at < indices.length; at++) own[at] = values[indices[at]];
  return own;
}

/**
 * Cuts a run of bands into at most `count` stripes of about equal load. Returns the first band of
 * each, and then the number of bands. `staggered` stripes have their borders midway between those.
 */
export function stripeBorders(
  loadOfBand: Int32Array | Float64Array,
  count: number,
  staggered = false,
): number[] {
  let total = 0;
  for (const load of loadOfBand) total += load;
  const borders = [0];
  let [passed, due] = [0, staggered && count > 1 ? 0.5 : 1];
  loadOfBand.forEach((load, band) => {
    const reached = (count * (passed + load / 2)) / total;
    if (reached >= due && due < count && passed > 0 && load > 0) {
      borders.push(band);
      while (due <= reached) due++;
    }
    passed += load;
  });
  return [...borders, loadOfBand.length];
}

/** A copy whose typed arrays other threads can be handed at no cost. */
export function onSharedMemory<T>(value: T): T {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof SharedArrayBuffer) return value;
    const bytes = new Uint8Array(new SharedArrayBuffer(value.byteLength));
    bytes.set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return new (value.constructor as new (buffer: ArrayBufferLike) => T)(bytes.buffer);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const parts = Object.entries(value).map(([key, part]) => [key, onSharedMemory<unknown>(part)]);
  return Object.fromEntries(parts) as T;
}
