import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { didYouMean, InputError } from '../errors.js';
import { packageFile } from '../files/package-file.js';
import { builtinFlows, findFlow } from '../flow/flow-file.js';

export function builtinSweeps(): string[] {
  return readdirSync(packageFile('flows/sweeps'))
    .map((file) => basename(file, '.yaml'))
    .sort();
}

/** The file of a flow or a sweep, by its path or its name. A sweep that has a flow's name goes by `sweeps/NAME`. */
export function findSweep(name: string): string {
  if (/\.ya?ml(\.gz)?$/i.test(name) || builtinFlows().includes(name)) return findFlow(name, '.');
  const own = name.replace(/^sweeps\//, '');
  if (builtinSweeps().includes(own)) return packageFile(`flows/sweeps/${own}.yaml`);
  if (existsSync(name)) return findFlow(name, '.');
  const hint =
    didYouMean(name, [...builtinFlows(), ...builtinSweeps()]) ||
    `; give a YAML file, a flow from "placeflow list", or one of ${builtinSweeps().join(', ')}`;
  throw new InputError(`there is no flow or sweep "${name}"${hint}`);
}
