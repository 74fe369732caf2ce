import type { LogicDesign } from '../../logic/circuit/circuit.js';
import type { Signals } from '../signals.js';
import type { WireOptions } from '../wire-load.js';
import { finish, newBatch, takePart, workOn, type Work } from './batch.js';
import { Helpers } from './helpers.js';
import { scheduleOf, type Schedule } from './schedule.js';
import { shareState } from './shared-state.js';

/** When a design is timed by levels, and in what parts. */
export interface Sharing {
  /** A design needs this many nets for each helper. With fewer it has no schedule. */
  readonly netsPerHelper: number;
  /** The nets that a thread claims at once. */
  readonly chunk: number;
}

/** Round figures. On aes, with 20,000 nets, a helper makes the first timing slower. */
const SHARING: Sharing = { netsPerHelper: 30_000, chunk: 64 };

/** Each holds a copy of the circuit, and with more the serial share decides. */
const MOST_HELPERS = 7;

/**
 * The full updates of a large design, level by level, so that threads can share each level. Every
 * bit of the result is the same with any number of helpers, or none.
 */
export class ByLevels {
  /** Of all full updates: the seconds spent on batches that were shared, and the nets that helpers took. */
  sharedSeconds = 0;
  helpedNets = 0;
  private schedule?: Schedule;
  private isEnded = false;

  /** None for a small design. */
  static of(
    design: LogicDesign,
    options: WireOptions & { readonly threads?: number; readonly sharing?: Sharing },
  ): ByLevels | undefined {
    const { netsPerHelper, chunk } = options.sharing ?? SHARING;
    const affordable = Math.floor(design.netlist.netCount / netsPerHelper);
    if (affordable === 0) return undefined;
    const count = Math.min((options.threads ?? 1) - 1, affordable, MOST_HELPERS);
    return new ByLevels(chunk, count > 0 ? new Helpers(count, design, options) : undefined);
  }

  private constructor(
    private readonly chunk: number,
    private readonly helpers: Helpers | undefined,
  ) {}

  /** The schedule and the helpers' copies are those of the circuit as it came. */
  suits({ circuit }: Signals): boolean {
    return !this.isEnded && circuit.netCount === circuit.design.netlist.netCount;
  }

  /** The circuit has been edited. */
  end(): void {
    this.isEnded = true;
    this.helpers?.close();
  }

  /** Finds all loads and arrivals, and returns the nets that may end paths. */
  arriveAll(signals: Signals, depthFirst: Int32Array): Int32Array {
    const { nets, forward, alone, ends } = (this.schedule ??= scheduleOf(
      signals.context,
      depthFirst,
    ));
    if (!this.helpers) {
      for (const net of alone) {
        signals.loadAfresh(net);
        signals.arrive(net);
      }
      return ends;
    }
    signals.context.wires.reserve();
    this.share(signals, 'load', nets);
    for (const { own, plain } of forward) {
      workOn(signals, 'arrive', own);
      signals.times.makeRoom(plain.length);
      this.share(signals, 'arrive', plain);
    }
    return ends;
  }

  /** Required times are the same in any order. */
  requireAll(signals: Signals, depthFirst: Int32Array): void {
    if (!this.helpers) return workOn(signals, 'require', depthFirst.toReversed());
    const { backward } = (this.schedule ??= scheduleOf(signals.context, depthFirst));
    for (const { own, plain } of backward) {
      workOn(signals, 'require', own);
      this.share(signals, 'require', plain);
    }
  }

  private share(signals: Signals, work: Work, nets: Int32Array): void {
    if (nets.length <= 2 * this.chunk) return workOn(signals, work, nets);
    const batch = newBatch(work, nets, this.chunk);
    this.helpers!.offer(batch, signals.side, shareState(signals, work === 'load'));
    const start = performance.now();
    this.helpedNets += nets.length - takePart(signals, batch);
    if (!finish(batch)) workOn(signals, work, nets);
    this.sharedSeconds += (performance.now() - start) / 1000;
  }
}
