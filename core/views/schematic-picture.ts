import { groupByKey } from '../design/compressed-rows.js';
import { NetKind, type Netlist } from '../design/netlist.js';
import { emptyBoxes, type Link, type Panel, type Picture } from '../design/picture.js';

const MOST_BLOCKS = 256;
const MOST_LINKS = 200;
/** A block this small stands its cells in a circle, so that the nets among them do not overlap. */
const SMALL_BLOCK = 24;
/** A screen is wider than it is high. */
const RING_STRETCH = 1.3;
const CELL_SIDE = 1;

/** For each pair of blocks, the nets that they share. */
function sharedNets(netlist: Netlist, blockOf: Int32Array, k: number): Int32Array {
  const { netCount, netStart, netKind, pinCell } = netlist;
  const shared = new Int32Array(k * k);
  const lastNet = new Int32Array(k).fill(-1);
  const met = new Int32Array(k);
  for (let net = 0; net < netCount; net++) {
    if (netKind[net] === NetKind.Supply) continue;
    let count = 0;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const block = blockOf[pinCell[pin]];
      if (lastNet[block] === net) continue;
      lastNet[block] = net;
      for (let i = 0; i < count; i++)
        shared[Math.min(met[i], block) * k + Math.max(met[i], block)]++;
      met[count++] = block;
    }
  }
  return shared;
}

/** A design with no geometry: its blocks in a ring, each filled with its cells, and the nets between them. */
export function schematicPicture(netlist: Netlist, blocks?: Int32Array): Picture {
  const stated = blocks?.reduce((most, block) => Math.max(most, block + 1), 1) ?? 1;
  const usable = blocks?.length === netlist.cellCount && stated <= MOST_BLOCKS;
  const [k, blockOf] = usable
    ? [stated, blocks.map((block) => Math.max(0, block))]
    : [1, new Int32Array(netlist.cellCount)];
  const { start, items } = groupByKey(blockOf, k);
  const sizes = Array.from({ length: k }, (_, block) => start[block + 1] - start[block]);
  const round = Math.max(...sizes) <= SMALL_BLOCK;
  const sides = sizes.map((size) => (round ? 4 + size * 0.8 : Math.ceil(Math.sqrt(size))));
  const radius = k === 1 ? 0 : (1.05 * Math.max(...sides)) / Math.sin(Math.PI / k);
  const centres = sizes.map((_, block): [number, number] => {
    const angle = Math.PI / 2 + (Math.PI * (1 - 2 * block)) / k;
    return [RING_STRETCH * radius * Math.cos(angle), radius * Math.sin(angle)];
  });

  const cells = emptyBoxes(netlist.cellCount);
  cells.width.fill(CELL_SIDE);
  cells.height.fill(CELL_SIDE);
  const panels = centres.map(([x, y], block): Panel => {
    const [side, half] = [sides[block], sides[block] / 2];
    for (let i = 0; i < sizes[block]; i++) {
      const angle = (2 * Math.PI * i) / sizes[block];
      const across = round ? (half - 1) * Math.sin(angle) : (i % side) + 0.5 - half;
      const up = round ? (half - 1) * Math.cos(angle) : half - 0.5 - Math.floor(i / side);
      cells.x[items[start[block] + i]] = x + across - CELL_SIDE / 2;
      cells.y[items[start[block] + i]] = y + up - CELL_SIDE / 2;
    }
    const count = `${sizes[block]} cells`;
    const title = k === 1 ? count : k > 8 ? String(block) : `block ${block}: ${count}`;
    return { left: x - half, right: x + half, bottom: y - half, top: y + half, title };
  });

  const links: Link[] = [];
  sharedNets(netlist, blockOf, k).forEach((nets, pair) => {
    if (nets > 0) links.push({ from: centres[Math.floor(pair / k)], to: centres[pair % k], nets });
  });
  links.sort((a, b) => b.nets - a.nets);
  return {
    schematic: true,
    groups: {},
    panels,
    cells,
    links: round ? [] : links.slice(0, MOST_LINKS),
  };
}
