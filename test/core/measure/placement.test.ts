import { describe, expect, it } from '@jest/globals';
import {
  cellRect,
  eachNetBox,
  netWirelength,
  noOverlap,
  overlapArea,
  Random,
  Status,
  totalWirelength,
} from 'placeflow';
import { plainRows, rowDesign, type TestNet } from '../../support/row-designs.js';

describe('eachNetBox', () => {
  it('agrees with each net by itself, in any orientation and with unplaced cells', () => {
    const random = new Random(1);
    const cells = Array.from({ length: 300 }, () => ({
      sites: 1 + random.integer(9),
      x: 100 * random.next(),
      y: 100 * random.next(),
    }));
    const nets = Array.from({ length: 900 }, (_, net): TestNet =>
      Array.from({ length: net === 400 ? 5000 : random.integer(7) }, () => [
        random.integer(300),
        random.next(),
        -3 * random.next(),
      ]),
    );
    const { netlist, placement } = rowDesign(plainRows(1, 1), cells, nets);
    cells.forEach((_, cell) => {
      placement.orientation[cell] = random.integer(8);
      if (cell % 5 === 0) placement.status[cell] = Status.Unplaced;
    });
    const lengths = nets.map(() => 0);
    eachNetBox(netlist, placement, (net, { left, bottom, right, top }) => {
      lengths[net] = right - left + top - bottom;
    });
    const expected = nets.map((_, net) => netWirelength(netlist, placement, net));
    expect(lengths).toEqual(expected);
    expect(totalWirelength(netlist, placement)).toBe(expected.reduce((sum, own) => sum + own));
  });
});

describe('noOverlap', () => {
  it('finds the pairs that brute force finds: on the sites, off them, and outside the rows', () => {
    const random = new Random(2);
    const counts = Array.from({ length: 300 }, (_, trial) => {
      const off = () => (trial % 2 ? 0.01 * random.integer(3) : 0);
      const cells = Array.from({ length: 7 }, () => ({
        sites: 1 + random.integer(40),
        rows: 1 + Number(random.next() < 0.2),
        x: 2 * (random.integer(160) - 30) + off(),
        y: 10 * (random.integer(10) - 2) + off(),
      }));
      const design = rowDesign(plainRows(6, 100), cells);
      const rects = cells.map((_, cell) => cellRect(design.netlist, design.placement, cell));
      const pairs = rects.flatMap((rect, b) =>
        rects
          .slice(0, b)
          .flatMap((other, a) =>
            overlapArea(rect, other) > 1e-6 ? [`cell c${a} overlaps cell c${b}`] : [],
          ),
      );
      expect([...noOverlap.faults(design, design)].sort()).toEqual(pairs.sort());
      return pairs.length;
    });
    expect(counts).toContain(0);
    expect(counts).toContain(3);
  });
});
