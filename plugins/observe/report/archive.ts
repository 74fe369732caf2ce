import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { readEvents, type NetTable, type RunEvent, type SnapshotEvent } from 'placeflow';
import {
  describeMetrics,
  type CellTable,
  type Picture,
  type RunArchive,
  type RunPictures,
} from 'placeflow/ui';

const MOST_PICTURES = 40;
const MOST_CELLS = 3_000_000;
/** A larger netlist would add too much to the memory of the stages. */
const EARLY_BYTES = 2 ** 24;

/** Opens the input's netlist while the stages work, so that the report takes less time after them. */
export async function openEarly(drawer: RunPictures, input: SnapshotEvent): Promise<void> {
  const { netlist } = input.views;
  if (netlist && (await stat(join(drawer.folder, netlist))).size < EARLY_BYTES)
    await drawer.table(input);
}

function sizeOf({ cells, masks = [] }: Picture): number {
  return masks.reduce((sum, { polygons }) => sum + polygons.length, cells?.x.length ?? 0);
}

/** The die and its maps alone, where the cells would make a page that no browser opens. */
function withinReason(picture: Picture): Picture {
  const count = picture.cells?.x.length ?? 0;
  if (count <= MOST_CELLS) return picture;
  const { unitsPerMicron, schematic, panels, blockages, regions, links, maps } = picture;
  const notice = `Its ${count} cells are too many for one page, and are left out.`;
  return { unitsPerMicron, schematic, panels, blockages, regions, links, maps, groups: {}, notice };
}

/** Evenly spaced, the first and the last among them. */
function thinned<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  const step = (items.length - 1) / Math.max(1, most - 1);
  return Array.from({ length: Math.max(0, most) }, (_, i) => items[Math.round(i * step)]);
}

/** The last snapshot, then stages' results, then frames, as far as `shapes` cells in all allow. */
export async function archiveRun(drawer: RunPictures, shapes: number): Promise<RunArchive> {
  const events = readEvents(drawer.folder);
  const snapshots = events.filter((event): event is SnapshotEvent => event.type === 'snapshot');
  const pictures: Record<number, Picture> = {};
  const tables: Record<string, CellTable | undefined> = {};
  const nets: Record<string, NetTable | undefined> = {};
  let pinRoom = shapes;
  const draw = async (snapshot: SnapshotEvent): Promise<Picture> => {
    const picture = withinReason(await drawer.picture(snapshot, snapshots));
    const isLast = snapshot === snapshots.at(-1);
    pictures[snapshot.seq] = isLast ? picture : { ...picture, corners: undefined };
    if (picture.table && !(picture.table in tables)) {
      tables[picture.table] = await drawer.table(snapshot);
      nets[picture.table] = await drawer.nets(snapshot, pinRoom);
      pinRoom -= nets[picture.table]?.pinCell.length ?? 0;
    }
    return picture;
  };

  if (snapshots.length > 0) {
    const last = await draw(snapshots.at(-1)!);
    const size = last.cells || !last.notice ? sizeOf(last) : Infinity;
    const room = Math.min(MOST_PICTURES, Math.floor(shapes / (size + 1))) - 1;
    const earlier = snapshots.slice(0, -1);
    const results = thinned(
      earlier.filter(({ frame }) => !frame),
      room,
    );
    const frames = thinned(
      earlier.filter(({ frame }) => frame),
      room - results.length,
    );
    for (const snapshot of [...results, ...frames]) await draw(snapshot);
  }
  const kept = (event: RunEvent): boolean =>
    event.type === 'snapshot' ? event.seq in pictures : event.type !== 'progress';
  const metricInfo = describeMetrics(
    events.find((event) => event.type === 'run.start')?.metricInfo,
  );
  const snapshotCount = snapshots.length;
  return { events: events.filter(kept), pictures, tables, nets, metricInfo, snapshotCount };
}
