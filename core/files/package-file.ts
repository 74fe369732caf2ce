import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageAround = (path: string): string =>
  path === dirname(path) || existsSync(join(path, 'package.json'))
    ? path
    : packageAround(dirname(path));

const root = packageAround(dirname(fileURLToPath(import.meta.url)));

export const FLOW_FOLDERS = ['flows/main', 'flows/papers', 'flows/examples'];

/** Programs and flows may name a built-in flow as `flows/NAME.yaml` in the package, whatever its folder. */
export function movedFlow(path: string): string {
  const folder = dirname(path);
  if (basename(folder) !== 'flows' || !path.endsWith('.yaml') || !existsSync(folder)) return path;
  if (realpathSync(folder) !== join(root, 'flows')) return path;
  return FLOW_FOLDERS.map((inner) => join(root, inner, basename(path))).find(existsSync) ?? path;
}

/** The path of a file that ships with Placeflow, such as `flows/designs/generic.lib`. */
export function packageFile(relative: string): string {
  return movedFlow(join(root, relative));
}
