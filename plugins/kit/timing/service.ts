import { defineService, type StageContext } from 'placeflow/core';
import type { LogicDesign } from '../logic/circuit/circuit.js';
import { Timer, type TimerOptions } from './timer.js';

/** Makes a timer for a design. */
export type TimerFactory = (design: LogicDesign, options?: TimerOptions) => Timer;

/** The standard timer. */
export const createTimer: TimerFactory = (design, options) => new Timer(design, options);

/** Stages get their timers from `context.service(timerService)`, so that a user can put another in its place. */
export const timerService = defineService<TimerFactory>({
  name: 'timer',
  create: () => createTimer,
});

/**
 * A stage's options with the run's timer, for the parts that make a timer of their own. Only the
 * standard timer is given the stage's threads: their copies would not know what another changes.
 */
export function withTimer<Options>({
  options,
  service,
  threads,
}: Pick<StageContext<Options>, 'options' | 'service'> & { threads?: number }): Options & {
  createTimer: TimerFactory;
} {
  const factory = service(timerService);
  return { ...options, createTimer: factory, ...(factory === createTimer && { threads }) };
}

/** The timer that the options name, or else the standard one. */
export function timerFor(design: LogicDesign, options: TimerOptions): Timer {
  return (options.createTimer ?? createTimer)(design, options);
}
