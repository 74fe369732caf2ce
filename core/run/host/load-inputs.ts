import { InputError } from '../../errors.js';
import { checkViews, neededViews } from '../../flow/check-views.js';
import type { Plan, PluginCall, Step } from '../../flow/plan.js';
import type { Scope } from '../../plugin/container.js';
import { tokens } from '../../plugin/tokens.js';
import { execute } from './executor.js';
import type { Loaded } from '../worker/read-task.js';

/** The stages that run for certain, up to the first step whose outcome is open. */
function certainCalls(steps: readonly Step[]): PluginCall[] {
  const flat = (list: readonly Step[]): Step[] =>
    list.flatMap((step) =>
      step.construct === 'group' && !step.condition ? flat(step.steps) : [step],
    );
  const calls: PluginCall[] = [];
  for (const step of flat(steps)) {
    if (step.construct !== 'stage' || step.condition) break;
    calls.push(step.call);
  }
  return calls;
}

/** Reads a plan's inputs, and refuses a flow that cannot work on them. */
export async function loadInputs(
  { name, inputs, params, steps }: Plan,
  scope: Scope,
  threads = 1,
): Promise<Loaded> {
  const registry = scope.resolve(tokens.registry);
  const needs = await neededViews(steps, registry);
  if (inputs.length === 0 && needs.length > 0) {
    throw new InputError(
      `the flow ${name} needs inputs that give ${needs.join(', ')}; name them after the flow`,
    );
  }
  const loaded = await execute(
    'read',
    { inputs, needs, params, threads, calls: certainCalls(steps) },
    scope,
  );
  await checkViews(steps, Object.keys(loaded.design), registry);
  return loaded;
}
