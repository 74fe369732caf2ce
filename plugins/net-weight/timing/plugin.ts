import { definePlugin, option } from 'placeflow';
import { canTime, DelayWeights, timingWeightOptions, withTimer } from 'placeflow/kit/timing';

/** The timer behind each result, so that the next call need not build it again. */
const weightsBehind = new WeakMap<Float64Array, DelayWeights>();

export default definePlugin({
  name: 'net-weight/timing',
  apiVersion: 1,
  description: 'Weights each net by what its wire adds to the cycle time.',
  options: {
    timingWeight: option.number({
      minimum: 0,
      description: "More trades more wire for less delay. By default the placer's, which is 1.",
    }),
    untilMet: option.boolean({
      default: false,
      description:
        'Spend no wire on a clock that is met with a tenth of the critical delay to spare.',
    }),
    interval: option.integer({
      default: 1,
      minimum: 1,
      description: 'Time the design at every so many calls, and keep the weights in between.',
    }),
    wireCapacitance: timingWeightOptions(true).wireCapacitance,
  },

  run({ design, round, previous, timing }, { options, report, service, threads }) {
    const { netWeight } = design.netlist;
    if (!canTime(design)) {
      if (round === 0) report.info('The design has no timing library, so no net is weighted.');
      return netWeight.map(() => 1);
    }
    const known = previous && weightsBehind.get(previous);
    if (known && round % options.interval !== 0) return previous;
    const settings = {
      ...withTimer({ options: { ...timing }, service, threads }),
      untilMet: options.untilMet,
      timingWeight: options.timingWeight ?? timing?.timingWeight ?? 1,
      wireCapacitance: options.wireCapacitance ?? timing?.wireCapacitance,
    };
    const delay = known ?? new DelayWeights(design, settings);
    const factors = delay
      .forPlacement(design.placement)
      .map((weight, net) => (netWeight[net] > 0 ? weight / netWeight[net] : 1));
    weightsBehind.set(factors, delay);
    return factors;
  },
});
