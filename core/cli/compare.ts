import { distinctly, exactly } from '../design/figure.js';
import { InputError } from '../errors.js';
import { settingsOfRun } from '../events/run-settings.js';
import { reasonOf } from '../files/system-error.js';
import { sourcesOfRun } from '../run/host/provenance.js';
import { readEvents } from '../run/host/run-folder.js';
import { columns, print } from './terminal.js';

interface RunFacts {
  readonly folder: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly metrics: Readonly<Record<string, unknown>>;
}

function factsOf(folder: string): RunFacts {
  try {
    const events = readEvents(folder);
    const start = events.find((event) => event.type === 'run.start');
    const end = events.find((event) => event.type === 'run.end');
    if (!start) throw new Error('it never started');
    return {
      folder,
      settings: { ...settingsOfRun(start), ...sourcesOfRun(folder) },
      metrics: { status: end?.status ?? 'unfinished', seconds: end?.seconds, ...end?.metrics },
    };
  } catch (error) {
    throw new InputError(`cannot read its events: ${reasonOf(error)}; name a run folder`, {
      file: folder,
    });
  }
}

function change(value: unknown, first: unknown): string {
  if (typeof value !== 'number' || typeof first !== 'number' || value === first || first === 0)
    return '';
  const percent = (100 * (value - first)) / Math.abs(first);
  return ` (${percent > 0 ? '+' : ''}${percent.toFixed(1)}%)`;
}

/** The settings that differ, then every metric with its change from the first run. */
export function compare(_: unknown, folders: string[], flags: { json?: boolean }): void {
  const runs = folders.map(factsOf);
  if (flags.json) return print(JSON.stringify({ runs }, null, 2));
  const namesOf = (part: 'settings' | 'metrics'): string[] => [
    ...new Set(runs.flatMap((run) => Object.keys(run[part]))),
  ];
  const settings = namesOf('settings')
    .map((name) => [name, ...runs.map((run) => exactly(run.settings[name]))])
    .filter(([, ...values]) => new Set(values).size > 1);
  const metrics = namesOf('metrics').map((name) => {
    const values = runs.map((run) => run.metrics[name]);
    return [name, ...distinctly(values).map((text, run) => text + change(values[run], values[0]))];
  });
  print(columns([['', ...folders], ...settings, [''], ...metrics]));
}
