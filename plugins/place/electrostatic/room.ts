// Whether the cells fit, and what gives way where they do not.
import { paddingOf, type Padding, type Reporter } from 'placeflow';
import type { ElectrostaticProblem, RowDesign } from 'placeflow/kit/placement';

/** Inflation leaves this much of a layer's rows free, so that the cells can still be moved. */
const FULLEST = 0.99;

/** For each layer the area of its rows beside the macros, and that of its other cells. */
function loadsOf(
  { layers, layerOf, width, height, solid }: ElectrostaticProblem,
  factors?: Float64Array,
): { room: number; area: number }[] {
  const loads = layers.map(({ open = [] }) => ({
    room: open.reduce(
      (sum, { left, bottom, right, top }) => sum + (right - left) * (top - bottom),
      0,
    ),
    area: 0,
  }));
  for (let cell = 0; cell < layerOf.length; cell++) {
    if (layerOf[cell] < 0) continue;
    const area = width[cell] * height[cell];
    if (solid![cell]) loads[layerOf[cell]].room -= area;
    else loads[layerOf[cell]].area += area * (factors?.[cell] ?? 1);
  }
  return loads;
}

/** The width that inflation gave the cells, for the legalizer and detailed placement to keep. */
export function paddingFrom({ inflation, width }: ElectrostaticProblem): Padding | undefined {
  return (
    inflation && { extra: inflation.map((factor, cell) => Math.max(0, factor - 1) * width[cell]) }
  );
}

/** The inverse of `paddingFrom`. */
export function inflationOf({ extra }: Padding, { width }: ElectrostaticProblem): Float64Array {
  return extra.map((own, cell) => (width[cell] > 0 ? 1 + own / width[cell] : 1));
}

/** Fits problems into their rows, and says once what had to give way. */
export class Room {
  private readonly told = new Set<string>();

  constructor(
    private readonly density: number,
    private readonly report: Pick<Reporter, 'warn' | 'info'>,
  ) {}

  /** The problem with as much of the inflation as there is room for. */
  fit(bare: ElectrostaticProblem, inflation?: Float64Array): ElectrostaticProblem {
    const problem = inflation ? { ...bare, inflation: this.granted(bare, inflation) } : bare;
    for (const [layer, { room, area }] of loadsOf(problem).entries()) {
      const cells = layer === 0 ? 'the cells' : 'the cells of a fence';
      if (area / room > this.density + 1e-6 && this.isNews(cells))
        this.report.warn(
          `${cells} do not fit at density ${this.density}, so it is raised to ${(area / room).toFixed(3)}`,
        );
    }
    return problem;
  }

  checkPadding(design: RowDesign): void {
    for (const step of ['global', 'detailed'] as const) {
      const wanted = design.platform?.padding?.[step] ?? 0;
      const { sites } = paddingOf(design, step);
      if (sites < wanted && this.isNews(step))
        this.report.warn(
          `the rows have no room for a ${step} padding of ${wanted} sites, so it is ${sites}`,
        );
    }
  }

  /** All growth on a layer shrinks by one factor. Macros keep their size. */
  private granted(problem: ElectrostaticProblem, wanted: Float64Array): Float64Array {
    const least = loadsOf(
      problem,
      wanted.map((factor) => Math.min(1, factor)),
    );
    const shares = loadsOf(problem, wanted).map(({ room, area }, layer) => {
      const growth = area - least[layer].area;
      const spare = Math.max(0, FULLEST * room - least[layer].area);
      return growth > spare ? spare / growth : 1;
    });
    const smallest = Math.min(...shares);
    if (smallest < 1 && this.isNews('inflation'))
      this.report.info(`The rows have room for ${(100 * smallest).toFixed(0)}% of the inflation.`);
    return wanted.map((factor, cell) => {
      const layer = problem.layerOf[cell];
      if (layer < 0 || problem.solid![cell]) return 1;
      return factor > 1 ? 1 + shares[layer] * (factor - 1) : factor;
    });
  }

  private isNews(subject: string): boolean {
    return !this.told.has(subject) && Boolean(this.told.add(subject));
  }
}
