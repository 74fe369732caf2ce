// Shares jobs among threads. Each starts on its own stretch of a job's tasks, so that it meets the
// same data every time, and then takes what the others have left. None waits for another to join.
//
// The kernels' hot loops test at their end, and no task is empty: V8 moves constants and invariants
// out of a loop only if its body is sure to run.
import { gatherField, scatterCharge } from './density';
import { findFootprints } from './footprints';
import { analyseBands, solveColumns, synthesiseBands } from './poisson';
import { Board, Job, scratchOf, System, Task, TASK_BYTES } from './records';
import { findSlopes, stepBodies } from './step';
import { pullNets } from './wirelength';

enum Kernel {
  MoveCells,
  MoveFillers,
  PullNets,
  Analyse,
  Solve,
  Synthesise,
  Gather,
}

/** About a tenth of a millisecond: longer than the gap between two jobs, and a small loss on a busy host. */
const SPINS = 300_000;

function runTask(system: System, task: Task, thread: i32): void {
  const kernel = task.kernel;
  const scratch = scratchOf(system, thread);
  if (kernel === Kernel.PullNets) task.sum = pullNets(system, task, thread);
  else if (kernel === Kernel.Analyse) task.sum = analyseBands(system, task, scratch);
  else if (kernel === Kernel.Solve) solveColumns(task, scratch);
  else if (kernel === Kernel.Synthesise) synthesiseBands(task, scratch);
  else if (kernel === Kernel.Gather) {
    findFootprints(system, task, scratch);
    gatherField(task, scratch);
    task.sum = findSlopes(system, task, scratch);
  } else {
    task.sum = stepBodies(system, task);
    findFootprints(system, task, scratch);
    scatterCharge(system, task, scratch, 2 * thread + (kernel === Kernel.MoveFillers ? 1 : 0));
  }
}

function help(board: usize, job: Job, thread: i32): void {
  const system = job.system;
  const remaining = board + offsetof<Board>('remaining');
  const first = (job.count * thread) / system.threads;
  const end = (job.count * (thread + 1)) / system.threads;
  for (let turn = 0; turn < job.count; turn++) {
    // Another's stretch is taken from its far end, so that each keeps most of its own.
    const index = first + turn < end ? first + turn : (job.count + end - 1 - turn) % job.count;
    const task = job.tasks + <usize>index * TASK_BYTES;
    if (atomic.load<i32>(task) === 0 || atomic.xchg<i32>(task, 0) === 0) continue;
    runTask(system, changetype<Task>(task), thread);
    if (atomic.sub<i32>(remaining, 1) === 1 && thread > 0) atomic.notify(remaining, 1);
  }
}

function awaitChange(address: usize, value: i32): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== value) return;
  atomic.wait<i32>(address, value, -1);
}

function awaitZero(address: usize): void {
  for (let left = atomic.load<i32>(address); left > 0; left = atomic.load<i32>(address)) {
    awaitChange(address, left);
  }
}

/** Runs a job as thread 0, and returns when every task is done. */
export function runJob(board: usize, job: Job): void {
  const remaining = board + offsetof<Board>('remaining');
  const signal = board + offsetof<Board>('signal');
  atomic.store<i32>(remaining, job.count);
  for (let task = 0; task < job.count; task++)
    atomic.store<i32>(job.tasks + <usize>task * TASK_BYTES, 1);
  if (job.system.threads > 1) {
    atomic.store<usize>(board + offsetof<Board>('job'), changetype<usize>(job));
    atomic.add<i32>(signal, 1);
    atomic.notify(signal, -1);
  }
  help(board, job, 0);
  awaitZero(remaining);
}

/** Waits for a signal after `seen` and helps with its job. Returns that signal. */
export function serve(board: usize, thread: i32, seen: i32): i32 {
  const signal = board + offsetof<Board>('signal');
  const inside = board + offsetof<Board>('inside');
  const posted = board + offsetof<Board>('job');
  awaitChange(signal, seen);
  const latest = atomic.load<i32>(signal);
  atomic.add<i32>(inside, 1);
  const job = atomic.load<usize>(posted);
  if (job !== 0 && thread < changetype<Job>(job).system.threads)
    help(board, changetype<Job>(job), thread);
  atomic.sub<i32>(inside, 1);
  if (atomic.load<usize>(posted) === 0) atomic.notify(inside, 1);
  return latest;
}

/** Returns when no thread reads a job any more, so that its memory may be used again. */
export function withdraw(board: usize): void {
  atomic.store<usize>(board + offsetof<Board>('job'), 0);
  awaitZero(board + offsetof<Board>('inside'));
}

/** Ends the other threads. */
export function stop(board: usize): void {
  const signal = board + offsetof<Board>('signal');
  atomic.store<i32>(signal, -1);
  atomic.notify(signal, -1);
}
