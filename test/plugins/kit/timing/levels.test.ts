import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { setTimeout as pause } from 'node:timers/promises';
import { Random } from 'placeflow';
import type { LogicDesign } from 'placeflow/kit';
import { createTimer, Timer, withTimer } from 'placeflow/kit/timing';
import { readDesign } from 'placeflow/testing';
import { takePart } from '../../../../plugins/kit/timing/levels/batch.js';
import { Helpers } from '../../../../plugins/kit/timing/levels/helpers.js';
import { adoptState } from '../../../../plugins/kit/timing/levels/shared-state.js';
import { openSides } from '../../../../plugins/kit/timing/open-sides.js';
import { TaggedTimes } from '../../../../plugins/kit/timing/tagged-times.js';
import { scratch } from '../../../support/cli.js';
import { logicDesign, randomBench, scattered } from '../../../support/random-logic.js';
import { layCase, randomCase } from '../../../support/random-sdc.cjs';

const sharing = { netsPerHelper: 1, chunk: 1 };

/** Arrivals, slacks and loads, as a timer's users see them. */
function figuresOf(timer: Timer): number[] {
  const nets = [...timer.circuit.sinks.keys()];
  return [
    ...nets.flatMap((net) => [timer.arrival(net), timer.netSlack(net), timer.netLoad(net)]),
    ...[...timer.endpoints(), ...timer.holdEndpoints()].map(({ slack }) => slack),
    timer.smoothedSlack,
  ];
}

/** In place of a thread, a copy of the timer here takes every net that is offered. */
function helpHere(design: LogicDesign) {
  const { sides } = openSides(design, {});
  jest.spyOn(Helpers.prototype as never, 'tell').mockReturnValue(undefined as never);
  jest.spyOn(Helpers.prototype, 'offer').mockImplementation((batch, side, state) => {
    adoptState(sides[side], state);
    takePart(sides[side], batch);
  });
}

afterEach(() => void jest.restoreAllMocks());

describe('timing by levels', () => {
  it('gives the times of the depth-first order, to the last bit alike with a helper, for random constraints', async () => {
    for (let seed = 0; seed < Number(process.env.SDC_FILES ?? 10); seed++) {
      const files = layCase(scratch(), randomCase(new Random(seed)));
      const design = (await readDesign(files)) as LogicDesign;
      helpHere(design);
      const timers = [{}, { sharing }, { sharing, threads: 2 }].map(
        (options) => new Timer(design, options),
      );
      for (const timer of timers) timer.setNetLengths(5000);
      const [depthFirst, alone, helped] = timers.map(figuresOf);
      expect(helped).toEqual(alone);
      expect(alone.filter((figure, i) => Math.abs(figure - depthFirst[i]) > 1e-7)).toEqual([]);
      expect(timers[2].shared.nets).toBeGreaterThan(0);
    }
  });

  it('lets a helper follow placements, lengths, deratings and smoothing, and does without after an edit', async () => {
    const unplaced = await logicDesign({ 'x.bench': randomBench(1, 200) });
    const design = scattered(unplaced);
    helpHere(design);
    const timers = [1, 2].map((threads) => new Timer(design, { sharing, threads }));
    const cell = timers[0].circuit.cellMaster.findLastIndex((master) => master >= 0);
    const changes: ((timer: Timer) => void)[] = [
      (timer) => timer.setPlacement(scattered(unplaced, 2).placement),
      (timer) => timer.setDerating(timer.circuit.cellMaster.map((_, at) => 1 + (at % 3))),
      (timer) => timer.setSmoothing(0.05),
      (timer) => timer.setNetLengths(design.netlist.netWeight.map((_, net) => 100 * net)),
      (timer) => {
        timer.circuit.removeCell(cell);
        timer.invalidate();
      },
    ];
    const wasHelped = changes.map((change) => {
      const before = timers[1].shared.nets;
      timers.forEach(change);
      expect(figuresOf(timers[1])).toEqual(figuresOf(timers[0]));
      return timers[1].shared.nets > before;
    });
    expect(wasHelped).toEqual([true, true, true, true, false]);
  });

  it('repeats a level for whose times a helper found no room', async () => {
    const design = scattered(await logicDesign({ 'x.bench': randomBench(2, 100) }));
    const expected = figuresOf(new Timer(design, { sharing }));
    helpHere(design);
    const timer = new Timer(design, { sharing, threads: 2 });
    jest.spyOn(TaggedTimes.prototype, 'makeRoom').mockImplementation(function (this: TaggedTimes) {
      this.tag = this.tag.slice(0, Math.max(...this.first) + 1);
    });
    expect(figuresOf(timer)).toEqual(expected);
  });

  it('gives the same bits on real threads', async () => {
    const design = scattered(await logicDesign({ 'x.bench': randomBench(3, 1500) }));
    const expected = figuresOf(new Timer(design, { sharing }));
    const timer = new Timer(design, { sharing, threads: 2 });
    while (timer.shared.nets < design.netlist.netCount) {
      await pause(100);
      timer.invalidate();
      timer.update();
    }
    expect(figuresOf(timer)).toEqual(expected);
  });

  it('asks no thread for a small design, nor for a replaced timer', async () => {
    const tell = jest.spyOn(Helpers.prototype as never, 'tell');
    new Timer(await logicDesign({ 'x.bench': randomBench(1, 40) }), { threads: 8 }).update();
    expect(tell).not.toHaveBeenCalled();
    const given = (factory: unknown) =>
      withTimer({ options: {}, service: () => factory as never, threads: 4 });
    expect(given(createTimer)).toHaveProperty('threads', 4);
    expect(given(() => undefined)).not.toHaveProperty('threads');
  });
});
