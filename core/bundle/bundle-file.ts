import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { pack } from 'tar-stream';
import { InputError, StageError } from '../errors.js';
import { hashFile } from '../files/hash-file.js';
import { reasonOf } from '../files/system-error.js';
import { validate } from '../files/validate.js';
import type { KeptFiles } from '../flow/kept-files.js';
import { LIMITS } from '../limits.js';
import { KEPT_FOLDER } from '../plugin/module.js';
import { hashOf } from '../store/packing.js';
import { entriesOf, type Entry } from '../study/suites/archive.js';
import type { Blocks } from '../study/suites/data-folder.js';
import { staysInside } from '../study/suites/manifest.js';
import {
  BUNDLE_VERSION,
  FLOW_FILE,
  MANIFEST_FILE,
  MANIFEST_SCHEMA,
  type Manifest,
} from './manifest.js';

/** The same run gives the same bytes: the archive has no time and no owner. */
export async function writeBundle(
  path: string,
  { flow, inputs, texts }: KeptFiles,
  facts: Omit<Manifest, 'version' | 'files'>,
): Promise<Manifest> {
  const written = new Map([[FLOW_FILE, flow], ...texts]);
  const files: Record<string, Manifest['files'][string]> = {};
  for (const [name, text] of written)
    files[name] = { sha256: hashOf(text), bytes: Buffer.byteLength(text) };
  for (const [name, source] of inputs)
    files[name] = { sha256: await hashFile(source), bytes: (await stat(source)).size };
  const manifest = { version: BUNDLE_VERSION, ...facts, files };

  const archive = pack();
  const mtime = new Date(0);
  const fill = async (): Promise<void> => {
    for (const [name, text] of [[MANIFEST_FILE, JSON.stringify(manifest, null, 2)], ...written])
      archive.entry({ name, mtime }, text);
    for (const [name, source] of inputs)
      await pipeline(
        createReadStream(source),
        archive.entry({ name, mtime, size: files[name].bytes }),
      );
    archive.finalize();
  };
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await Promise.all([pipeline(archive, createGzip(), createWriteStream(temporary)), fill()]);
    await rename(temporary, path);
    return manifest;
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new StageError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

async function manifestIn(entry: Entry): Promise<Manifest> {
  if (entry.name !== MANIFEST_FILE) throw new Error(`it does not begin with ${MANIFEST_FILE}`);
  if (entry.size > LIMITS.yamlBytes) throw new Error(`its ${MANIFEST_FILE} is too large`);
  const manifest = JSON.parse(await textOf(Readable.from(await entry.stored()))) as Manifest | null;
  if (Number(manifest?.version) > BUNDLE_VERSION)
    throw new Error(`it has version ${manifest!.version}; upgrade Placeflow`);
  validate(MANIFEST_SCHEMA, manifest, MANIFEST_FILE);
  const names = Object.keys(manifest!.files);
  const odd = names.find(
    (name) => name !== FLOW_FILE && !(name.startsWith(`${KEPT_FOLDER}/`) && staysInside(name)),
  );
  if (odd !== undefined) throw new Error(`${JSON.stringify(odd)} lies outside ${KEPT_FOLDER}`);
  if (!names.includes(FLOW_FILE)) throw new Error(`it has no ${FLOW_FILE}`);
  return manifest!;
}

async function unpackEntry(entry: Entry, { files }: Manifest, folder: string): Promise<void> {
  const name = JSON.stringify(entry.name);
  if (!Object.hasOwn(files, entry.name)) throw new Error(`${name} is not in its ${MANIFEST_FILE}`);
  const { sha256, bytes } = files[entry.name];
  const damaged = new Error(`${name} differs from its checksum; copy the bundle again`);
  if (entry.size !== bytes) throw damaged;
  const hash = createHash('sha256');
  async function* hashed(blocks: Blocks): Blocks {
    for await (const block of blocks) yield (hash.update(block), block);
  }
  const target = join(folder, entry.name);
  await mkdir(dirname(target), { recursive: true });
  await pipeline(hashed(await entry.stored()), createWriteStream(target, { flags: 'wx' }));
  if (hash.digest('hex') !== sha256) throw damaged;
}

/** Writes only regular files that the manifest lists, each at its stated size, into an empty folder. */
export async function unpackBundle(path: string, folder: string): Promise<Manifest> {
  let manifest: Manifest | undefined;
  const found = new Set<string>();
  try {
    for await (const entry of entriesOf(path)) {
      if (manifest) await unpackEntry(entry, manifest, folder);
      else manifest = await manifestIn(entry);
      found.add(entry.name);
    }
    const missing = Object.keys(manifest?.files ?? { [MANIFEST_FILE]: 0 }).find(
      (name) => !found.has(name),
    );
    if (missing !== undefined) throw new Error(`it lacks ${missing}; copy the bundle again`);
    return manifest!;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall === 'write' || code === 'ENOSPC')
      throw new StageError(`cannot write to ${dirname(folder)}: ${reasonOf(error)}`);
    const damaged = code?.startsWith('Z_');
    const reason = damaged ? 'it is damaged or cut short; copy it again' : reasonOf(error);
    throw new InputError(`cannot unpack the bundle: ${reason}`, { file: path });
  }
}
