import { InputError, type Design, type Placement } from 'placeflow/core';
import type { Circuit, LogicDesign } from '../logic/circuit/circuit.js';
import { Borrowing } from './borrowing.js';
import type { Arc } from './cell-model.js';
import { ByLevels, type Sharing } from './levels/by-levels.js';
import { Limits, type Violation } from './limits.js';
import { openSides } from './open-sides.js';
import { endpointsOn, tracePath, type Endpoint, type TimingPath } from './paths.js';
import { Propagation } from './propagation.js';
import { EARLY, FALL, LATE, RISE } from './sides.js';
import type { Signals } from './signals.js';
import type { TimingContext } from './timing-context.js';
import type { TimingGraph } from './timing-graph.js';
import type { WireOptions } from './wire-load.js';
import type { Wires } from './wires/wires.js';

/** How the timer models wires, and which corner it times. */
export interface TimerOptions extends WireOptions {
  /** Which of the logic view's `corners` gives the delays; by default its own cells do. */
  readonly corner?: string;
  /** How many threads may share a full update of a large design; 1 by default. The times do not depend on it. */
  readonly threads?: number;
  /** From what size on, and in what parts, they do. */
  readonly sharing?: Sharing;
  /** What `timerFor` makes the timer with; `withTimer` fills it in. */
  readonly createTimer?: (design: LogicDesign, options?: TimerOptions) => Timer;
}

/** Rounds beyond one for each latch, in which a loop of latches that is too slow runs out of time to borrow. */
const LOOP_ROUNDS = 1000;

/** Whether the design has what a `Timer` needs. */
export function canTime<D extends Design>(design: D): design is D & LogicDesign {
  return Boolean(design.netlist && design.library && design.logic?.cells.some(Boolean));
}

/**
 * Static timing, in nanoseconds. Change wire lengths, deratings or the `circuit` freely: the next
 * question re-times what they affect. Slacks are those of set-up checks unless they say otherwise.
 * With no clock defined, inputs and flip-flops launch together and the worst slack is 0.
 */
export class Timer {
  readonly circuit: Circuit;
  readonly graph: TimingGraph;
  /** Of the late side. */
  readonly signals: Signals;
  readonly wires: Wires;
  readonly limits: Limits;
  /** Picofarads and kilohms for each design unit of wire. */
  readonly capacitancePerUnit: number;
  readonly resistancePerUnit: number;
  private readonly context: TimingContext;
  /** By side. The early one is timed only when it is asked for, or when the late one depends on it. */
  private readonly sides: readonly Propagation[];
  private readonly needsEarly: boolean;
  private readonly borrowing: Borrowing;
  private readonly levels?: ByLevels;
  private order?: Int32Array;

  /** Wires are as the design's placement makes them, and have no length without one. */
  constructor(design: LogicDesign, options: TimerOptions = {}) {
    const timed = atCorner(design, options.corner);
    this.levels = ByLevels.of(timed, options);
    const { sides, order } = openSides(timed, options);
    this.signals = sides[LATE];
    const context = (this.context = this.signals.context);
    this.circuit = context.circuit;
    this.graph = context.graph;
    this.order = order;
    this.sides = sides.map((signals) => new Propagation(signals, this.levels));
    this.needsEarly =
      context.network.settings.hasPropagated || this.signals.checks.dataCheckNets.length > 0;
    this.wires = context.wires;
    this.capacitancePerUnit = this.wires.capacitancePerUnit;
    this.resistancePerUnit = this.wires.resistancePerUnit;
    this.limits = new Limits(this.signals);
    this.borrowing = new Borrowing(this.signals);
  }

  /** Takes the length of every net from a placement. */
  setPlacement(placement: Placement): void {
    this.circuit.place(placement);
    this.setNetLengths(NaN);
  }

  /** In design units: a length for each net, or one for all, each as a lumped load. 0 gives the zero-wire timing. */
  setNetLengths(lengths: ArrayLike<number> | number): void {
    this.wires.setLengths(lengths);
    this.retimeAll();
  }

  setNetLength(net: number, length: number): void {
    this.wires.setLength(net, length);
    this.circuit.touchedNets.add(net);
  }

  /** Multiplies the delays of each cell by its factor. */
  setDerating(factors: ArrayLike<number>): void {
    for (const { signals } of this.sides) signals.delays.derating = Float64Array.from(factors);
    this.retimeAll();
  }

  /** Lets paths within about this time of the worst count towards every slack; 0 is exact timing. */
  setSmoothing(time: number): void {
    this.signals.smoothing = time;
    this.sides[LATE].isAllStale = true;
  }

  /** Makes the next question time everything afresh, and build every wire again. */
  invalidate(): void {
    this.wires.forgetAll();
    this.retimeAll();
  }

  /** Whether the constraints define a clock, or limit a delay. */
  get isConstrained(): boolean {
    return this.context.isConstrained;
  }

  /** How many times a net's arrivals have been timed so far: the measure of the timer's work. */
  get visits(): number {
    return this.sides[LATE].visits + this.sides[EARLY].visits;
  }

  /** Of the full updates so far: the seconds in work that threads shared, and the nets that other threads took. */
  get shared(): { seconds: number; nets: number } {
    return { seconds: this.levels?.sharedSeconds ?? 0, nets: this.levels?.helpedNets ?? 0 };
  }

  /** Whether the net is part of the clock network. With no clock defined, it is if it feeds only clock pins. */
  isClockNet(net: number): boolean {
    return this.signals.isClock(net);
  }

  /** The cells at which combinational loops were broken. */
  get brokenLoops(): number[] {
    return [...this.graph.cutPins].map((pin) => this.circuit.pinCell[pin]);
  }

  /** Infinity if no path is timed. */
  get worstSlack(): number {
    this.updateArrivals();
    return this.relative(this.sides[LATE].worst.slack);
  }

  /** The worst slack, with all paths counted as `setSmoothing` says. With no clock, minus the delay. */
  get smoothedSlack(): number {
    this.updateArrivals();
    return this.sides[LATE].worst.smoothed;
  }

  /**
   * The delay of the path with the worst slack, with its set-up time and any part of the period that
   * it cannot use. So with one clock it falls just as the worst slack rises, whichever path that is.
   */
  get criticalDelay(): number {
    this.updateArrivals();
    if (this.sides[LATE].worst.net < 0) return 0;
    const ends = endpointsOn(this.signals, this.sides[LATE].worst.net);
    const { arrival, margin, unusable } = ends.reduce((a, b) => (b.slack < a.slack ? b : a));
    return arrival + margin + unusable;
  }

  /** In picofarads. */
  wireLoad(net: number): number {
    if (this.circuit.touchedNets.has(net)) this.wires.forget(net);
    return this.wires.load(net);
  }

  /** What the wire's load would grow by if the net also went to this cell. */
  wireLoadTo(net: number, cell: number): number {
    const { circuit } = this;
    const longer = circuit.netLength(net, circuit.cellX[cell], circuit.cellY[cell]);
    return this.capacitancePerUnit * (longer - circuit.netLength(net));
  }

  /** The wire and its pins, in picofarads. */
  netLoad(net: number): number {
    this.updateArrivals();
    if (this.context.isIdeal(net)) this.signals.computeLoad(net, this.wireLoad(net));
    return Math.max(this.signals.load[2 * net], this.signals.load[2 * net + 1]);
  }

  /** The latest arrival after the launching edge; -Infinity if no timed path comes here. */
  arrival(net: number): number {
    this.updateArrivals();
    return Math.max(this.signals.latest(net, RISE), this.signals.latest(net, FALL));
  }

  /** The worst slack of the paths over a net; Infinity if there is none. */
  netSlack(net: number): number {
    this.update();
    return this.relative(this.signals.netSlack(net));
  }

  /** Of a pin of the design's netlist. */
  pinSlack(netlistPin: number): number {
    return this.slackAt(this.circuit.pinOf[netlistPin]);
  }

  cellSlack(cell: number): number {
    const { firstPin, endPin } = this.circuit;
    let slack = Infinity;
    for (let pin = firstPin[cell]; pin < endPin[cell]; pin++)
      slack = Math.min(slack, this.slackAt(pin));
    return slack;
  }

  /** Nanoseconds that each further design unit of wire adds to the delay of the net's driver and wire. */
  delayPerLength(net: number): number {
    this.updateArrivals();
    const { circuit, graph } = this;
    const { delays } = this.signals;
    const step = 1e-4;
    let slope = 0;
    for (const driver of circuit.drivers[net]) {
      for (const arc of graph.arcsTo(driver)) {
        const pin = driver - arc.to + arc.from;
        const slew = circuit.pinNet[pin] < 0 ? 0 : delays.inputSlew(arc, pin);
        const load = delays.effective[2 * net + arc.toEdge];
        slope = Math.max(
          slope,
          (arc.delay.at(slew, load + step) - arc.delay.at(slew, load)) / step,
        );
      }
    }
    // More resistance has all of the load behind it on a net with one sink, and less with more.
    const behind = delays.load[2 * net] / Math.sqrt(circuit.sinks[net].length || 1);
    return (
      slope * this.capacitancePerUnit +
      (this.wires.farTime[net] > 0 ? behind * this.resistancePerUnit : 0)
    );
  }

  /** Every timed endpoint, the worst first. */
  endpoints(): Endpoint[] {
    this.updateArrivals();
    return this.endpointsOf(LATE).map((end) => ({ ...end, slack: this.relative(end.slack) }));
  }

  /** The worst path to each of the `count` worst endpoints. */
  worstPaths(count: number): TimingPath[] {
    const ends = this.endpoints().slice(0, count);
    return ends.map((end) => tracePath(this.signals, end));
  }

  /** The worst slack of the hold and removal checks; Infinity if there is none, or no clock. */
  get holdSlack(): number {
    if (this.isConstrained) this.updateArrivals(true);
    return this.sides[EARLY].worst.slack;
  }

  /** Likewise every endpoint, the worst first. */
  holdEndpoints(): Endpoint[] {
    return this.holdSlack === Infinity ? [] : this.endpointsOf(EARLY);
  }

  /** The earliest path to each of the `count` worst of those. */
  worstHoldPaths(count: number): TimingPath[] {
    const ends = this.holdEndpoints().slice(0, count);
    return ends.map((end) => tracePath(this.sides[EARLY].signals, end));
  }

  /** The pins outside the clock network that are over a limit of slew, load or fan-out, the worst first. */
  violations(): Violation[] {
    this.updateArrivals();
    return this.limits.violations();
  }

  /** The present delay of each step of a path that was found earlier, with the wire before it. */
  delaysAlong({ steps }: TimingPath): number[] {
    this.updateArrivals();
    const { delays } = this.signals;
    return steps.map(({ cell, from, to, net, rises, arrival }, index) => {
      if (from < 0) return arrival;
      const before = steps[index - 1];
      const input = this.circuit.firstPin[cell] + from;
      const isTaken = (arc: Arc): boolean =>
        arc.from === from &&
        arc.toEdge === Number(!rises) &&
        (!before || arc.fromEdge === Number(!before.rises));
      const arcs = this.graph.arcsTo(input - from + to).filter(isTaken);
      const wire = before ? delays.ofWire(input, Number(!before.rises)) : 0;
      return wire + Math.max(0, ...arcs.map((arc) => delays.ofArc(arc, input, net)));
    });
  }

  /** The nets in an order that paths follow. */
  sortedNets(): Int32Array {
    this.updateArrivals();
    return this.sorted();
  }

  /** Brings `signals` up to date. Every question does so by itself. */
  update(): void {
    this.updateArrivals();
    this.sides[LATE].updateRequired(this.sorted);
  }

  /**
   * Takes the circuit's edits into the graph. It returns the nets whose pins or wire changed, and
   * the other outputs of the cells whose inputs did. Timing these in `signals` is left to the caller.
   */
  absorbEdits(): { loaded: number[]; driven: number[] } {
    const { circuit } = this;
    const cells = [...circuit.touchedCells].filter((cell) => cell < circuit.cellCount);
    const loaded = [...circuit.touchedNets].filter((net) => net < circuit.netCount);
    const driven: number[] = [];
    if (circuit.touchedCells.size > 0 || this.order?.length !== circuit.netCount) {
      this.order = undefined;
      this.levels?.end();
    }
    for (const { signals } of this.sides) signals.reserve();
    this.graph.absorb(cells);
    for (const cell of cells) {
      for (let pin = circuit.firstPin[cell]; pin < circuit.endPin[cell]; pin++) {
        const net = circuit.pinNet[pin];
        if (net >= 0 && circuit.drives(pin) && !circuit.touchedNets.has(net)) driven.push(net);
      }
    }
    for (const net of circuit.touchedNets) this.wires.forget(net);
    for (const net of loaded) this.sides[EARLY].reload(net);
    driven.forEach(this.sides[EARLY].retime);
    circuit.touchedCells.clear();
    circuit.touchedNets.clear();
    return { loaded, driven };
  }

  private readonly sorted = (): Int32Array => (this.order ??= this.graph.sort());

  private retimeAll(): void {
    for (const side of this.sides) side.isAllStale = true;
  }

  private endpointsOf(side: number): Endpoint[] {
    const { signals } = this.sides[side];
    return this.sides[side]
      .endNets()
      .flatMap((net) => endpointsOn(signals, net))
      .sort((a, b) => a.slack - b.slack || a.cell - b.cell);
  }

  private slackAt(pin: number): number {
    const net = this.circuit.pinNet[pin];
    if (net < 0 || this.context.isIdeal(net)) return Infinity;
    if (this.circuit.drives(pin)) return this.netSlack(net);
    this.update();
    return this.relative(this.signals.pinSlack(pin));
  }

  private relative(slack: number): number {
    return this.isConstrained || slack === Infinity ? slack : slack - this.sides[LATE].worst.slack;
  }

  /** Clock trees and latches act back on the paths before them, so those are timed until all stands still. */
  private updateArrivals(withEarly = this.needsEarly): void {
    const [late, early] = this.sides;
    if (this.circuit.touchedNets.size + this.circuit.touchedCells.size > 0) {
      const { loaded, driven } = this.absorbEdits();
      for (const net of loaded) late.reload(net);
      driven.forEach(late.retime);
    }
    if (!late.isStale && !(withEarly && early.isStale)) return;
    const sides = withEarly ? this.sides : [late];
    const rounds = this.borrowing.latches.length + LOOP_ROUNDS;
    for (let round = 0; sides.some((side) => side.isStale); round++) {
      for (const side of sides) side.updateArrivals(this.sorted);
      if (round === rounds) break;
      if (this.retimeClocks()) continue;
      for (const latch of this.borrowing.renew()) this.circuit.netsOf(latch).forEach(late.retime);
    }
    for (const side of sides) {
      for (const net of side.signals.checks.dataCheckNets) side.check(net);
      side.findWorst();
    }
  }

  /** Follows propagated clocks through their trees again, if those were timed. */
  private retimeClocks(): boolean {
    const { circuit, sides } = this;
    const { network } = this.context;
    if (!network.settings.hasPropagated || !sides.some((side) => side.hasTimedClocks)) return false;
    const moved = network.retime((arc, input, from, side) =>
      sides[side].signals.causes.treeDelay(arc, input, from),
    );
    const ports =
      moved.length > 0 ? [...circuit.cellMaster.keys()].filter((cell) => circuit.isPort(cell)) : [];
    for (const side of sides) {
      moved.forEach(side.retime);
      for (const net of moved) side.retimeClockedBy(net);
      for (const port of ports) circuit.netsOf(port).forEach(side.retime);
      side.hasTimedClocks = false;
    }
    return sides.some((side) => side.isStale);
  }
}

function atCorner(design: LogicDesign, name: string | undefined): LogicDesign {
  if (name === undefined || name === design.logic.cornerName) return design;
  const corner = design.logic.corners?.find((each) => each.name === name);
  if (!corner) throw new InputError(`the libraries have no corner ${name}`);
  return { ...design, logic: { ...design.logic, cells: corner.cells } };
}
