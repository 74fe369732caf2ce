// The nested stages, as hooks of the engine. They see a design, and the engine sees a problem.
import {
  hypergraphOf,
  withViews,
  type Clustering,
  type ClusterRequest,
  type NestedStage,
  type Placement,
  type Reporter,
} from 'placeflow';
import type {
  Centres,
  ElectrostaticProblem,
  ExtraTerm,
  Inflation,
  ObjectiveTerm,
  PlacementRound,
  RowDesign,
  SpreadHooks,
} from 'placeflow/kit/placement';
import { canTime } from 'placeflow/kit/timing';
import { carrier, productOf } from './factors.js';
import { holdingMacros, placementAt, problemOf, upright } from './design-problem.js';
import { inflationOf, Room } from './room.js';
import { withSlidingPorts } from './sliding-ports.js';

export interface SteeringOptions {
  readonly density: number;
  readonly macros: 'move' | 'hold';
  readonly portReach: number;
  readonly timing: boolean;
  readonly timingWeight: number;
  readonly wires?: 'rc' | 'lumped';
  readonly wireCapacitance?: number;
  readonly wireResistance?: number;
  readonly timingWeights: NestedStage<'net-weight'>;
  readonly netWeights: readonly NestedStage<'net-weight'>[];
  readonly inflation: readonly NestedStage<'inflation'>[];
  readonly terms: readonly NestedStage<'objective-term'>[];
  readonly afterRound: readonly NestedStage<'netlist-transform'>[];
  readonly clusterer?: NestedStage<'cluster'>;
}

/** A nested stage with its count of calls and its last result. */
class Adviser<Result> {
  private calls = 0;
  last?: Result;

  constructor(private readonly stage: { run(request: PlacementRound<Result>): Promise<Result> }) {}

  async ask(request: Omit<PlacementRound, 'round' | 'previous'>): Promise<Result> {
    this.last = await this.stage.run({ ...request, round: this.calls++, previous: this.last });
    return this.last;
  }
}

/** The design as the nested stages have left it, and its problem. */
export class Steering {
  design: RowDesign;
  problem: ElectrostaticProblem;
  /** Of the engine's last step. */
  overflow?: number;
  private inherited?: Float64Array;
  private readonly room: Room;
  private readonly weighers: Adviser<Float64Array>[];
  private readonly inflaters: Adviser<Inflation>[];
  private readonly terms: Adviser<ObjectiveTerm>[];

  constructor(
    given: RowDesign,
    private readonly options: SteeringOptions,
    private readonly report: Reporter,
  ) {
    const timing = options.timing && canTime(given) ? [options.timingWeights] : [];
    if (options.timing && timing.length === 0)
      report.warn('the design has no timing library, so its nets are not weighted');
    this.weighers = [...timing, ...options.netWeights].map((stage) => new Adviser(stage));
    this.inflaters = options.inflation.map((stage) => new Adviser(stage));
    this.terms = options.terms.map((stage) => new Adviser(stage));
    this.room = new Room(options.density, report);
    this.design = options.macros === 'hold' ? given : upright(given);
    // Inflation goes on from that of an earlier stage.
    this.inherited = given.padding && inflationOf(given.padding, problemOf(this.design, 1));
    if (this.inherited && this.inflaters.length > 0)
      this.inflaters[0].last = { cells: this.inherited };
    this.problem = this.restate();
  }

  hooks(): SpreadHooks {
    const { clusterer, afterRound } = this.options;
    const clusters = clusterer ?? this.design.clustering;
    const revises = afterRound.length + this.inflaters.length > 0;
    return {
      reweight: this.weighers.length > 0 ? (centres) => this.reweight(centres) : undefined,
      extraTerm: this.terms.length > 0 ? (centres) => this.extraTerm(centres) : undefined,
      cluster: clusters && ((request, depth) => this.cluster(request, depth)),
      revise: revises ? (centres) => this.revise(centres) : undefined,
    };
  }

  placementAt(centres: Centres): Placement {
    return placementAt(this.design, this.problem, centres);
  }

  private requestAt(centres: Centres): Omit<PlacementRound, 'round' | 'previous'> {
    return this.requestOf(withViews(this.design, { placement: this.placementAt(centres) }));
  }

  private requestOf(design: RowDesign): Omit<PlacementRound, 'round' | 'previous'> {
    const { timingWeight, wires, wireCapacitance, wireResistance } = this.options;
    const timing = { timingWeight, wires, wireCapacitance, wireResistance };
    return { design, overflow: this.overflow, timing };
  }

  /** The clusterer makes the first level from the design, unless an earlier stage has. */
  private async cluster(request: ClusterRequest, depth: number): Promise<Clustering | undefined> {
    const { design } = this;
    const { clusterer } = this.options;
    if (depth > 0) return clusterer?.run(request);
    const graph = hypergraphOf(design.netlist);
    const apart = request.apart!.slice(0, graph.vertexCount);
    return design.clustering ?? clusterer?.run({ graph, design, apart });
  }

  private async reweight(centres: Centres): Promise<Float64Array> {
    const request = this.requestAt(centres);
    for (const weigher of this.weighers) await weigher.ask(request);
    return this.netWeights();
  }

  private netWeights(): Float64Array {
    return productOf([
      this.design.netlist.netWeight,
      ...this.weighers.map(({ last }) => last),
      ...this.inflaters.map(({ last }) => last?.nets),
    ])!;
  }

  private async extraTerm(centres: Centres): Promise<ExtraTerm> {
    const request = this.requestAt(centres);
    const parts: ObjectiveTerm[] = [];
    for (const term of this.terms) parts.push(await term.ask(request));
    const total = parts.reduce((sum, { value }) => sum + value, 0);
    this.report.curve('terms', total / (this.design.netlist.unitsPerMicron ?? 1));
    const sumOf = (key: keyof ExtraTerm): Float64Array =>
      centres.x.map((_, cell) => parts.reduce((sum, part) => sum + (part[key]?.[cell] ?? 0), 0));
    if (parts.length === 1) return parts[0];
    return {
      gradientX: sumOf('gradientX'),
      gradientY: sumOf('gradientY'),
      curvature: sumOf('curvature'),
    };
  }

  /** Transforms and then inflation. Returns nothing where they leave the problem as it was. */
  private async revise(centres: Centres): Promise<ElectrostaticProblem | undefined> {
    const before = this.problem;
    const { netlist } = this.design;
    this.design = withViews(this.design, { placement: this.placementAt(centres) });
    for (const transform of this.options.afterRound) await this.transform(transform);
    for (const inflater of this.inflaters) await inflater.ask(this.requestOf(this.design));
    this.problem = this.restate();
    const alike = (a?: Float64Array, b?: Float64Array): boolean =>
      (a ?? b ?? []).every((_, at) => (a?.[at] ?? 1) === (b?.[at] ?? 1));
    const isSame =
      this.design.netlist === netlist &&
      alike(before.inflation, this.problem.inflation) &&
      alike(before.netWeight, this.problem.netWeight) &&
      before.horizontalWeight === this.problem.horizontalWeight;
    return isSame ? undefined : this.problem;
  }

  private async transform(stage: NestedStage<'netlist-transform'>): Promise<void> {
    const before = this.design;
    const { netlist, placement, floorplan } = await stage.run(before);
    if (netlist === before.netlist) return;
    const carry = carrier(before.netlist, netlist);
    this.design = withViews(before, { netlist, placement, floorplan });
    this.inherited &&= carry.cells(this.inherited);
    for (const weigher of this.weighers) weigher.last &&= carry.nets(weigher.last);
    for (const term of this.terms) term.last = undefined;
    for (const inflater of this.inflaters) {
      const { last } = inflater;
      if (!last) continue;
      const nets = last.nets && carry.nets(last.nets);
      inflater.last = { ...last, cells: carry.cells(last.cells), nets };
    }
  }

  /** The problem of the design as it stands, with the inflation that there is room for. */
  private restate(): ElectrostaticProblem {
    const { design, options } = this;
    const wishes = this.inflaters.map(({ last }) => last);
    const wanted = productOf(wishes.map((wish) => wish?.cells)) ?? this.inherited;
    const bare = problemOf(
      options.macros === 'hold' ? holdingMacros(design) : design,
      options.density,
    );
    const fitted = this.room.fit(bare, wanted);
    const problem =
      options.portReach > 0 ? withSlidingPorts(fitted, design, options.portReach) : fitted;
    this.room.checkPadding(design);
    const horizontalWeight = wishes.reduce((all, wish) => all * (wish?.horizontalWeight ?? 1), 1);
    return { ...problem, netWeight: this.netWeights(), horizontalWeight };
  }
}
