import type { ByLevels } from './levels/by-levels.js';
import { NetQueue } from './net-queue.js';
import { withRoom } from './sides.js';
import type { Signals } from './signals.js';
import type { TimingContext } from './timing-context.js';

/** Keeps the signals of one side up to date, by timing only the nets that a change reaches. */
export class Propagation {
  /** The least slack, that with all paths counted as the smoothing says, and the net that has the least. */
  worst = { slack: Infinity, smoothed: Infinity, net: -1 };
  /** How many nets have had their arrivals timed. */
  visits = 0;
  /** Whether a net that carries a clock has been timed. The reader clears it. */
  hasTimedClocks = false;
  isAllStale = true;
  private areRequiredStale = true;
  private readonly context: TimingContext;
  /** Nets whose pins or wire have changed, and others that must be timed again. */
  private readonly reloaded = new Set<number>();
  private readonly waiting = new Set<number>();
  private readonly staleRequired: number[] = [];
  /** The slack of the paths that end on each net; NaN for a net that is not among `ends`. */
  private endSlack = new Float64Array(0);
  private readonly ends: number[] = [];
  private readonly forward: NetQueue;
  private readonly backward: NetQueue;
  private readonly hasLatches: boolean;

  constructor(
    readonly signals: Signals,
    private readonly levels: ByLevels | undefined,
  ) {
    const { graph, isConstrained } = (this.context = signals.context);
    this.forward = new NetQueue(graph.level, 1);
    this.backward = new NetQueue(graph.level, -1);
    this.hasLatches = isConstrained && graph.models.some(({ latchArcs }) => latchArcs.length > 0);
  }

  get isStale(): boolean {
    return this.isAllStale || this.reloaded.size + this.waiting.size > 0;
  }

  /** The nets on which true paths end. */
  endNets(): number[] {
    const { netCount } = this.context.circuit;
    return this.ends.filter((net) => net < netCount && this.endSlack[net] < Infinity);
  }

  reload(net: number): void {
    if (!this.isAllStale) this.reloaded.add(net);
  }

  readonly retime = (net: number): void => {
    if (!this.isAllStale && net >= 0) this.waiting.add(net);
  };

  /** Marks the other nets of the cells that this net clocks. */
  retimeClockedBy(net: number): void {
    this.forClockedBy(net, this.retime);
  }

  updateArrivals(order: () => Int32Array): void {
    const { signals, context, forward, reloaded, waiting } = this;
    const { netCount } = context.circuit;
    signals.reserve();
    this.endSlack = withRoom(this.endSlack, netCount, NaN);
    if (this.isAllStale) this.timeAll(order);
    for (const net of reloaded) {
      if (net >= netCount || context.isIdeal(net)) continue;
      signals.computeLoad(net, context.wires.load(net));
      forward.add(net);
    }
    for (const net of waiting) if (net < netCount) forward.add(net);
    // Credit for a common clock path depends on paths that set no arrival, so then whole cones are timed.
    const passesAll = context.network.settings.mayGiveCredit;
    for (let net = forward.take(); net >= 0; net = forward.take()) {
      signals.remember(net, 'arrival');
      this.time(net);
      const hasChanged = reloaded.delete(net) || signals.hasChanged(net, 'arrival');
      if (hasChanged || passesAll) context.graph.forFanout(net, forward.add);
      if (hasChanged) this.forFeedback(net, forward.add);
      if (!this.areRequiredStale) this.staleRequired.push(net);
    }
    reloaded.clear();
    waiting.clear();
    if (this.staleRequired.length > netCount / 4) this.areRequiredStale = true;
  }

  updateRequired(order: () => Int32Array): void {
    const { signals, backward, levels } = this;
    const { graph, circuit } = this.context;
    if (this.areRequiredStale) {
      if (levels?.suits(signals)) levels.requireAll(signals, order());
      else for (const net of order().toReversed()) signals.require(net);
      this.areRequiredStale = false;
    } else if (this.staleRequired.length === 0) return;
    else {
      for (const net of this.staleRequired) {
        if (net >= circuit.netCount) continue;
        backward.add(net);
        graph.forFanin(net, backward.add);
      }
      for (let net = backward.take(); net >= 0; net = backward.take()) {
        signals.remember(net, 'required');
        signals.require(net);
        if (signals.hasChanged(net, 'required')) graph.forFanin(net, backward.add);
      }
    }
    this.staleRequired.length = 0;
  }

  /** Takes the checks on a net afresh. */
  check(net: number): void {
    const slack = this.signals.endSlack(net);
    if (Number.isNaN(this.endSlack[net])) {
      if (slack === Infinity) return;
      this.ends.push(net);
    }
    this.endSlack[net] = slack;
  }

  findWorst(): void {
    const { endSlack, signals } = this;
    const { netCount } = this.context.circuit;
    const worst = (this.worst = { slack: Infinity, smoothed: Infinity, net: -1 });
    for (const net of this.ends) {
      const slack = net < netCount ? endSlack[net] : Infinity;
      if (signals.smoothing > 0) worst.smoothed = signals.earlier(worst.smoothed, slack);
      if (slack >= worst.slack) continue;
      worst.slack = slack;
      worst.net = net;
    }
    if (signals.smoothing === 0) worst.smoothed = worst.slack;
  }

  private timeAll(order: () => Int32Array): void {
    const { signals, levels } = this;
    signals.causes.loans.clear();
    if (levels?.suits(signals)) {
      for (const net of levels.arriveAll(signals, order())) {
        this.check(net);
        this.forFeedback(net, this.forward.add);
      }
      this.visits += signals.circuit.netCount;
      this.hasTimedClocks ||= this.context.roles.carries.includes(1);
    } else {
      for (const net of order()) {
        signals.loadAfresh(net);
        this.time(net);
      }
      for (const net of order()) this.forFeedback(net, this.forward.add);
    }
    this.isAllStale = false;
    this.areRequiredStale = true;
  }

  private time(net: number): void {
    this.signals.arrive(net);
    this.check(net);
    this.visits++;
    if (net < this.context.roles.carries.length && this.context.roles.carries[net])
      this.hasTimedClocks = true;
  }

  /** The slews at clock pins and at the data of latches act on nets that need not come later in the order. */
  private forFeedback(net: number, visit: (net: number) => void): void {
    const { context } = this;
    if (!context.isConstrained || context.isIdeal(net)) return;
    this.forClockedBy(net, visit);
    if (!this.hasLatches) return;
    const { sinks, pinNet, pinCell, firstPin } = context.circuit;
    for (const pin of sinks[net]) {
      for (const { from, to } of context.graph.models[pinCell[pin]].latchArcs)
        if (firstPin[pinCell[pin]] + from === pin && pinNet[pin - from + to] >= 0)
          visit(pinNet[pin - from + to]);
    }
  }

  private forClockedBy(net: number, visit: (net: number) => void): void {
    const { circuit, graph, roles } = this.context;
    const carriesClock = net < roles.carries.length && roles.carries[net] === 1;
    for (const pin of circuit.sinks[net]) {
      const cell = circuit.pinCell[pin];
      if (!graph.clocksCell(pin) && !(carriesClock && graph.objects.namedCells.has(cell))) continue;
      for (const other of circuit.netsOf(cell)) if (other >= 0 && other !== net) visit(other);
    }
  }
}
