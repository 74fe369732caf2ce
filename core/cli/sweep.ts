import { basename, join } from 'node:path';
import { exactly, figure } from '../design/figure.js';
import { InputError, StageError } from '../errors.js';
import { placeOf, placeOfKey, readYaml } from '../files/yaml-file.js';
import { validate } from '../files/validate.js';
import type { Builtins } from '../plugin/registry.js';
import { mapValues } from '../store/packing.js';
import { findSweep } from '../sweep/find-sweep.js';
import { spaceFromFile, SWEEP_SCHEMA, type SweepFile } from '../sweep/points.js';
import { runSweep, type SweepResult } from '../sweep/sweep.js';
import { flatten, type SweepRow, type SweepTable } from '../sweep/table.js';
import {
  parseAssignments,
  parseValue,
  splitAssignments,
  type PlanFlags,
  type WorkFlags,
} from './flags.js';
import { columns, interruption, print, printError } from './terminal.js';

interface SweepFlags extends Pick<PlanFlags, 'set' | 'plugin'>, WorkFlags {
  readonly grid?: string[];
  readonly random?: string[];
  readonly design?: string[];
  readonly objective?: string[];
  readonly seeds?: string;
  readonly samples?: number;
  readonly sampler?: string;
  readonly sampleSeed?: number;
  readonly parallel?: number;
  readonly constraint?: string[];
}

/** `1,2,3`, `1..3`, or a YAML list. */
export function parseList(text: string): unknown {
  const [, from, to] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(text) ?? [];
  if (to && +to - +from < 1e6)
    return Array.from({ length: +to - +from + 1 }, (_, index) => +from + index);
  return text.startsWith('[') ? parseValue(text) : text.split(',').map(parseValue);
}

/** `LOW:HIGH`, `LOW:HIGH:log`, or a list. An end written with a point makes the range one of real numbers. */
function parseRange(text: string): unknown {
  const [, min, max, log] = /^([-+\d.e]+):([-+\d.e]+)(:log)?$/.exec(text) ?? [];
  return min
    ? { min: +min, max: +max, log: !!log, integer: !/[.e]/.test(min + max) }
    : parseList(text);
}

/** The sweep file, if the first argument is one. */
async function fileOf(first: string): Promise<SweepFile | undefined> {
  const path = findSweep(first);
  const content = await readYaml(path);
  if (!('flow' in Object(content))) return undefined;
  const space = spaceFromFile(content, path);
  await readYaml(space.flow, placeOf(content as object, 'flow'));
  return space;
}

/** The library knows no sweep file: it blames `--set` for a wrong setting, and nothing for a fault of the whole. */
function inFile(error: unknown, file: string, space: SweepFile, flags: SweepFlags): unknown {
  if (!(error instanceof InputError)) return error;
  const { message } = error;
  if (!message.includes(': ')) return new InputError(message, { file });
  if (!message.startsWith('--set: ') || (flags.set ?? flags.grid ?? flags.random)) return error;
  const [at = { file }] = [space.set, space.grid, space.random].flatMap((settings = {}) =>
    Object.keys(settings)
      .filter((key) => message.includes(`option "${key}"`))
      .flatMap((key) => placeOfKey(settings, key) ?? []),
  );
  return new InputError(message.slice('--set: '.length), at);
}

/** The sweep with the flags on top. */
function withFlags(base: SweepFile, inputs: string[], flags: SweepFlags): SweepFile {
  const designs = {
    ...(inputs.length > 0 && { [basename(inputs[0])]: inputs }),
    ...mapValues(splitAssignments(flags.design, '--design'), (files) => files.split(',')),
  };
  const objectives = flags.objective?.map((text): [string, string] => [
    text.split(':')[0],
    text.split(':')[1] ?? 'min',
  ]);
  const space = {
    ...base,
    designs: Object.keys(designs).length > 0 ? designs : base.designs,
    seeds: flags.seeds === undefined ? base.seeds : parseList(flags.seeds),
    samples: flags.samples ?? base.samples,
    sampler: flags.sampler ?? base.sampler,
    sampleSeed: flags.sampleSeed ?? base.sampleSeed,
    parallel: flags.parallel ?? base.parallel,
    // A copy would not know its lines in the file.
    constraints: flags.constraint
      ? [...(base.constraints ?? []), ...flags.constraint]
      : (base.constraints ?? []),
    plugins: [...(base.plugins ?? []), ...(flags.plugin ?? [])],
    set: { ...base.set, ...parseAssignments(flags.set) },
    grid: { ...base.grid, ...mapValues(splitAssignments(flags.grid, '--grid'), parseList) },
    random: {
      ...base.random,
      ...mapValues(splitAssignments(flags.random, '--random'), parseRange),
    },
    objectives: objectives ? Object.fromEntries(objectives) : base.objectives,
  };
  validate(SWEEP_SCHEMA, space, 'the sweep');
  return space as SweepFile;
}

function importanceText({ importance = {} }: SweepTable): string {
  return Object.entries(importance)
    .map(([objective, shares]) => {
      const rows = Object.entries(shares).map(([name, share]) => [
        name,
        `${Math.round(100 * share)}%`,
      ]);
      return `\n\nWhich options matter, by the share of the variation in ${objective} that each explains:\n${columns(rows, '  ')}`;
    })
    .join('');
}

function summary(result: SweepResult): string {
  const { points, objectives, folder } = result;
  const front = points.filter(({ pareto }) => pareto);
  const settings = ['point', 'design', 'seed', ...Object.keys(points[0]?.values ?? {})];
  const names = [...settings, ...Object.keys(objectives)];
  const rows = front
    .map(flatten)
    .map((record) =>
      names.map((name, at) => (at < settings.length ? exactly : figure)(record[name])),
    );
  const repeat =
    front.length > 0
      ? `\nTo repeat a point: placeflow run ${join(folder, front[0].folder, 'flow.resolved.yaml')}`
      : '';
  const best =
    front.length === 0 && points.some(({ feasible }) => feasible === false)
      ? 'No point keeps the constraints.'
      : `The Pareto front:\n${columns([names, ...rows], '  ')}`;
  return `${best}${importanceText(result)}\n\nAll points: ${join(folder, 'sweep.csv')} and sweep.json${repeat}`;
}

export async function sweep(
  builtins: Builtins,
  first: string,
  inputs: string[],
  flags: SweepFlags,
): Promise<void> {
  const { out, jobs, cache, queue } = flags;
  let ended = 0;
  const onPoint = (row: SweepRow, total: number): void => {
    const { point, message, seconds, cached } = row;
    const time = `${seconds.toFixed(1)} s${cached ? ' (cached)' : ''}`;
    printError(
      `${++ended}/${total} point ${point} ${figure(flatten(row).status)} in ${time}${message ? `: ${message}` : ''}`,
    );
  };
  const file = await fileOf(first);
  const result = await runSweep(builtins, {
    ...withFlags(file ?? { flow: first }, inputs, flags),
    out,
    jobs,
    cache,
    queue,
    onPoint,
    onWarning: (message) => printError(`warning: ${message}`),
    signal: interruption(),
  }).catch((error: unknown) => {
    throw file ? inFile(error, first, file, flags) : error;
  });
  print(flags.json ? JSON.stringify(result, null, 2) : summary(result));
  const failed = result.points.filter(
    ({ status, stoppedAfter }) => status !== 'done' && !stoppedAfter,
  ).length;
  if (failed > 0)
    throw new StageError(
      `${failed} of ${result.points.length} points failed; the table has the rest`,
    );
}
