import {
  Direction,
  type BooleanExpression,
  type FormatContext,
  type LogicCell,
  type LogicPin,
  type Master,
  type StorageElement,
  type Thresholds,
  type TimingArc,
} from 'placeflow';
import { isRail, senseOf } from 'placeflow/kit/logic';
import { parseFunction } from './functions.js';
import { splitNames, type Group } from './groups.js';
import { clockGateOf, isMarked, rolesOf } from './marks.js';
import { directionOf, plainPinName, stating, type LibertyPin } from './pins.js';
import { readTable, type LibraryScope } from './tables.js';

export const TABLE_GROUPS = {
  riseDelay: ['cell_rise', 'rise_propagation'],
  fallDelay: ['cell_fall', 'fall_propagation'],
  riseSlew: ['rise_transition'],
  fallSlew: ['fall_transition'],
  riseConstraint: ['rise_constraint'],
  fallConstraint: ['fall_constraint'],
};
export const SENSE_NAMES = {
  positive: 'positive_unate',
  negative: 'negative_unate',
  both: 'non_unate',
};
const SENSES = ['positive', 'negative', 'both'] as const;
const SECOND_CLOCKS = ['clocked_on_also', 'enable_also'];
const STORING = ['ff', 'latch', 'ff_bank', 'latch_bank', 'statetable', 'memory'];
/** By `Direction`. */
const SIDES = ['', 'input', 'output', 'inout'];
const UNDESCRIBED: LogicPin = { riseCapacitance: 0, fallCapacitance: 0, isClock: false };

/** Drops the fields that are undefined, which a view may not hold. */
function defined<T extends object>(fields: T): T {
  const kept = {} as T;
  for (const key in fields) if (fields[key] !== undefined) kept[key] = fields[key];
  return kept;
}

/** Turns a `cell` group into the logic of a master, whose order of pins it follows. */
export class CellReader {
  private readonly variables = new Map<string, BooleanExpression>();
  private readonly pins: (LibertyPin | undefined)[];
  private readonly storageGroup?: Group;
  /** Of each bus. */
  private readonly widths = new Map<string | undefined, number>();

  constructor(
    private readonly cell: Group,
    private readonly described: readonly LibertyPin[],
    private readonly master: Master,
    private readonly scope: LibraryScope,
    private readonly report: FormatContext['report'],
  ) {
    for (const { bus } of described) this.widths.set(bus, (this.widths.get(bus) ?? 0) + 1);
    const byName = new Map(described.map((pin) => [pin.name, pin]));
    this.pins = master.pins.map(({ name }) => byName.get(name) ?? byName.get(plainPinName(name)));
    this.pins.forEach(
      (pin, index) => pin && this.variables.set(pin.name, { op: 'pin', pin: index }),
    );
    const [storage, second] = cell.all('ff', 'latch');
    if (!storage || second || SECOND_CLOCKS.some((name) => storage.attributes.has(name))) return;
    this.storageGroup = storage;
    this.variables.set(storage.names[0], { op: 'state' });
    this.variables.set(storage.names[1], { op: 'not', of: { op: 'state' } });
  }

  /** The master, with the directions that its LEF left out. */
  directedMaster(): Master {
    const pins = this.master.pins.map((pin, index) => {
      const described = this.pins[index];
      return pin.direction || !described ? pin : { ...pin, direction: directionOf(described) };
    });
    return { ...this.master, pins };
  }

  logic(thresholds: Thresholds): LogicCell {
    const { cell, scope } = this;
    const storage = this.storage();
    if (!storage) for (const name of this.storageGroup?.names ?? []) this.variables.delete(name);
    const pins = this.pins.map((pin) => (pin ? this.pin(pin) : UNDESCRIBED));
    const leakage =
      cell.number('cell_leakage_power') ?? scope.group.number('default_cell_leakage_power');
    return defined({
      area: cell.number('area') ?? this.master.width * this.master.height,
      leakage: (leakage ?? 0) * scope.power,
      dontUse: isMarked(cell, 'dont_use'),
      pins,
      arcs: this.pins.flatMap((pin, to) => {
        const timings = pin?.groups.flatMap((group) => group.all('timing')) ?? [];
        return timings.flatMap((timing) => this.arcs(timing, to, pins[to]));
      }),
      storage,
      dontTouch: isMarked(cell, 'dont_touch') || undefined,
      roles: rolesOf(cell, this.described),
      footprint: cell.text('cell_footprint'),
      hiddenState: cell.all(...STORING).length > (storage ? 1 : 0) || undefined,
      thresholds,
      disagreements: this.disagreements(),
    });
  }

  /** Supplies are left out: many libraries list them in one file only, and no path runs through them. */
  private disagreements(): string[] | undefined {
    const faults = this.master.pins.flatMap((pin, index) => {
      const described = this.pins[index];
      if (isRail(pin) || described?.groups[0].type === 'pg_pin') return [];
      if (!described) return `pin ${pin.name} is in the LEF file only`;
      const [here, there] = [SIDES[pin.direction], SIDES[directionOf(described)]];
      const opposed = [here, there].sort().join() === 'input,output';
      return opposed
        ? `pin ${pin.name} is an ${here} in the LEF file and an ${there} in the Liberty file`
        : [];
    });
    const matched = new Set(this.pins);
    for (const pin of this.described) {
      if (!matched.has(pin) && pin.groups[0].type !== 'pg_pin')
        faults.push(`pin ${pin.name} is in the Liberty file only`);
    }
    return faults.length > 0 ? faults : undefined;
  }

  private storage(): StorageElement | undefined {
    const group = this.storageGroup;
    if (!group) return undefined;
    const isLatch = group.type === 'latch';
    const names = [
      ...(isLatch ? ['enable', 'data_in'] : ['clocked_on', 'next_state']),
      'clear',
      'preset',
    ];
    const [clock, next, clear, preset] = names.map((name) =>
      parseFunction(group, name, this.variables),
    );
    const unknown =
      (clear === undefined && group.text('clear')) ||
      (preset === undefined && group.text('preset'));
    if (!clock || !next || unknown) return undefined;
    const both = (name: string): string => group.text(name)?.toUpperCase() ?? 'X';
    return defined<StorageElement>({
      kind: isLatch ? 'latch' : 'flip-flop',
      clock,
      next,
      clear,
      preset,
      whenBoth: clear && preset && [both('clear_preset_var1'), both('clear_preset_var2')],
    });
  }

  private pin(pin: LibertyPin): LogicPin {
    const { scope, variables } = this;
    const direction = directionOf(pin);
    const stated = (name: string): number | undefined => stating(pin, name).number(name);
    const side = SIDES[direction];
    const load = (edge: string): number =>
      scope.capacitance *
      (stated(`${edge}_capacitance_range`) ??
        stated(`${edge}_capacitance`) ??
        stated('capacitance') ??
        scope.group.number(`default_${side}_pin_cap`) ??
        0);
    const drives = (name: string): BooleanExpression | undefined =>
      direction === Direction.Input
        ? undefined
        : parseFunction(stating(pin, name), name, variables);
    const limit = (name: string, unit: number, applies = true): number | undefined => {
      const value = stated(name) ?? (applies ? scope.group.number(`default_${name}`) : undefined);
      return value && value * unit;
    };
    const least = (edge: string): number | undefined => {
      const name = `${edge}_capacitance_range`;
      const low = stating(pin, name).numbers(name)?.[0];
      return low && low * scope.capacitance;
    };
    const [isLoad, isDriver] = [Direction.Output, Direction.Input].map(
      (other) => direction !== other && direction !== Direction.Unknown,
    );
    return defined({
      riseCapacitance: load('rise'),
      fallCapacitance: load('fall'),
      minRiseCapacitance: least('rise'),
      minFallCapacitance: least('fall'),
      maxCapacitance: limit('max_capacitance', scope.capacitance, isDriver),
      maxTransition: limit('max_transition', scope.time, isLoad || isDriver),
      maxFanout: limit('max_fanout', 1, isDriver),
      fanoutLoad: limit('fanout_load', 1, isLoad),
      isPad: isMarked(stating(pin, 'is_pad'), 'is_pad') || undefined,
      clockGate: clockGateOf(pin),
      busPlace: pin.place,
      isClock:
        stating(pin, 'clock').text('clock') === 'true' ||
        this.storageGroup?.text('clocked_on') === pin.name,
      function: drives('function'),
      threeState: drives('three_state'),
    });
  }

  private arcs(timing: Group, to: number, output: LogicPin): TimingArc[] {
    const type = timing.text('timing_type') ?? 'combinational';
    const related = splitNames(timing.text('related_pin') ?? timing.text('related_bus_pins')).map(
      plainPinName,
    );
    if (related.length === 0) {
      const where = `pin ${this.master.pins[to].name} of ${this.master.name}`;
      const at = { file: timing.file.path, line: timing.line };
      this.report.warn(`a timing group on ${where} has no related_pin, and is left out`, at);
      return [];
    }
    const fields: Partial<Record<string, unknown>> = {
      when: parseFunction(timing, 'when', this.variables),
    };
    for (const [field, types] of Object.entries(TABLE_GROUPS)) {
      const [table] = timing.all(...types);
      fields[field] = table && readTable(table, this.scope);
    }
    const stated = SENSES.find((sense) => SENSE_NAMES[sense] === timing.text('timing_sense'));
    const follows = type.startsWith('combinational') && output.function;
    const target = this.pins[to]!;

    // Between two buses of one width, `related_pin` goes bit to bit, and `related_bus_pins` all to all.
    const pairs =
      timing.attributes.has('related_pin') &&
      target.bus !== undefined &&
      target.groups.at(-1)!.groups.includes(timing);
    const width = this.widths.get(target.bus);
    return this.pins.flatMap((pin, from) => {
      if (!pin) return [];
      const inBus =
        pin.bus !== undefined &&
        related.includes(pin.bus) &&
        (!pairs || pin.place === target.place || this.widths.get(pin.bus) !== width);
      if (!inBus && !related.includes(pin.name)) return [];
      const sense = stated ?? (follows ? senseOf(follows, from) : 'both');
      return { from, to, type, sense, ...defined(fields) };
    });
  }
}
