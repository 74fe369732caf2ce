import { describe, expect, it } from '@jest/globals';
import { copyPlacement, legalRows, Random, totalWirelength, type Placement } from 'placeflow';
import { freeSegments, legalizeRows, refineRows, type RowDesign } from 'placeflow/kit';
import { shiftClusters } from '../../../../../plugins/kit/placement/detailed/cluster-shifts.js';
import { floorOf } from '../../../../../plugins/kit/placement/detailed/floor.js';
import { RowProblem } from '../../../../../plugins/kit/placement/detailed/row-problem.js';
import { writeStands } from '../../../../../plugins/kit/placement/rows/stripes.js';
import {
  crowdedDesign,
  plainRows,
  rowDesign,
  type TestNet,
} from '../../../../support/row-designs.js';

const legal = (design: RowDesign): RowDesign => ({ ...design, placement: legalizeRows(design) });

function refine(
  design: RowDesign,
  more: Partial<Parameters<typeof refineRows>[1]> = {},
): Placement {
  const weights = design.netlist.netWeight;
  const placement = refineRows(design, {
    weights,
    mayFlip: () => true,
    sweeps: 20,
    random: new Random(1),
    ...more,
  });
  expect([...legalRows.faults({ ...design, placement }, design)]).toEqual([]);
  return placement;
}

/** Runs one step on the first `count` cells, and returns the wirelength and what the step thinks it gained. */
function step(
  design: RowDesign,
  count: number,
  run: (problem: RowProblem) => void,
): { length: number; growth: number } {
  const cells = Int32Array.from({ length: count }, (_, cell) => cell);
  const mayFlip = new Uint8Array(design.netlist.cellCount).fill(1);
  const objective = { weights: design.netlist.netWeight, mayFlip };
  const problem = new RowProblem(design, cells, floorOf(freeSegments(design)), objective);
  run(problem);
  const placement = copyPlacement(design.placement);
  writeStands(problem.stands(), placement);
  expect([...legalRows.faults({ ...design, placement }, design)]).toEqual([]);
  return {
    length: totalWirelength(design.netlist, placement),
    growth: (10 * problem.kernel.growth()) / problem.rowHeight,
  };
}

function quench({ kernel }: RowProblem): void {
  for (let sweep = 0; sweep < 10; sweep++) kernel.sweep(0, sweep);
}

describe('refineRows', () => {
  it.each([1, 2, 3, 4])('shortens crowded design %i, and never lengthens it again', (seed) => {
    const design = legal(crowdedDesign(new Random(seed)));
    const placement = refine(design);
    const length = totalWirelength(design.netlist, placement);
    expect(length).toBeLessThan(0.8 * totalWirelength(design.netlist, design.placement));
    const again = refine({ ...design, placement }, { sweeps: 2 });
    expect(totalWirelength(design.netlist, again)).toBeLessThanOrEqual(length + 0.1);
  });

  it('prices thousands of moves as a recount does', () => {
    const random = new Random(1);
    const cells = Array.from({ length: 80 }, () => ({
      sites: 1 + random.integer(5),
      x: random.next() * 60,
      y: random.next() * 90,
    }));
    const nets = Array.from({ length: 90 }, (): TestNet =>
      Array.from({ length: 1 + random.integer(9) }, () => [
        random.integer(80),
        random.integer(3) - 1,
        2 * random.integer(5) - 4,
      ]),
    );
    const design = legal(rowDesign(plainRows(9, 30), cells, nets));
    const { length, growth } = step(design, 80, ({ kernel, rowHeight }) => {
      for (let sweep = 0; sweep < 30; sweep++) kernel.sweep(2 * rowHeight, random.uint32());
    });
    expect(growth).toBeLessThan(-100);
    expect(length - totalWirelength(design.netlist, design.placement)).toBeCloseTo(growth, 0);
  });

  it('does as well in a row as the best positions for its order', () => {
    const random = new Random(2);
    for (let trial = 0; trial < 20; trial++) {
      const cells = [0, 1, 2].map((cell) => ({ sites: 2, x: 8 * cell }));
      const pads = [0, 1, 2].map(() => ({
        sites: 2,
        x: 2 * random.integer(16),
        y: 30,
        fixed: true,
      }));
      const nets = Array.from({ length: 6 }, (): TestNet => [
        random.integer(3),
        random.integer(6),
        random.integer(6),
      ]);
      const design = rowDesign(plainRows(1, 16), [...cells, ...pads], nets);
      const trialPlacement = copyPlacement(design.placement);
      const least = (cell: number, from: number): number => {
        if (cell === 3) return totalWirelength(design.netlist, trialPlacement);
        let best = Infinity;
        for (let x = from; x <= 28; x += 2) {
          trialPlacement.x[cell] = x;
          best = Math.min(best, least(cell + 1, x + 4));
        }
        return best;
      };
      expect(step(design, 3, quench).length).toBeLessThanOrEqual(least(0, 0));
    }
  });

  it('shifts a cluster of several rows that no row leaves alone', () => {
    const cells = [0, 10, 20].map((y) => ({ sites: 2, x: 4, y }));
    const pad = { sites: 2, x: 40, y: 30, fixed: true };
    const ties = [0, 0, 1, 1].map((cell): TestNet => [cell, cell + 1]);
    const design = rowDesign(plainRows(3, 30), [...cells, pad], [...ties, [1, 3]]);
    const before = totalWirelength(design.netlist, design.placement);
    const random = new Random(1);
    const { length } = step(design, 3, (problem) => {
      for (let pass = 0; pass < 4; pass++) shiftClusters(problem, random);
    });
    expect(length).toBe(before - 36);
  });

  it('trades one wide cell for two narrow ones far apart, in rows that are full', () => {
    const widths = [
      [4, 3, 3, 3, 3, 3, 3],
      [2, 3, 3, 3, 3, 3, 3, 2],
    ];
    const cells = widths.flatMap((row, level) =>
      row.map((sites, at) => ({
        sites,
        x: 2 * row.slice(0, at).reduce((sum, own) => sum + own, 0),
        y: 10 * level,
      })),
    );
    const pads = [-100, 100].map((y) => ({ sites: 1, x: 20, y, fixed: true }));
    // Each cell is tied to the pad on its own side, but for those three.
    const nets = cells.flatMap(({ sites, y }, cell): TestNet[] => {
      const pad = 15 + Number((y === 0) !== (sites === 3));
      return Array(3).fill([cell, pad]);
    });
    const design = rowDesign(plainRows(2, 22), [...cells, ...pads], nets);
    const { y } = refine(design, { sweeps: 0 });
    expect([...y.subarray(0, 15)]).toEqual(
      cells.map((cell) => (cell.sites === 3 ? cell.y : 10 - cell.y)),
    );
  });

  it('stays legal where weights and distances overflow its estimates', () => {
    const random = new Random(3);
    const cells = Array.from({ length: 120 }, (_, cell) => ({
      sites: cell % 30 ? 1 + random.integer(6) : 300,
      x: random.next() * 800,
      y: random.next() * 40,
    }));
    const pads = [-1e5, 1e5].map((x) => ({ sites: 1, x, y: x / 10, fixed: true }));
    const nets = Array.from({ length: 3000 }, (): TestNet => [
      random.integer(12),
      random.integer(122),
    ]);
    const design = legal(rowDesign(plainRows(4, 420), [...cells, ...pads], nets));
    const weights = nets.map(() => 10 ** (6 * random.next() - 3));
    expect(refine(design, { weights }).x).not.toEqual(design.placement.x);
    for (const weight of [0, 1e-20, 1e20])
      refine(design, { weights: nets.map(() => weight), sweeps: 2 });
  });

  it('restores a shuffled mesh in rows that are full', () => {
    const order = new Random(1).permutation(25);
    const cells = [...order].map((at) => ({
      sites: 5,
      x: 10 * (at % 5),
      y: 10 * Math.floor(at / 5),
    }));
    const nets = cells.flatMap((_, cell) => [
      ...(cell % 5 ? [[cell - 1, cell]] : []),
      ...(cell >= 5 ? [[cell - 5, cell]] : []),
    ]);
    const design = rowDesign(plainRows(5, 25), cells, nets);
    expect(totalWirelength(design.netlist, refine(design, { sweeps: 2000 }))).toBeLessThanOrEqual(
      1.25 * 400,
    );
  });

  it('flips only the cells that may flip', () => {
    const cells = [{ sites: 4 }, { sites: 4, y: 10 }, { sites: 1, x: 50, fixed: true }];
    const nets: TestNet[] = [
      [[0, -3, 0], 2],
      [[1, -3, 0], 2],
    ];
    const design = rowDesign(plainRows(2, 4), cells, nets, { keepsOrientation: true });
    expect([...refine(design, { mayFlip: (cell) => cell === 1 }).orientation]).toEqual([0, 1, 0]);
  });

  it('keeps to a target density that the wires pull against', () => {
    const cells = Array.from({ length: 100 }, (_, cell) => ({
      sites: 4,
      x: 20 * (cell % 10),
      y: 10 * Math.floor(cell / 10),
    }));
    const pad = { sites: 1, x: -10, fixed: true };
    const design = rowDesign(
      plainRows(10, 100),
      [...cells, pad],
      cells.map((_, cell) => [cell, 100]),
    );
    const leftBin = ({ x }: Placement): number =>
      cells.reduce((sum, _, cell) => sum + Math.max(0, Math.min(8, 100 - x[cell])), 0) / 1000;
    expect(leftBin(refine(design))).toBeGreaterThan(0.6);
    expect(leftBin(refine(design, { density: 0.5 }))).toBeCloseTo(0.5, 2);
  });

  it('refuses a placement that is not legal', () => {
    for (const x of [2, 7]) {
      const design = rowDesign(plainRows(1, 10), [{ sites: 2 }, { sites: 2, x }]);
      expect(() => refine(design)).toThrow(/c1 .*run legalize\/abacus/);
    }
  });
});
