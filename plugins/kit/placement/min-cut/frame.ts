import { totalWirelength, type DesignWith, type StageContext } from 'placeflow/core';
import type { RowDesign } from '../rows/row-space.js';
import { transformLayout } from './after-level.js';
import { Cutter, type OpenCut } from './cutter.js';
import { CutLayout } from './layout.js';
import type { MinCutSettings, PlannedCut } from './settings.js';

/** Once regions hold fewer cells than this, detailed placement gains more than further passes. */
const FINE_REGION = 16;

/** Fewer regions than this would say too little of where the cells belong. */
const FEWEST_REGIONS = 64;
/** The cuts of a wave are dealt into at most this many tasks, however many threads there are. */
const MOST_TASKS = 32;

type Context = Pick<StageContext, 'random' | 'report' | 'signal'> &
  Partial<Pick<StageContext, 'parallel'>>;

/** What the min-cut frame returns. */
export interface MinCutResult {
  /** The placement, with each cell at its region's centre, and the netlist if a transform changed it. */
  readonly views: DesignWith<'placement'>;
  /** The lines of the first levels, as x1, y1, x2, y2. */
  readonly cutLines: readonly number[];
}

/** Cuts the regions in two, level by level, until each holds one cell or the `finestRegion`. */
export async function placeByMinCut(
  design: RowDesign,
  settings: MinCutSettings,
  context: Context,
): Promise<MinCutResult> {
  let layout = new CutLayout(design, settings.density);
  layout.start();
  let cutter = new Cutter(layout, settings, context.random);
  const finestRegion = Math.min(
    settings.finestRegion ?? 1,
    Math.ceil(design.netlist.cellCount / FEWEST_REGIONS),
  );
  let usedClusters = false;
  let transforms = settings.afterLevel ?? [];
  // Transforms that keep adding cells must not keep the levels going for ever.
  const lastTransformed = 2 * Math.log2(design.netlist.cellCount + 1);
  for (let level = 1; ; level++) {
    const isDone = usedClusters && level > (settings.clusteredLevels ?? Infinity);
    const regions = layout.regions().filter(({ cells }) => !isDone && cells.length > finestRegion);
    show(layout, level - 1, level === 1 || regions.length === 0, context);
    if (regions.length === 0) break;
    await cutLevel(cutter, settings.order(regions, layout), settings, context);
    usedClusters ||= cutter.usedClusters;
    // Cells that the last transforms add are still given regions, but start no further round.
    const isLast = layout.regions().every(({ cells }) => cells.length <= finestRegion);
    layout = await transformLayout(layout, transforms);
    if (layout !== cutter.layout) cutter = new Cutter(layout, settings, context.random);
    if (isLast || level >= lastTransformed) transforms = [];
  }
  if (design.clustering && !usedClusters)
    context.report.info(
      'The clusters changed no cut: they are single cells, or the design is too small for them.',
    );
  const { netlist, floorplan } = layout.design;
  const placement = layout.placement();
  const views = netlist === design.netlist ? { placement } : { netlist, floorplan, placement };
  return { views, cutLines: layout.cutLines() };
}

async function cutLevel(
  cutter: Cutter,
  cuts: readonly PlannedCut[],
  { recuts, neighbourPasses, beforePass, waves }: MinCutSettings,
  { signal, parallel }: Context,
): Promise<void> {
  const { layout, weights } = cutter;
  const isFine =
    cuts.reduce((sum, { region }) => sum + region.cells.length, 0) < FINE_REGION * cuts.length;
  for (let pass = 0; pass <= (isFine ? 0 : recuts); pass++) {
    beforePass?.(layout, weights);
    const open = (cut: PlannedCut): OpenCut => {
      signal.throwIfAborted();
      return pass === 0 ? cutter.firstCut(cut) : cutter.recut(cut.region);
    };
    if (waves && parallel && !isFine) {
      // Neighbours in the list are neighbours on the chip, so they fall into different waves.
      for (let wave = 0; wave < waves; wave++)
        await makeSideBySide(cuts.filter((_, at) => at % waves === wave).map(open), parallel);
    } else for (const cut of cuts) await cutter.make(open(cut));
  }
  if (isFine) return;
  for (const region of layout.regions()) region.quota = region.cellArea;
  for (let pass = 0; pass < neighbourPasses; pass++) {
    signal.throwIfAborted();
    beforePass?.(layout, weights);
    for (const root of layout.roots.values())
      for (const [low, high] of root.neighbours()) await cutter.trade(low, high);
    layout.resizeAll();
  }
}

async function makeSideBySide(
  cuts: readonly OpenCut[],
  parallel: StageContext['parallel'],
): Promise<void> {
  const jobs = cuts.flatMap(({ job }) => job ?? []);
  const size = Math.ceil(jobs.length / MOST_TASKS);
  const batches = Array.from({ length: Math.ceil(jobs.length / size) || 0 }, (_, batch) =>
    jobs.slice(batch * size, (batch + 1) * size),
  );
  const sides = (await parallel<Int32Array[]>('cuts', batches)).flat();
  let next = 0;
  for (const cut of cuts) cut.finish(cut.job && sides[next++]);
}

function show(layout: CutLayout, level: number, always: boolean, { report }: Context): void {
  const { netlist } = layout.design;
  const regions = layout.regions();
  const cellCount = regions.reduce((sum, { cells }) => sum + cells.length, 0);
  const placement = layout.placement();
  const label = `level ${level}`;
  report.progress(Math.log(regions.length + 1) / Math.log(cellCount + 2), label);
  report.curve('wirelength', totalWirelength(netlist, placement) / (netlist.unitsPerMicron ?? 1));
  report.snapshot(() => ({ label, placement, lines: layout.cutLines() }), always);
}
