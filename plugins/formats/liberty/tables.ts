import type { LookupTable } from 'placeflow';
import { didYouMean } from 'placeflow';
import { quoted } from 'placeflow/kit/io';
import type { Group } from './groups.js';

/** What all cells of one `library` group share. Units are in nanoseconds, picofarads and watts. */
export interface LibraryScope {
  readonly group: Group;
  readonly time: number;
  readonly capacitance: number;
  readonly power: number;
  readonly templates: ReadonlyMap<string, Group>;
}

const AXES = [3, 2, 1].map((axis) => [`variable_${axis}`, `index_${axis}`]);
const PREFIXES = 'fpnum_k';
const X_VARIABLES = ['input_net_transition', 'input_transition_time', 'related_pin_transition'];
const Y_VARIABLES = ['total_output_net_capacitance', 'constrained_pin_transition'];

/** A unit such as `10ps` or `1, ff`, as a multiple of ten to the `power`. */
export function unitOf(library: Group, attribute: string, symbol: string, power: number): number {
  const text = library.text(attribute);
  if (text === undefined) return 1;
  const match = new RegExp(`^(\\d+\\.?\\d*)[\\s,]*([${PREFIXES}]?)${symbol}$`, 'i').exec(text);
  if (!match || Number(match[1]) === 0)
    throw library.error(`${attribute} ${quoted(text)} is not a unit`);
  const exponent = match[2] ? 3 * PREFIXES.indexOf(match[2].toLowerCase()) - 15 : 0;
  return Number(`${match[1]}e${exponent - power}`);
}

export function scopeOf(group: Group): LibraryScope {
  return {
    group,
    time: unitOf(group, 'time_unit', 's', -9),
    capacitance: unitOf(group, 'capacitive_load_unit', 'f', -12),
    power: unitOf(group, 'leakage_power_unit', 'w', -9) * 1e-9,
    templates: new Map(
      group.all('lu_table_template').map((template) => [template.names[0], template]),
    ),
  };
}

/** The table with its axes in the core's order. Along any third axis it takes the first entry. */
export function readTable(table: Group, scope: LibraryScope): LookupTable {
  const [name = 'scalar'] = table.names;
  const template = scope.templates.get(name);
  if (!template && name !== 'scalar') {
    throw table.error(
      `there is no lu_table_template ${quoted(name)}${didYouMean(name, scope.templates.keys())}`,
    );
  }
  let x = { points: [0], stride: 0 };
  let y = x;
  let size = 1;
  for (const [variableName, indexName] of AXES) {
    const variable = template?.text(variableName);
    if (!variable) continue;
    const index = table.numbers(indexName) ?? template?.numbers(indexName) ?? [];
    const unit = variable.endsWith('capacitance') ? scope.capacitance : scope.time;
    const along = { points: index.map((point) => point * unit), stride: size };
    if (X_VARIABLES.includes(variable)) x = along;
    else if (Y_VARIABLES.includes(variable)) y = along;
    size *= index.length;
  }
  const given = table.numbers('values') ?? [];
  if (given.length !== size || size === 0) {
    throw table.error(
      `the indices of ${table.type} ask for ${size} values, but it has ${given.length}`,
    );
  }
  const values: number[] = [];
  for (let i = 0; i < x.points.length; i++) {
    for (let j = 0; j < y.points.length; j++)
      values.push(given[i * x.stride + j * y.stride] * scope.time);
  }
  return { x: x.points, y: y.points, values };
}
