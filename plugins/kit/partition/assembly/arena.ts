// All memory is one stack. A function reserves its results first, and releases its scratch space.

/** Arena supplies this, and throws. */
declare function outOfMemory(): void;

let top: usize = (__heap_base + 15) & ~15;

/** The top of the stack, for `release`. */
export function mark(): usize {
  return top;
}

/** Frees all that was reserved since the mark. */
export function release(mark: usize): void {
  top = mark;
}

/** Memory that holds whatever it held before. */
export function reserve(count: i32, bytesEach: i32): usize {
  const start = top;
  const end = (u64(start) + u64(count) * u64(bytesEach) + 15) & ~15;
  const missing = i32(end >>> 16) + 1 - memory.size();
  if (missing > 0) grow(missing);
  top = usize(end);
  return start;
}

/** By a quarter at least, where that fits: pages cost nothing until they are written. */
function grow(pages: i32): void {
  if (memory.grow(max(pages, memory.size() >> 2)) < 0 && memory.grow(pages) < 0) outOfMemory();
}

/** A typed array with no header and no checks. */
@unmanaged
export class Row<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + (usize(index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + (usize(index) << alignof<T>()), value);
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }

  /** False for a row that the caller left out, by passing 0. */
  @inline
  get isGiven(): bool {
    return changetype<usize>(this) !== 0;
  }

  copyFrom(source: Row<T>, length: i32): Row<T> {
    memory.copy(changetype<usize>(this), changetype<usize>(source), usize(length) * sizeof<T>());
    return this;
  }
}

export type Bytes = Row<u8>;
export type Ints = Row<i32>;
export type Reals = Row<f64>;

export function none<T>(): Row<T> {
  return changetype<Row<T>>(0);
}

export function blank<T>(length: i32): Row<T> {
  return changetype<Row<T>>(reserve(length, i32(sizeof<T>())));
}

export function zeros<T>(length: i32): Row<T> {
  const row = blank<T>(length);
  memory.fill(changetype<usize>(row), 0, usize(length) * sizeof<T>());
  return row;
}

export function minusOnes(length: i32): Ints {
  const row = blank<i32>(length);
  memory.fill(changetype<usize>(row), 0xff, length << 2);
  return row;
}

/** The source may be memory that was just released: rows then move down, lowest first. */
export function copyOf<T>(source: Row<T>, length: i32): Row<T> {
  return blank<T>(length).copyFrom(source, length);
}

export function identity(length: i32): Ints {
  const row = blank<i32>(length);
  for (let i = 0; i < length; i++) row[i] = i;
  return row;
}
