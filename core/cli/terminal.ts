import { StageError } from '../errors.js';
import { reasonOf } from '../files/system-error.js';

/** Returns a function that waits until all is written, and throws if any was lost. A reader that has gone is no fault. */
export function watchOutput(stream: NodeJS.WritableStream, name: string): () => Promise<void> {
  let fault: unknown;
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fault ??= error;
  });
  return async () => {
    await new Promise((resolve) => stream.write('', () => setImmediate(resolve)));
    if (fault) throw new StageError(`cannot write ${name}: ${reasonOf(fault)}`);
  };
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Rows as aligned columns. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const widths = rows.reduce<number[]>(
    (most, row) => row.map((cell, index) => Math.max(most[index] ?? 0, cell.length)),
    [],
  );
  return rows
    .map((row) =>
      (indent + row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join('  ')).trimEnd(),
    )
    .join('\n');
}

/** Aborts on Ctrl-C, SIGTERM, or a closed terminal. A second Ctrl-C or SIGTERM ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => (controller.signal.aborted ? process.exit(130) : controller.abort()));
  }
  // A closing terminal and its shell each send one.
  process.on('SIGHUP', () => controller.abort());
  return controller.signal;
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()),
  );
}
