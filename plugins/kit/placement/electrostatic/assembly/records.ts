// What the kernels share with the host, which lays these out in ../records.ts: keep the two alike.

/** The state of one placement problem. */
@unmanaged
export class System {
  threads: i32;
  /** For each body the (x, y) at which gradients are taken. Fixed nodes come last, and are in no other array. */
  positions: usize;
  /** Nesterov's major solution, of which `positions` looks ahead, and the preconditioned gradient. */
  majors: usize;
  slopes: usize;
  /** The corners of the range of each centre. */
  lows: usize;
  highs: usize;
  /** The sides of each footprint, in bins. */
  footprints: usize;
  /** One float for each body: its charge over its footprint's area, its charge, and the weight of its pins. */
  densities: usize;
  charges: usize;
  pinWeights: usize;
  /** For each thread and node the wirelength's gradient, as two fixed-point numbers. */
  pulls: usize;
  pullBytes: usize;
  pullScale: f32;
  /** Working memory for each thread. */
  scratch: usize;
  scratchBytes: usize;
  /** The `NetRun`s, and the bytes from one pair of pins' offsets to the next: 0 if all are zero. */
  runs: usize;
  offsetStep: usize;
  /** The length over which wire is smoothed. */
  gamma: f32;
  /** A node's curvature for each unit of weight on its pins. */
  pinCurvature: f32;
  stepLength: f32;
  momentum: f32;
  /** What a unit of wire costs along each axis, at most 1. */
  weightX: f32;
  weightY: f32;
  /** For each body a further term's (x, y) gradient, and its curvature; 0 where there is none. */
  extraGradients: usize;
  extraCurvatures: usize;
}

/** Nets of one degree. Two at a time fill the four lanes as (x, y, x, y). */
@unmanaged
export class NetRun {
  degree: usize;
  /** Their smoothing length, over that of the system. */
  smoothing: f32;
  /** Their weights, up to `end`. */
  weights: usize;
  end: usize;
  /** For each pin of two nets, their nodes' places in `positions`, and their offsets. */
  pinNodes: usize;
  pinOffsets: usize;
}

/** One density field. Each grid has a rim of bins around it, and whole bands of eight rows. */
@unmanaged
export class Field {
  left: f32;
  bottom: f32;
  /** Bins in a unit of length. */
  scaleX: f32;
  scaleY: f32;
  columns: i32;
  rows: i32;
  rowBytes: usize;
  gridBytes: usize;
  /** The weight of the field's energy against the wirelength. */
  lambda: f32;
  /** The step from one row of sites to the next, and the curvature with which rows hold a unit charge. */
  rowPitch: f32;
  rowPull: f32;
  /** The field's curvature along x, over that along y. */
  stiffnessX: f32;
  /** For each thread two fixed-point grids: the charge of cells, and that of fillers. */
  charges: usize;
  /** For each of those grids a byte for each band, which is set while the band may hold charge. */
  marks: usize;
  markBytes: usize;
  /** The share of each bin that is open to cells. */
  capacity: usize;
  /** Holds the density's spectrum, then the potential's, then the potential. */
  potential: usize;
  /** For each frequency its eigenvalue of the second difference along x, in units of that along y. */
  eigenvalues: usize;
  /** The cosine and sine of πk / (2 · columns), for k up to 4 · columns. */
  turns: usize;
}

/** A share of a kernel's work. Its bounds do not depend on the threads, nor then do its sums. */
@unmanaged
export class Task {
  pending: i32;
  kernel: i32;
  field: Field;
  from: i32;
  to: i32;
  sum: f32;
}

/** Tasks that may run at the same time. */
@unmanaged
export class Job {
  system: System;
  tasks: usize;
  count: i32;
}

/** Where the threads meet. It outlasts the systems. */
@unmanaged
export class Board {
  /** The job that they should join, or 0, and a counter that wakes them; negative when all is over. */
  job: usize;
  signal: i32;
  /** The job's tasks that are not yet done. */
  remaining: i32;
  /** The threads, but for the first, that may be reading a job. */
  inside: i32;
}

/** A task fills a cache line, so that threads do not share one. */
export const TASK_BYTES: usize = 64;
/** Bin (0, 0) lies one row and this many bytes into its grid. */
export const RIM_BYTES: usize = 16;
/** The fixed-point charge of a full bin. */
export const FULL_BIN: f32 = 16384;

export function scratchOf(system: System, thread: i32): usize {
  return system.scratch + <usize>thread * system.scratchBytes;
}
