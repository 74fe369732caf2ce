import {
  CellKind,
  Direction,
  groupByKey,
  joinNames,
  lengthened,
  nameAt,
  NamePacker,
  NetKind,
  NetlistBuilder,
  packNames,
  type Library,
  type Logic,
  type NameTable,
  type Netlist,
  type PinSpec,
} from 'placeflow/core';
import { isRail, MasterTemplates, unitsFor } from '../library/instances.js';
import { UniqueNames } from '../../io/text/name-index.js';
import type { Aliases } from './aliases.js';
import type { GateNetwork } from './gate-network.js';
import type { MappedCell } from './mapped-cells.js';

/** A pin of a master, or of a port. */
interface PinType {
  readonly spec: PinSpec;
  readonly drives: boolean;
  /** What it makes of a net that is no constant, if anything. */
  readonly netKind?: number;
}

const gathered = (values: Int32Array, places: Int32Array): Int32Array => {
  const picked = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = values[places[at]];
  return picked;
};

/**
 * Collects cells whose pins are on literals, and makes a net of each literal that has a pin.
 * It only lists them until `build`, whose short loops wait for memory far less than a cell at a time would.
 */
export class LiteralNetlist {
  private readonly builder: NetlistBuilder;
  private readonly masters: MasterTemplates;
  private readonly pinTypes: PinType[] = [];
  /** By master, the place of its first pin among those. */
  private readonly firstType: (number | undefined)[] = [];
  private readonly pins = {
    literal: new Int32Array(16),
    cell: new Int32Array(16),
    type: new Int32Array(16),
  };
  private pinCount = 0;
  /** For each cell its name, or else the literal after whose net it is named. */
  private readonly wantedNames: (string | number)[] = [];
  /** By literal, its net plus 1. */
  private readonly netOf: Int32Array;
  /** By net. */
  private readonly literals: Int32Array;
  private netCount = 0;
  private netNames = packNames([]);
  private readonly undrivenNets: number[] = [];

  constructor(
    private readonly network: GateNetwork,
    private readonly aliases: Aliases,
    library: Library,
    private readonly logic: Logic | undefined,
  ) {
    this.builder = new NetlistBuilder(network.name, unitsFor(library));
    this.masters = new MasterTemplates(library, unitsFor(library));
    this.netOf = new Int32Array(2 * network.signalNames.length);
    this.literals = new Int32Array(this.netOf.length);
  }

  /** Returns the cell's number. */
  addCell({ name, master, pins }: MappedCell): number {
    const first = (this.firstType[master] ??= this.addTypes(master));
    const cell = this.builder.addCell('', this.masters.at(master).cell);
    for (let at = 0; at < pins.length; at += 2) this.addPin(pins[at + 1], cell, first + pins[at]);
    this.wantedNames.push(name ?? pins[pins.length - 1]);
    return cell;
  }

  /** Whether a pin or a port is on the literal, before `build`. */
  uses(literal: number): boolean {
    return (
      this.pins.literal.subarray(0, this.pinCount).includes(literal) ||
      this.network.ports.some(({ signal }) => this.aliases.resolve(2 * signal) === literal)
    );
  }

  /** The name of the literal's net, if it has one, after `build`. */
  nameOf(literal: number): string | undefined {
    return this.netOf[literal] > 0 ? nameAt(this.netNames, this.netOf[literal] - 1) : undefined;
  }

  /** Adds the ports after the cells. */
  build(): Netlist {
    const { builder, aliases } = this;
    const { ports } = this.network;
    // A net takes the name of a port on it, and of an input rather than an output.
    const inputs = ports.filter(({ direction }) => direction === Direction.Output);
    const portNets: string[] = [];
    for (const { name, signal } of [...inputs, ...ports])
      portNets[this.net(aliases.resolve(2 * signal))] ??= name;
    for (const { signal, direction } of ports) {
      const type = this.pinTypes.push({
        spec: { direction },
        drives: direction !== Direction.Input,
      });
      this.addPin(
        aliases.resolve(2 * signal),
        builder.addCell('', { kind: CellKind.Port }),
        type - 1,
      );
    }
    this.connect();

    const portNames = ports.map(({ name }) => name);
    const wanted = packNames(this.wantedNetNames(portNets.length));
    this.netNames = joinNames(packNames(portNets), new UniqueNames(portNames).claimAll(wanted));
    const cellNames = joinNames(
      new UniqueNames().claimAll(this.wantedCellNames()),
      packNames(portNames),
    );
    return { ...builder.build(), cellNames, netNames: this.netNames };
  }

  /** After `build`: nets with no driver, and signals with none whose only readers were unused wires or inverters. */
  undriven(): string[] {
    const { formulas, signalNames } = this.network;
    const sources = new Set(
      formulas
        .filter((given) => typeof given === 'number')
        .map((given) => this.aliases.resolve(given) >> 1),
    );
    const netless = [...sources].filter(
      (signal) => signal > 0 && this.netOf[2 * signal] === 0 && this.netOf[2 * signal + 1] === 0,
    );
    return [
      ...this.undrivenNets.map((net) => nameAt(this.netNames, net)),
      ...netless.map((signal) => signalNames[signal]),
    ];
  }

  private addTypes(master: number): number {
    const first = this.pinTypes.length;
    const template = this.masters.at(master);
    template.master.pins.forEach((pin, index) => {
      const isClock = pin.use === 'clock' || this.logic?.cells[master]?.pins[index].isClock;
      this.pinTypes.push({
        spec: template.pins[index],
        drives: pin.direction !== Direction.Input,
        netKind: isRail(pin) ? NetKind.Supply : isClock ? NetKind.Clock : undefined,
      });
    });
    return first;
  }

  private addPin(literal: number, cell: number, type: number): void {
    const { pins } = this;
    const pin = this.pinCount++;
    if (pin === pins.cell.length) {
      pins.literal = lengthened(pins.literal);
      pins.cell = lengthened(pins.cell);
      pins.type = lengthened(pins.type);
    }
    pins.literal[pin] = literal;
    pins.cell[pin] = cell;
    pins.type[pin] = type;
  }

  private net(literal: number): number {
    if (this.netOf[literal] === 0) {
      this.literals[this.netCount++] = literal;
      this.netOf[literal] = this.netCount;
    }
    return this.netOf[literal] - 1;
  }

  /** Gives the builder the nets, each with its pins. */
  private connect(): void {
    const { builder, pins, pinCount } = this;
    const netOfPin = pins.literal.subarray(0, pinCount);
    for (let pin = 0; pin < pinCount; pin++) netOfPin[pin] = this.net(netOfPin[pin]);
    const { start, items } = groupByKey(netOfPin, this.netCount);
    const [cells, types] = [gathered(pins.cell, items), gathered(pins.type, items)];
    builder.expect({ nets: this.netCount, pins: pinCount });
    for (let net = 0; net < this.netCount; net++) {
      const literal = this.literals[net];
      let kind: number = literal > 1 ? NetKind.Signal : literal ? NetKind.One : NetKind.Zero;
      let driven = false;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const { spec, drives, netKind } = this.pinTypes[types[pin]];
        builder.addPin(net, cells[pin], spec);
        driven ||= drives;
        if (literal > 1) kind = netKind ?? kind;
        else if (spec.direction === Direction.Output && spec.masterPin !== undefined)
          kind = NetKind.Signal;
      }
      builder.addNet('', { kind });
      if (!driven && kind <= NetKind.Clock) this.undrivenNets.push(net);
    }
  }

  /** A net is named after the first signal that is equal to it. */
  private *wantedNetNames(firstNet: number): Iterable<string> {
    const { signalNames, formulas } = this.network;
    const namesake = new Int32Array(this.netOf.length);
    for (let signal = 1; signal < signalNames.length; signal++) {
      if (typeof formulas[signal] !== 'number') namesake[2 * signal] = signal;
      else namesake[this.aliases.resolve(2 * signal)] ||= signal;
    }
    for (let net = firstNet; net < this.netCount; net++) {
      const literal = this.literals[net];
      if (namesake[literal]) yield signalNames[namesake[literal]];
      else yield literal < 2 ? `tie${literal}` : `${signalNames[literal >> 1]}_n`;
    }
  }

  private wantedCellNames(): NameTable {
    const { bytes, start } = this.netNames;
    const packer = new NamePacker();
    for (const wanted of this.wantedNames) {
      if (typeof wanted === 'string') packer.add(wanted);
      else {
        packer.addBytes(bytes, start[this.netOf[wanted] - 1], start[this.netOf[wanted]]);
        packer.extend('_g');
      }
    }
    return packer.table();
  }
}
