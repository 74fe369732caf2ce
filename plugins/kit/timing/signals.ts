import type { Circuit } from '../logic/circuit/circuit.js';
import { Causes, type CauseVisitor } from './causes.js';
import { Checks, type CheckVisitor } from './checks.js';
import { Delays } from './delays.js';
import { IS_CLOCK, NO_TAG, type PathTags } from './path-tags.js';
import { signOf, TOLERANCE } from './sides.js';
import { TaggedTimes } from './tagged-times.js';
import type { TimingContext } from './timing-context.js';

/** Hears when an edge of an entry is required at the net's driver. `at` is 2 * entry + edge. */
type NeedVisitor = (at: number, required: number) => void;

/** Times further apart than this many smoothing lengths do not affect each other. */
const SMOOTHING_REACH = 16;

/**
 * The load, slew, arrival and required time of every net on one side, and the equations that give one
 * net's from its neighbours'. They hold at the driver, and times count from the launching edge.
 */
export class Signals {
  readonly circuit: Circuit;
  readonly tags: PathTags;
  readonly delays: Delays;
  readonly times = new TaggedTimes();
  readonly causes: Causes;
  readonly checks: Checks;
  /** With a time s above 0, the later of two times a and b is s * log(exp(a / s) + exp(b / s)). */
  smoothing = 0;
  private readonly remembered: number[] = [];
  private rememberedCount = 0;
  /** What the visitors below work on. They are made once, as they run for every arc. */
  private net = 0;
  private slack = 0;
  private need: NeedVisitor = () => undefined;

  constructor(
    readonly context: TimingContext,
    readonly side: number,
    signalsOf: (side: number) => Signals,
  ) {
    this.circuit = context.circuit;
    this.tags = context.tags;
    this.delays = new Delays(context, side);
    this.causes = new Causes(context, this.delays, this.times);
    this.checks = new Checks(context, this, signalsOf);
    this.reserve();
  }

  /** Entry 2 * net + edge. */
  get slew(): Float64Array {
    return this.delays.slew;
  }

  /** Entry 2 * net + edge: the wire and its pins. */
  get load(): Float64Array {
    return this.delays.load;
  }

  /** Makes room for what edits have added. */
  reserve(): void {
    this.delays.reserve();
    this.times.reserve(this.circuit.netCount);
  }

  isClock(net: number): boolean {
    const { isClock } = this.context.roles;
    return net < isClock.length && isClock[net] === 1;
  }

  later(a: number, b: number): number {
    const gap = Math.abs(a - b);
    const { smoothing } = this;
    if (!(gap < SMOOTHING_REACH * smoothing)) return a > b ? a : b;
    return (a > b ? a : b) + smoothing * Math.log(1 + Math.exp(-gap / smoothing));
  }

  earlier(a: number, b: number): number {
    return -this.later(-a, -b);
  }

  /** From the net's driver to one of its sinks. */
  wireDelay(pin: number, edge: number): number {
    return this.delays.ofWire(pin, edge);
  }

  sinkSlew(pin: number, edge: number): number {
    return this.delays.sinkSlew[2 * pin + edge];
  }

  /** The worst arrival of an edge, over all tags; -Infinity if no path comes here. */
  latest(net: number, edge: number): number {
    const { first, count, arrival } = this.times;
    let latest = -Infinity;
    for (let entry = first[net]; entry < first[net] + count[net]; entry++)
      latest = Math.max(latest, arrival[2 * entry + edge]);
    return latest;
  }

  /** When an edge is required at the driver: its `latest` arrival plus its least slack. */
  requiredAt(net: number, edge: number): number {
    const { first, count, arrival, required } = this.times;
    let slack = Infinity;
    for (let at = 2 * first[net] + edge; at < 2 * (first[net] + count[net]); at += 2)
      slack = this.earlier(slack, required[at] - arrival[at]);
    return slack === Infinity ? slack : this.latest(net, edge) + slack;
  }

  /** Likewise at one sink, beyond the wire. */
  pinRequired(pin: number, edge: number): number {
    let slack = Infinity;
    this.forNeeds(pin, (at, required) => {
      if ((at & 1) === edge) slack = this.earlier(slack, required - this.times.arrival[at]);
    });
    if (slack === Infinity) return slack;
    return (
      this.latest(this.circuit.pinNet[pin], edge) +
      signOf(this.side) * this.wireDelay(pin, edge) +
      slack
    );
  }

  /** Sums the wire's capacitance and that of the pins. */
  computeLoad(net: number, wire: number): void {
    this.delays.computeLoad(net, wire);
  }

  /** Likewise, with the wire that the net now has. */
  loadAfresh(net: number): void {
    this.computeLoad(net, this.context.isIdeal(net) ? 0 : this.context.wires.load(net));
  }

  /** The slews and arrivals of a net, from those of the nets before it. */
  arrive(net: number): void {
    this.times.fill(this.times.arrival, net, -Infinity);
    if (this.context.isIdeal(net)) return;
    this.delays.drive(net);
    this.net = net;
    this.causes.forEach(net, this.offer);
  }

  /** The required times of a net, from those of the nets after it. */
  require(net: number): void {
    const { times, context } = this;
    times.fill(times.required, net, Infinity);
    if (context.isIdeal(net)) return;
    this.need = this.tightenRequired;
    this.checks.onNet(net, this.hearCheck);
    for (const pin of this.circuit.sinks[net]) this.forArcNeeds(pin, this.tightenRequired);
  }

  /** The slack of a net, from its required times. */
  netSlack(net: number): number {
    const { first, count, arrival, required } = this.times;
    let slack = Infinity;
    for (let at = 2 * first[net], end = at + 2 * count[net]; at < end; at++)
      slack = this.earlier(slack, required[at] - arrival[at]);
    return slack;
  }

  /** The slack that a net would have after `arrive`. Nothing changes. */
  previewSlack(net: number): number {
    const { times, delays, remembered } = this;
    if (this.context.isIdeal(net)) return Infinity;
    const [rise, fall] = [delays.effective[2 * net], delays.effective[2 * net + 1]];
    this.remember(net, 'arrival');
    times.fill(times.arrival, net, -Infinity);
    delays.driveAtDriver(net);
    this.net = net;
    this.causes.forEach(net, this.offer);
    const slack = this.netSlack(net);
    times.fill(times.arrival, net, -Infinity);
    for (let i = 2; i < this.rememberedCount; i++)
      times.arrival[2 * times.first[net] + i - 2] = remembered[i];
    delays.slew[2 * net] = remembered[0];
    delays.slew[2 * net + 1] = remembered[1];
    delays.effective[2 * net] = rise;
    delays.effective[2 * net + 1] = fall;
    return slack;
  }

  /** Notes a net's slews, and its arrivals or its required times, for `hasChanged`. */
  remember(net: number, which: 'arrival' | 'required'): void {
    const { times, remembered } = this;
    const values = which === 'arrival' ? times.arrival : times.required;
    this.rememberedCount = 2 * times.count[net] + 2;
    remembered[0] = this.delays.slew[2 * net];
    remembered[1] = this.delays.slew[2 * net + 1];
    for (let i = 2; i < this.rememberedCount; i++)
      remembered[i] = values[2 * times.first[net] + i - 2];
  }

  hasChanged(net: number, which: 'arrival' | 'required'): boolean {
    const { times, remembered } = this;
    const values = which === 'arrival' ? times.arrival : times.required;
    if (this.rememberedCount !== 2 * times.count[net] + 2) return true;
    for (let i = 0; i < this.rememberedCount; i++) {
      const now = i < 2 ? this.delays.slew[2 * net + i] : values[2 * times.first[net] + i - 2];
      if (Math.abs(remembered[i] - now) > TOLERANCE) return true;
    }
    return false;
  }

  /** The slack of the paths that enter a pin. */
  pinSlack(pin: number): number {
    this.slack = Infinity;
    this.forNeeds(pin, this.tightenSlack);
    return this.slack;
  }

  /** The slack of the paths that end on a net. */
  endSlack(net: number): number {
    this.slack = Infinity;
    this.need = this.tightenSlack;
    if (this.times.count[net] > 0) this.checks.onNet(net, this.hearCheck);
    return this.slack;
  }

  private readonly offer: CauseVisitor = (tag, edge, time) => {
    const at = 2 * this.times.entry(this.net, tag) + edge;
    this.times.arrival[at] = this.later(this.times.arrival[at], time);
  };

  private readonly tightenRequired: NeedVisitor = (at, required) => {
    this.times.required[at] = this.earlier(this.times.required[at], required);
  };

  private readonly tightenSlack: NeedVisitor = (at, required) => {
    this.slack = this.earlier(this.slack, required - this.times.arrival[at]);
  };

  private readonly hearCheck: CheckVisitor = ({ entry, edge, required }) =>
    this.need(2 * entry + edge, required);

  private forNeeds(pin: number, visit: NeedVisitor): void {
    this.need = visit;
    this.checks.at(pin, this.hearCheck);
    this.forArcNeeds(pin, visit);
  }

  private forArcNeeds(pin: number, visit: NeedVisitor): void {
    const { circuit, times, causes, tags } = this;
    const net = circuit.pinNet[pin];
    const { network, roles } = this.context;
    const { carries } = roles;
    if (causes.isCutAt(pin)) return;
    for (const arc of this.context.graph.arcsFrom(pin)) {
      const to = circuit.pinNet[pin - arc.from + arc.to];
      if (
        to < 0 ||
        (to < carries.length && carries[to] === 1 && network.sources.has(pin - arc.from + arc.to))
      )
        continue;
      for (let entry = times.first[net], end = entry + times.count[net]; entry < end; entry++) {
        if (times.arrival[2 * entry + arc.fromEdge] === -Infinity) continue;
        const tag = causes.tagBeyond(times.tag[entry], arc, pin);
        const next = tag === NO_TAG ? -1 : times.find(to, tag);
        if (next < 0 || times.required[2 * next + arc.toEdge] === Infinity) continue;
        const delay = causes.delayOver(arc, pin, to, Boolean(tags.flags[tag] & IS_CLOCK));
        visit(2 * entry + arc.fromEdge, times.required[2 * next + arc.toEdge] - delay);
      }
    }
  }
}
