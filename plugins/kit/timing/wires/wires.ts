import type { NetLoad, Parasitics, TimingSetting, WireLoad } from 'placeflow/core';
import type { Circuit } from '../../logic/circuit/circuit.js';
import type { NamedObjects, Settings } from '../named-objects.js';
import { fitsEdge, fitsSide, LATE, RISE, withRoom } from '../sides.js';
import { Extraction } from './extraction.js';
import { modelLoad, statedModel } from './wire-model.js';
import type { RcTree } from './rc-tree.js';
import { wireFigures, type WireFigures, type WireOptions } from '../wire-load.js';

/** The wire of every net, reduced to what delays need. A net is extracted when it is first asked for. */
export class Wires {
  readonly figures: WireFigures;
  /** Picofarads and kilohms for each design unit. */
  readonly capacitancePerUnit: number;
  readonly resistancePerUnit: number;
  /** By net: see `RcTree`. A `farTime` of 0 marks a wire with no resistance. */
  farCapacitance = new Float64Array(0);
  farTime = new Float64Array(0);
  /** By pin. */
  firstMoment = new Float64Array(0);
  secondMoment = new Float64Array(0);
  /** By net; NaN until it is extracted. */
  private capacitance = new Float64Array(0);
  /** Lengths that stand in place of the placement's; NaN where none does. */
  private readonly givenLength: Float64Array;
  private parasitics?: Parasitics;
  /** The place of each cell for which the parasitics hold. */
  private readonly extractedAt: { x: number[]; y: number[] };
  /** What the constraints ask for in place of wires, while the design has no placement. */
  model?: WireLoad;
  private readonly isLumped: boolean;
  private readonly extraction: Extraction;
  private readonly statedLoads: Settings<NetLoad>;
  private readonly statedResistances: Settings<TimingSetting>;

  constructor(
    private readonly circuit: Circuit,
    objects: NamedObjects,
    options: WireOptions,
    private readonly pinLoad: (pin: number) => number,
  ) {
    const { design, unitsPerMicron } = circuit;
    if (!design.placement && options.wireCapacitance !== 0) this.model = statedModel(design);
    this.isLumped = options.wires === 'lumped';
    this.figures = wireFigures(design, options);
    this.capacitancePerUnit = this.figures.capacitance / 1000 / unitsPerMicron;
    this.resistancePerUnit = this.figures.resistance / 1000 / unitsPerMicron;
    this.extraction = new Extraction(circuit, this.resistancePerUnit, this.capacitancePerUnit);
    this.givenLength = new Float64Array(design.netlist.netCount).fill(NaN);
    this.parasitics = options.parasitics ?? design.parasitics;
    this.extractedAt = { x: [...circuit.cellX], y: [...circuit.cellY] };
    this.statedLoads = objects.sort(design.constraints?.timing?.netLoads);
    this.statedResistances = objects.sort(design.constraints?.timing?.netResistances);
  }

  /** Takes lengths in place of the placement's, or with NaN the placement's again. */
  setLengths(lengths: ArrayLike<number> | number): void {
    this.model = undefined;
    if (typeof lengths === 'number') this.givenLength.fill(lengths);
    else this.givenLength.set(lengths);
    this.capacitance.fill(NaN);
  }

  setLength(net: number, length: number): void {
    this.givenLength[net] = length;
  }

  /** Makes room for every net and pin. */
  reserve(): void {
    const { netCount, pinCell } = this.circuit;
    if (this.capacitance.length >= netCount && this.firstMoment.length >= pinCell.length) return;
    this.capacitance = withRoom(this.capacitance, netCount, NaN);
    this.farCapacitance = withRoom(this.farCapacitance, netCount);
    this.farTime = withRoom(this.farTime, netCount);
    this.firstMoment = withRoom(this.firstMoment, pinCell.length);
    this.secondMoment = withRoom(this.secondMoment, pinCell.length);
  }

  /** The net has changed. */
  forget(net: number): void {
    if (net < this.capacitance.length) this.capacitance[net] = NaN;
  }

  forgetAll(): void {
    this.capacitance.fill(NaN);
  }

  /** In picofarads, without the pins. It brings the net's other figures up to date too. */
  load(net: number): number {
    if (net >= this.capacitance.length || Number.isNaN(this.capacitance[net])) this.extract(net);
    return this.capacitance[net];
  }

  /** What the constraints say in place of the wire's load. */
  statedLoad(net: number, side: number, edge: number): NetLoad | undefined {
    if (this.statedLoads.isEmpty) return undefined;
    const fits = (load: NetLoad): boolean =>
      fitsSide(load.bound, side) && fitsEdge(load.edge, edge);
    return this.statedLoads.net.get(net)?.findLast(fits);
  }

  /** The net's resistors and capacitors, without the pins'. The result holds until the next call. */
  treeOf(net: number): RcTree {
    const { extraction, parasitics } = this;
    const given = net < this.givenLength.length ? this.givenLength[net] : NaN;
    let tree: RcTree;
    if (!Number.isNaN(given)) tree = extraction.lumped(net, given * this.capacitancePerUnit);
    else if (parasitics && this.isAsExtracted(net, parasitics)) {
      tree = extraction.given(net, parasitics);
      if (this.isLumped) tree = extraction.lumped(net, tree.sum(tree.capacitance));
    } else if (this.model)
      tree = extraction.lumped(net, modelLoad(this.model, this.circuit.sinks[net].length));
    else if (this.isLumped || this.capacitancePerUnit + this.resistancePerUnit === 0)
      tree = extraction.lumped(net, this.circuit.netLength(net) * this.capacitancePerUnit);
    else tree = extraction.estimated(net);
    const load = this.statedLoad(net, LATE, RISE);
    // A load for one side or edge alone leaves the wire as it is for the others.
    if (load && !load.bound && !load.edge) {
      const pins = load.hasPins ? tree.pins.reduce((sum, pin) => sum + this.pinLoad(pin), 0) : 0;
      tree.scale(tree.capacitance, Math.max(0, load.value - pins));
    }
    if (this.statedResistances.isEmpty) return tree;
    const resistance = this.statedResistances.net.get(net)?.at(-1);
    if (resistance) tree.scale(tree.resistance, resistance.value);
    return tree;
  }

  /** Whether the net is known, and has the pins that it had, in their places. */
  private isAsExtracted(net: number, { nodeStart }: Parasitics): boolean {
    const { design, pinOf, pinNet, pinCell, cellX, cellY, drivers, sinks } = this.circuit;
    const { netStart, netCount } = design.netlist;
    if (net >= netCount || nodeStart[net] === nodeStart[net + 1]) return false;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const cell = pinCell[pinOf[pin]];
      if (pinNet[pinOf[pin]] !== net || !Object.is(cellX[cell], this.extractedAt.x[cell]))
        return false;
      if (!Object.is(cellY[cell], this.extractedAt.y[cell])) return false;
    }
    return new Set([...drivers[net], ...sinks[net]]).size === netStart[net + 1] - netStart[net];
  }

  private extract(net: number): void {
    this.reserve();
    const tree = this.treeOf(net);
    this.capacitance[net] = tree.sum(tree.capacitance);
    this.farTime[net] = 0;
    if (tree.nodeCount === 1) return;
    const { pins, pinNode } = tree;
    for (let i = 0; i < pins.length; i++) tree.capacitance[pinNode[i]] += this.pinLoad(pins[i]);
    tree.reduce();
    this.farCapacitance[net] = tree.farCapacitance;
    this.farTime[net] = tree.farTime;
    for (let i = 0; i < pins.length; i++) {
      this.firstMoment[pins[i]] = tree.firstMoment[pinNode[i]];
      this.secondMoment[pins[i]] = tree.secondMoment[pinNode[i]];
    }
  }
}
