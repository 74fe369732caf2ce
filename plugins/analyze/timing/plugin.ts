import { definePlugin, didYouMean, InputError, nameAt, option, type Logic } from 'placeflow';
import { canTime, timerOptions, timerFor, withTimer, type Timer } from 'placeflow/kit/timing';
import { Findings } from './findings.js';
import { formatLoads } from './loads.js';
import { formatCorners, formatEndpoints, formatPaths, formatViolations } from './tables.js';

/** The view holds at least so many paths of each check, for the dashboard to list. */
const VIEW_PATHS = 20;
const SOURCES = {
  option: 'as the options say',
  platform: 'from the platform',
  layers: 'from the routing layers',
  assumed: 'assumed, as no input states it',
};

export default definePlugin({
  name: 'analyze/timing',
  apiVersion: 1,
  description:
    'Static timing at every corner: set-up, hold and electrical limits, with RC wires from the placement or from SPEF.',
  needs: ['netlist'],
  options: {
    ...timerOptions(),
    paths: option.integer({
      default: 5,
      minimum: 0,
      description:
        'How many of the worst set-up endpoints, and hold endpoints, have their path in timing.txt.',
    }),
    corner: option.string({
      description: 'Time only the corner whose library has this name. By default all count.',
    }),
  },

  run(design, context) {
    const { options, report } = context;
    if (!canTime(design)) {
      report.info('the design has no timing library, so it is not timed');
      return { metrics: {} };
    }
    const settings = { ...withTimer(context), corner: undefined };
    const corners = cornersOf(design.logic, options.corner).map(({ name, cells }) => ({
      name,
      timer: timerFor({ ...design, logic: { ...design.logic, cells } }, settings),
    }));
    const [{ timer }] = corners;
    for (const warning of warningsOf(timer)) report.warn(warning);
    const wires = describeWires(timer);
    if (design.placement && wires.includes(SOURCES.assumed)) report.info(`wires: ${wires}`);
    const findings = new Findings(corners);
    report.progress(0.5);

    const preface = ['Times are in ns, and loads in pF.', `Wires: ${wires}.`];
    if (!timer.isConstrained)
      preface.push('No clock is defined: slack counts from the worst path.');
    report.file('timing.txt', formatPaths(findings, options.paths, preface));
    report.file('endpoints.tsv', formatEndpoints(findings, 'setup'));
    if (timer.isConstrained) report.file('hold.tsv', formatEndpoints(findings, 'hold'));
    if (findings.violations.length > 0) report.file('violations.tsv', formatViolations(findings));
    if (corners.length > 1) report.file('corners.tsv', formatCorners(corners));
    report.file('loads.sdc', formatLoads(timer));
    const timing = findings.view(Math.max(VIEW_PATHS, options.paths));
    const metrics = findings.metrics();
    return {
      metrics: { ...metrics, timing__critical_path__delay__zero_wire: findings.stripWires() },
      views: { timing },
    };
  },
});

function cornersOf(logic: Logic, chosen?: string): { name?: string; cells: Logic['cells'] }[] {
  const all = [{ name: logic.cornerName, cells: logic.cells }, ...(logic.corners ?? [])];
  const fitting = all.filter(({ name }) => chosen === undefined || name === chosen);
  if (fitting.length > 0) return fitting;
  const names = all.flatMap(({ name }) => name ?? []);
  const hint = didYouMean(chosen!, names) || `; they have ${names.join(', ') || 'only one'}`;
  throw new InputError(`the libraries have no corner ${chosen}${hint}`);
}

function* warningsOf(timer: Timer): Iterable<string> {
  const [loop, ...otherLoops] = timer.brokenLoops;
  if (loop !== undefined) {
    const others = otherLoops.length > 0 ? `, and ${otherLoops.length} more elsewhere` : '';
    yield `broke a combinational loop at ${nameAt(timer.circuit.design.netlist.cellNames, loop)}${others}`;
  }
  if (timer.isConstrained && timer.worstSlack === Infinity)
    yield 'the constraints time no path; check the sources of the clocks';
}

function describeWires({ circuit: { design }, wires: { figures } }: Timer): string {
  if (!design.placement && design.parasitics) return 'as in the SPEF file';
  const model = design.constraints?.timing?.wireLoadModel;
  if (!design.placement) return model ? `by the model ${model}` : 'not placed';
  const [capacitance, resistance] = [figures.capacitance, figures.resistance].map((figure) =>
    Number(figure.toPrecision(4)),
  );
  const estimate = `${capacitance} fF/µm (${SOURCES[figures.capacitanceFrom]}) and ${resistance} Ω/µm (${SOURCES[figures.resistanceFrom]})`;
  return design.parasitics ? `as in the SPEF file, and where that has none ${estimate}` : estimate;
}
