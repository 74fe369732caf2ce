import { InputError, type Location } from 'placeflow';
import { quoted } from 'placeflow/kit/io';
import { formula, type Formula, type GateNetwork } from 'placeflow/kit/logic';
import {
  indexAt,
  widthOfRange,
  type Declaration,
  type Expression,
  type Module,
  type Side,
} from './syntax.js';
import { Values, type Bit, type Nets } from './values.js';

/** A bit of a net: the net's number in its module, and the bit's place from the right. */
export type NetBit = readonly [net: number, place: number];

const NOT_A_NET = 'only a net, a part of one or a concatenation of them can be driven';

const isSignal = (bit: Formula | undefined): bit is number =>
  typeof bit === 'number' && bit > 0 && bit % 2 === 0;

/** The signals of one instance of a module. */
export class Scope implements Nets {
  /** The line that messages point to. */
  line = 1;
  readonly values: Values;
  /** By net: the signal of one that is no bus, and the signals of a bus. 0 is none yet. */
  private readonly scalars: Int32Array;
  private readonly buses = new Map<number, number[]>();
  private readonly arrayBits = new Map<Expression, Bit[]>();

  constructor(
    readonly network: GateNetwork,
    readonly module: Module,
    readonly prefix: string,
    /** Whether it, or a module around it, is marked to be kept. */
    readonly kept = module.marks.has('keep'),
    private readonly spent = { bits: 0, gates: 0 },
  ) {
    this.values = new Values(this, spent);
    // A bus is marked -1, which spares every plain wire a look at the declarations.
    this.scalars = new Int32Array(module.nets.count);
    for (const [net, { range }] of module.declarations) if (range) this.scalars[net] = -1;
  }

  /** `outer` gives the signals outside, for those bits of its ports that have one. */
  inner(
    module: Module,
    name: string,
    kept: boolean,
    outer: (inner: Scope) => Iterable<[NetBit, number]>,
  ): Scope {
    const inner = new Scope(
      this.network,
      module,
      `${this.prefix}${name}/`,
      kept || this.kept || module.marks.has('keep'),
      this.spent,
    );
    const bound = new Map<number, number[]>();
    for (const [[net, place], signal] of outer(inner)) {
      if (!bound.has(net)) bound.set(net, []);
      if (bound.get(net)![place])
        throw this.error(
          `${module.name} joins two of its ports in its header; use an assign there`,
        );
      bound.get(net)![place] = signal;
      this.network.modulePins.push({ name: inner.prefix + inner.bitName([net, place]), signal });
    }
    for (const [net, signals] of bound) inner.bind(net, signals);
    return inner;
  }

  get at(): Location {
    return { file: this.module.at.file, line: this.line };
  }

  error(message: string): InputError {
    return new InputError(message, this.at);
  }

  nameOf(net: number): string {
    return this.module.nets.names[net];
  }

  declarationOf(net: number): Declaration | undefined {
    return this.module.declarations.get(net);
  }

  /** Which way a bit of a port points. */
  sideOf([net]: NetBit): Side {
    const side = this.declarationOf(net)?.side;
    if (!side)
      throw this.error(`port ${quoted(this.nameOf(net))} is declared as no input, output or inout`);
    return side;
  }

  /** The bits that an array of instances shares out, worked out once for all its elements. */
  bitsOfArray(expression: Expression): Bit[] {
    if (!this.arrayBits.has(expression))
      this.arrayBits.set(expression, this.values.bits(expression));
    return this.arrayBits.get(expression)!;
  }

  /** The signal of a bit that a gate drives. */
  drivenSignal(bit: Formula): number {
    if (isSignal(bit)) return bit / 2;
    throw this.error(NOT_A_NET);
  }

  /** The name of a bit within the module. */
  bitName([net, place]: NetBit): string {
    const range = this.declarationOf(net)?.range;
    return range ? `${this.nameOf(net)}[${indexAt(range, place)}]` : this.nameOf(net);
  }

  /** The signals of a net, which need not be declared. */
  signalsOf(net: number): readonly number[] {
    if (this.scalars[net] >= 0) return [this.plainSignal(net)];
    if (!this.buses.has(net)) this.bind(net, []);
    return this.buses.get(net)!;
  }

  /** The signal, if the expression is one bit of a net, and else 0. Nearly every pin of a netlist is on such. */
  plainSignal(expression: Expression): number {
    if (typeof expression !== 'number') {
      if (expression.op !== 'select' || expression.left !== expression.right) return 0;
      const [place] = this.values.placesOf(expression.net, expression);
      return this.signalsOf(expression.net)[place];
    }
    const signal = this.scalars[expression];
    if (signal !== 0) return Math.max(0, signal);
    return (this.scalars[expression] = this.network.addSignal(
      this.prefix + this.nameOf(expression),
    ));
  }

  /** A signal with the value of the bit. */
  signalFor(bit: Formula, name: string): number {
    if (typeof bit === 'number' && bit < 2) return this.network.signalFor(bit, `tie${bit}`);
    return isSignal(bit) ? bit / 2 : this.network.signalFor(bit, this.prefix + name);
  }

  shared(value: Formula): Formula {
    return typeof value === 'number' ? value : formula.signal(this.signalFor(value, 'select'));
  }

  /** The bits of something that is assigned to, or that stands for a port. */
  netBits(expression: Expression): NetBit[] {
    if (typeof expression === 'object' && expression.op === 'concatenate' && expression.times === 1)
      return expression.of.toReversed().flatMap((part) => this.netBits(part));
    if (typeof expression === 'object' && expression.op !== 'select') throw this.error(NOT_A_NET);
    const net = typeof expression === 'number' ? expression : expression.net;
    const [first, end] =
      typeof expression === 'number'
        ? [0, this.values.widthOf(net)]
        : this.values.placesOf(net, expression);
    return Array.from({ length: end - first }, (_, i) => [net, first + i]);
  }

  /** The signals of something that is assigned to. */
  targets(expression: Expression): number[] {
    const plain = this.plainSignal(expression);
    return plain
      ? [plain]
      : this.netBits(expression).map(([net, place]) => this.signalsOf(net)[place]);
  }

  private bind(net: number, outer: readonly (number | undefined)[]): void {
    const { range } = this.declarationOf(net) ?? {};
    const signals = Array.from(
      { length: widthOfRange(range) },
      (_, place) =>
        outer[place] ?? this.network.addSignal(this.prefix + this.bitName([net, place])),
    );
    if (range) this.buses.set(net, signals);
    else this.scalars[net] = signals[0];
  }
}
