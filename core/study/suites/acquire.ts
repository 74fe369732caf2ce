// Bringing a suite's files into the data folder: from a folder or an archive, or from where they are published.

import { basename } from 'node:path';
import { InputError, StageError } from '../../errors.js';
import { messageOf, reasonOf } from '../../files/system-error.js';
import { entriesOf } from './archive.js';
import { unzipped, type Blocks, type DataFolder } from './data-folder.js';
import type { Suite, SuiteFile } from './manifest.js';

/** How long a server may stay silent. */
const PATIENCE_MS = 60_000;

/** The files of these suites that the folder lacks, or holds with another content. */
export async function wantedFiles(
  suites: readonly Suite[],
  data: DataFolder,
): Promise<SuiteFile[]> {
  const wanted = new Map<string, SuiteFile>();
  for (const file of suites.flatMap(({ files }) => [...files.values()]))
    if ((await data.check(file)) !== 'good') wanted.set(file.path, file);
  return [...wanted.values()];
}

export interface Imported {
  readonly found: readonly SuiteFile[];
  /** Entries that have the name of a file which is still wanted, but another content. */
  readonly differing: readonly string[];
}

/** Finds wanted files by their content, whatever their names and wherever they lie in the source. */
export async function importFiles(
  source: string,
  files: readonly SuiteFile[],
  data: DataFolder,
): Promise<Imported> {
  let wanted = files;
  const found: SuiteFile[] = [];
  const others: string[] = [];
  const namesake = (name: string): SuiteFile[] =>
    wanted.filter(({ path }) => basename(path) === basename(name).replace(/\.gz$/i, ''));
  try {
    for await (const entry of entriesOf(source)) {
      // The size of a gzipped file tells nothing of its content.
      const fitting = /\.gz$/i.test(entry.name)
        ? wanted
        : wanted.filter(({ bytes }) => bytes === entry.size);
      const received =
        fitting.length > 0
          ? await data.receive(await entry.open(), fitting).catch(unlessDamaged)
          : [];
      if (received.length === 0 && namesake(entry.name).length > 0) others.push(entry.name);
      found.push(...received);
      wanted = wanted.filter((file) => !received.includes(file));
    }
  } catch (error) {
    if (error instanceof StageError) throw error;
    throw new InputError(`cannot import from it: ${reasonOf(error)}`, { file: source });
  }
  return { found, differing: others.filter((name) => namesake(name).length > 0) };
}

/** One damaged gzip file in a folder is no reason to give up the rest. */
function unlessDamaged(error: unknown): never[] {
  if ((error as NodeJS.ErrnoException).code?.startsWith('Z_')) return [];
  throw error;
}

export async function download(file: SuiteFile, url: string, data: DataFolder): Promise<void> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(new Error('the server stays silent')), PATIENCE_MS);
  async function* watched(body: Blocks): Blocks {
    let bytes = 0;
    for await (const block of body) {
      timer.refresh();
      // Gzip data can go on for ever and yet unpack to nothing.
      if ((bytes += block.length) > 2 * file.bytes + 2 ** 16)
        throw new Error('it is longer than the manifest says');
      yield block;
    }
  }
  try {
    const response = await fetch(url, { signal: silence.signal });
    if (!response.ok || !response.body) throw new Error(`the server answers ${response.status}`);
    const received = await data.receive(unzipped(watched(response.body)), [file]);
    if (received.length === 0)
      throw new Error('its checksum differs from the manifest, so it is not kept');
  } catch (error) {
    throw new StageError(
      `cannot download ${file.path} from ${url}: ${messageOf((error as Error).cause ?? error)}`,
    );
  } finally {
    clearTimeout(timer);
    silence.abort();
  }
}
