import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { InputError, StageError } from '../../errors.js';
import type { RunEnd, RunEvent } from '../../events/events.js';
import { piecesOf } from '../../files/large-bytes.js';
import { reasonOf } from '../../files/system-error.js';
import { KEPT_FOLDER } from '../../plugin/module.js';
import { SNAPSHOTS } from '../../store/snapshot.js';
import { lockFolder, UNFINISHED } from './folder-lock.js';
import { PROVENANCE_FILE, RESOLVED_FLOW } from './provenance.js';

/** Of the run folder and its events. Version 1 differs only in that its snapshots have no arrays in short form. */
export const RUN_VERSION = 2;
export const EVENTS_FILE = 'events.ndjson';
export const REPORT_FILE = 'report.html';
const OWN_FILES = [
  EVENTS_FILE,
  RESOLVED_FLOW,
  PROVENANCE_FILE,
  KEPT_FOLDER,
  REPORT_FILE,
  SNAPSHOTS,
];
/** What `publish` and `writeAtomically` leave behind when they are killed. */
const HALF_WRITTEN = /^\.(writing-\w{6}|[\da-f-]{36}\.tmp)$/;

/** The events of a run folder. A last line that a killed run left unfinished is ignored. */
export function readEvents(folder: string): RunEvent[] {
  const lines = readFileSync(join(folder, EVENTS_FILE), 'utf8').split('\n').slice(0, -1);
  const events = lines.map((line) => JSON.parse(line) as RunEvent);
  const version = events.find((event) => event.type === 'run.start')?.version ?? RUN_VERSION;
  if (version > RUN_VERSION) throw new Error(`they have version ${version}; upgrade Placeflow`);
  return events;
}

function endOfRunIn(folder: string): RunEnd | undefined {
  try {
    return readEvents(folder).find((event) => event.type === 'run.end');
  } catch {
    return undefined;
  }
}

/** Moves files that are in the way to a new folder under `earlier/`. No result is ever deleted. */
function setAside(folder: string, names: readonly string[]): void {
  const present = [...new Set(names.map((name) => basename(name)))].filter((name) =>
    existsSync(join(folder, name)),
  );
  if (present.length === 0) return;
  const earlier = join(folder, 'earlier');
  mkdirSync(earlier, { recursive: true });
  let number = readdirSync(earlier).length + 1;
  while (existsSync(join(earlier, String(number)))) number++;
  mkdirSync(join(earlier, String(number)));
  for (const name of present) renameSync(join(folder, name), join(earlier, String(number), name));
}

/** Refuses to go on where a file of one of these names in the folder is an input. */
function protectInputs(folder: string, names: readonly string[], inputs: readonly string[]): void {
  if (!existsSync(folder)) return;
  const home = realpathSync(folder);
  const input = inputs
    .filter(existsSync)
    .find((path) =>
      [realpathSync(path), join(realpathSync(dirname(path)), basename(path))].some(
        (real) => real === home || (dirname(real) === home && names.includes(basename(real))),
      ),
    );
  if (input)
    throw new InputError('the results would replace this input; choose another --out', {
      file: input,
    });
}

/** Lets `fill` write files in a hidden folder, and moves them into `folder` only once all are whole. */
export async function publish(
  folder: string,
  inputs: readonly string[],
  fill: (staging: string) => Promise<void>,
): Promise<string[]> {
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    staging = mkdtempSync(join(folder, '.writing-'));
    await fill(staging);
    const names = readdirSync(staging).sort();
    protectInputs(folder, names, inputs);
    setAside(folder, names);
    for (const name of names) renameSync(join(staging, name), join(folder, name));
    return names;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall
      ? new StageError(`cannot write to ${folder}: ${reasonOf(error)}`)
      : error;
  } finally {
    if (staging) rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * Where a run writes. If the folder already holds a finished run, the new one works in
 * `unfinished/` and takes its place only when it is done, so that no fault harms the old one.
 */
export class RunFolder {
  path: string;
  /** Why the event log is incomplete, if it is. */
  logFault?: string;
  private readonly log: number;
  private lock?: Disposable;
  private readonly snapshots = new Set<string>();

  constructor(
    private readonly home: string,
    inputs: readonly string[],
  ) {
    try {
      mkdirSync(home, { recursive: true });
      this.lock = lockFolder(home);
      // A run that repeats this folder reads its copies, which must stay until it is done.
      const repeats = inputs.some((input) =>
        resolve(input).startsWith(resolve(home, KEPT_FOLDER) + sep),
      );
      this.path = repeats || endOfRunIn(home)?.status === 'done' ? join(home, UNFINISHED) : home;
      for (const folder of [home, this.path])
        protectInputs(folder, this.earlierFiles(folder), inputs);
      mkdirSync(this.path, { recursive: true });
      for (const name of readdirSync(this.path).filter((name) => HALF_WRITTEN.test(name)))
        rmSync(join(this.path, name), { recursive: true });
      setAside(this.path, this.earlierFiles(this.path));
      this.log = openSync(join(this.path, EVENTS_FILE), 'ax');
    } catch (error) {
      this.release();
      if (error instanceof InputError) throw error;
      throw new InputError(
        `cannot write the run folder: ${reasonOf(error)}; choose another --out`,
        { file: home },
      );
    }
  }

  /** Lets other runs into the folder again. */
  release(): void {
    this.lock?.[Symbol.dispose]();
  }

  append(event: RunEvent): void {
    try {
      if (!this.logFault) writeFileSync(this.log, `${JSON.stringify(event)}\n`);
    } catch (error) {
      this.logFault = `cannot write ${join(this.path, EVENTS_FILE)}: ${reasonOf(error)}`;
    }
    if (event.type === 'run.end') closeSync(this.log);
  }

  /** Returns the file's name in the folder, or nothing if it could not be kept. */
  addSnapshot(name: string, bytes: Uint8Array): string | undefined {
    const file = `${SNAPSHOTS}/${name}.cbor`;
    if (this.snapshots.has(file)) return file;
    try {
      mkdirSync(join(this.path, SNAPSHOTS), { recursive: true });
      for (const piece of piecesOf(bytes)) appendFileSync(join(this.path, file), piece);
      this.snapshots.add(file);
      return file;
    } catch {
      // On a full disk the results need the room more.
      if (existsSync(join(this.path, file))) rmSync(join(this.path, file));
      return undefined;
    }
  }

  /** Takes the place of the earlier run, whose files go to `earlier/`. */
  promote(results: readonly string[], inputs: readonly string[]): void {
    if (this.path === this.home) return;
    // The event log comes last: it is what marks a folder as a run.
    const names = [...results, ...OWN_FILES.toReversed()].filter((name) =>
      existsSync(join(this.path, name)),
    );
    const displaced = [...this.earlierFiles(this.home), ...names];
    protectInputs(this.home, displaced, inputs);
    try {
      setAside(this.home, displaced);
    } catch (error) {
      throw new StageError(
        `cannot write to ${this.home}: ${reasonOf(error)}; the new results stay in ${this.path}`,
      );
    }
    for (const name of new Set(names)) renameSync(join(this.path, name), join(this.home, name));
    if (readdirSync(this.path).length === 0) rmdirSync(this.path);
    this.path = this.home;
  }

  private earlierFiles(folder: string): string[] {
    return [...OWN_FILES, ...(endOfRunIn(folder)?.files ?? [])];
  }
}
