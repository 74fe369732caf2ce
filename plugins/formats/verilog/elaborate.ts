import { didYouMean, Direction, numberNames, packNames } from 'placeflow';
import { quoted, type StatementLog } from 'placeflow/kit/io';
import {
  formula,
  isRail,
  MasterTemplates,
  noSuchCell,
  yosysCell,
  type CellLibrary,
  type Formula,
} from 'placeflow/kit/logic';
import { pinsByPort } from './cell-ports.js';
import { addProcess } from './processes.js';
import type { NetBit, Scope } from './scope.js';
import {
  indexAt,
  widthOfRange,
  type Assignment,
  type Expression,
  type Instance,
  type Module,
} from './syntax.js';
import { mayFloat, type Bit } from './values.js';

const [FALSE, TRUE] = [formula.constant(false), formula.constant(true)];

/** One instance, which may be an element of an array. */
interface Copy {
  readonly instance: Instance;
  readonly name: string;
  /** Its place in the array, from the right. */
  readonly place: number;
}

const isEmpty = (module: Module): boolean =>
  [
    module.instances,
    module.gates,
    module.assignments,
    module.processes,
    module.initialValues,
  ].every(({ length }) => length === 0);

/** Whether the module only declares ports, and its inside is elsewhere. */
export function isBlackBox(module: Module): boolean {
  const drives = [...module.declarations.values()].some(({ side }) => side && side !== 'input');
  return module.marks.has('blackbox') || (!module.fault && drives && isEmpty(module));
}

/** Flattens modules into a network. */
export class Elaborator {
  private readonly masters: MasterTemplates;
  private readonly masterOf = new Map<string, number>();
  private readonly ports: Map<string, number[]>[] = [];
  private readonly boxes = new Map<Module, boolean>();
  private readonly connected: number[] = [];

  constructor(
    private readonly modules: ReadonlyMap<string, Module>,
    /** The files' own models of library cells, which give the order of their ports. */
    private readonly models: ReadonlyMap<string, Module>,
    private readonly cells: CellLibrary,
    private readonly log: StatementLog,
  ) {
    this.masters = new MasterTemplates(cells.library, 1);
  }

  add(scope: Scope): void {
    const { module, network } = scope;
    if (module.fault) throw module.fault;
    for (const assignment of module.assignments) this.assign(assignment, scope);
    this.addProcesses(scope);
    for (const gate of module.gates) this.addInstance(gate, true, scope);
    const numbers = numberNames(packNames(module.instances.map(({ name = '' }) => name)));
    module.instances.forEach((instance, index) => {
      scope.line = instance.line;
      if (numbers[index] < index) throw scope.error(`two instances are named ${instance.name}`);
      this.addInstance(instance, false, scope);
    });
    for (const net of module.keptNets)
      for (const signal of scope.signalsOf(net)) network.keptSignals.add(signal);
  }

  private readonly findMaster = (type: string): number => this.masters.names.get(type);

  private addInstance(instance: Instance, isGate: boolean, scope: Scope): void {
    const { name = '', range, type } = instance;
    scope.line = instance.line;
    const master = isGate ? -1 : this.masterOf.getOrInsertComputed(type, this.findMaster);
    for (let place = widthOfRange(range) - 1; place >= 0; place--) {
      const copy = { instance, name: range ? `${name}[${indexAt(range, place)}]` : name, place };
      if (isGate) this.addGate(copy, scope);
      else if (master >= 0) this.addCell(copy, master, scope);
      else this.addOther(copy, scope);
    }
  }

  private assign({ line, target, value }: Assignment, scope: Scope): void {
    const { network, values } = scope;
    scope.line = line;
    const outputs = scope.targets(target);
    if (mayFloat(value)) {
      values.driven(value, outputs.length).forEach(({ value: data, when }, i) => {
        if (when === TRUE) network.drive(outputs[i], data, scope.at);
        else if (when !== FALSE)
          network.threeStates.push({ output: outputs[i], data, enable: when, at: scope.at });
      });
      return;
    }
    const bits = values.bits(value, outputs.length);
    outputs.forEach(
      (output, i) => bits[i] !== undefined && network.drive(output, bits[i], scope.at),
    );
  }

  private addProcesses(scope: Scope): void {
    const { module, network } = scope;
    const initial = new Map<number, number>();
    for (const { line, target, value } of module.initialValues) {
      scope.line = line;
      const outputs = scope.targets(target);
      const bits = scope.values.bits(value, outputs.length);
      outputs.forEach((output, i) => {
        const bit = bits[i];
        if (bit === FALSE || bit === TRUE) initial.set(output, Number(bit));
        else if (bit !== undefined)
          throw scope.error('an initial value must be a constant; use an assign for a wire');
      });
    }
    for (const process of module.processes) addProcess(process, scope, initial);
    // A register that nothing assigns keeps its first value.
    for (const [signal, value] of initial)
      if (!network.isDriven(signal)) network.drive(signal, value, scope.at);
  }

  /** The bits for a port of `width`. A connection as wide as all the ports of an array is shared out. */
  private bitsFor(
    { instance, place, name }: Copy,
    signal: Expression,
    width: number,
    isInput: boolean,
    scope: Scope,
  ): Bit[] {
    const given = scope.values.widthOf(signal);
    const isNumber = typeof signal === 'object' && signal.op === 'constant';
    const copies = widthOfRange(instance.range);
    if (copies > 1 && given === copies * width)
      return scope.bitsOfArray(signal).slice(place * width, (place + 1) * width);
    if (given !== width && !isNumber) {
      if (copies > 1)
        throw scope.error(
          `a port of ${name} takes ${width} or ${copies * width} bits, not ${given}`,
        );
      this.log.warn(
        'a connection is wider or narrower than its port, and is cut or extended',
        scope.at,
      );
    }
    return scope.values.bits(signal, isInput ? width : 0).slice(0, width);
  }

  /** `buf` and `not` have several outputs and one input; the other gates have one output. */
  private addGate(copy: Copy, scope: Scope): void {
    const { network } = scope;
    const { type, pins, signals, kept } = copy.instance;
    const switched = type.includes('if');
    if (
      pins ||
      signals.includes(undefined) ||
      signals.length < 2 ||
      (switched && signals.length !== 3)
    )
      throw scope.error(`${type} takes an output and its inputs, by position`);
    const terminals = signals.map((signal): Formula => {
      const plain = scope.plainSignal(signal!);
      return plain
        ? formula.signal(plain)
        : (this.bitsFor(copy, signal!, 1, true, scope)[0] ?? FALSE);
    });
    const inputs = terminals.splice(type === 'buf' || type === 'not' ? -1 : 1);
    if (kept)
      this.log.warn(
        'keep is not honoured on a gate primitive; instantiate a library cell',
        scope.at,
      );
    for (const terminal of terminals) {
      const output = scope.drivenSignal(terminal);
      if (switched) {
        const data = type.startsWith('not') ? formula.not(inputs[0]) : inputs[0];
        network.threeStates.push({
          output,
          data,
          enable: type.endsWith('0') ? formula.not(inputs[1]) : inputs[1],
          at: scope.at,
        });
      } else network.drive(output, formula.gate(type, inputs)!, scope.at);
      if (copy.name) network.gateNames.set(output, scope.prefix + copy.name);
    }
  }

  private addOther(copy: Copy, scope: Scope): void {
    const { type, pins = [], signals } = copy.instance;
    const module = this.modules.get(type);
    if (module && !this.boxes.has(module)) this.boxes.set(module, isBlackBox(module));
    if (module && !this.boxes.get(module)) return this.addModule(copy, module, scope);
    const builtIn = yosysCell(type);
    if (!builtIn)
      throw noSuchCell(
        module?.name ?? type,
        this.cells,
        module ? 'black box' : this.modules.keys(),
        scope.at,
      );
    const connections = pins.flatMap((pin, i) => {
      const signal = signals[i];
      const bit =
        signal === undefined ? undefined : (this.bitsFor(copy, signal, 1, true, scope)[0] ?? FALSE);
      return bit === undefined ? [] : [[pin, scope.signalFor(bit, `${copy.name}/${pin}`)] as const];
    });
    builtIn(scope.network, new Map(connections), scope.prefix + copy.name, scope.at);
  }

  private addModule(copy: Copy, module: Module, scope: Scope): void {
    const { name, instance } = copy;
    const { pins, signals } = instance;
    if (module.fault) throw module.fault;
    if (!pins && signals.length > module.ports.length)
      throw scope.error(`${module.name} has ${module.ports.length} ports, not ${signals.length}`);
    const byName = new Map(module.ports.map((port) => [port.name, port]));
    const outer = (inner: Scope): [NetBit, number][] =>
      signals.flatMap((signal, index) => {
        const port = pins ? byName.get(pins[index]) : module.ports[index];
        if (!port) {
          const hint = didYouMean(
            pins![index],
            module.ports.flatMap((each) => each.name ?? []),
          );
          throw scope.error(`${module.name} has no port ${quoted(pins![index])}${hint}`);
        }
        if (signal === undefined || port.expression === undefined) return [];
        inner.line = module.at.line ?? 1;
        const own = inner.netBits(port.expression);
        const isInput = inner.sideOf(own[0]) === 'input';
        const bits = this.bitsFor(copy, signal, own.length, isInput, scope);
        if (!isInput && scope.values.widthOf(signal) > own.length && !instance.range)
          extendOutput(signal, own.length, inner.values.isSigned(port.expression), scope);
        return bits.flatMap((bit, i): [NetBit, number][] =>
          bit === undefined
            ? []
            : [[own[i], scope.signalFor(bit, `${name}/${inner.bitName(own[i])}`)]],
        );
      });
    this.add(scope.inner(module, name, instance.kept ?? false, outer));
  }

  private addCell(copy: Copy, master: number, scope: Scope): void {
    const { connected } = this;
    const { network } = scope;
    const { type, signals, overrides, kept } = copy.instance;
    const definition = this.cells.library.masters[master];
    const ports = (this.ports[master] ??= pinsByPort(definition, this.cells.logic?.cells[master]));
    const pins = copy.instance.pins ?? this.models.get(type)?.ports.map(({ name = '' }) => name);
    if (!pins || pins.length < signals.length)
      throw scope.error(
        `LEF and Liberty give ${type} no order of pins; connect them by name, as in .A(net), or give its Verilog model`,
      );
    if (overrides) this.log.warn('the parameters of a library cell are not honoured', scope.at);
    const name = scope.prefix + copy.name;
    connected.length = 0;
    for (let index = 0; index < signals.length; index++) {
      const [port, signal] = [pins[index], signals[index]];
      if (pins.indexOf(port) < index)
        throw scope.error(`pin ${port} of ${copy.name} is connected twice`);
      if (signal === undefined) continue;
      const masterPins = ports.get(port);
      if (!masterPins)
        throw scope.error(`${type} has no pin ${quoted(port)}${this.hintFor(port, master)}`);
      const first = definition.pins[masterPins[0]];
      const plain = masterPins.length === 1 ? scope.plainSignal(signal) : 0;
      if (isRail(first)) {
        if (plain) network.supplyPins.push({ cell: name, pin: first, signal: plain });
      } else if (plain) connected.push(masterPins[0], plain);
      else {
        this.bitsFor(
          copy,
          signal,
          masterPins.length,
          first.direction === Direction.Input,
          scope,
        ).forEach((bit, i) => {
          if (bit !== undefined)
            connected.push(masterPins[i], scope.signalFor(bit, `${copy.name}/${port}`));
        });
      }
    }
    if (kept || scope.kept) network.keptInstances.push(network.instances.length);
    network.instances.push({ name, master, pins: connected.slice() });
  }

  private hintFor(port: string, master: number): string {
    const faults = this.cells.logic?.cells[master]?.disagreements;
    return faults ? `; ${faults.join(', ')}` : didYouMean(port, this.ports[master].keys());
  }
}

/** An output that is narrower than its net drives the rest with 0, or with its sign. */
function extendOutput(net: Expression, width: number, signed: boolean, scope: Scope): void {
  const outputs = scope.targets(net);
  const fill = signed ? formula.signal(outputs[width - 1]) : FALSE;
  for (const output of outputs.slice(width)) scope.network.drive(output, fill, scope.at);
}
