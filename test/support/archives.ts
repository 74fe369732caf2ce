import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';

/** A gzipped tar file of these entries: each a name or a header, and its content. */
export async function tarball(entries: [string | object, (string | Uint8Array)?][]) {
  const archive = pack();
  for (const [header, content = ''] of entries)
    archive.entry(typeof header === 'string' ? { name: header } : header, Buffer.from(content));
  archive.finalize();
  return gzipSync(await buffer(archive));
}
