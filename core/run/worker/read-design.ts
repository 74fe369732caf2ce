import type { Design } from '../../design/design.js';
import { InputError } from '../../errors.js';
import type { InputFile } from '../../files/input-file.js';
import { openInput } from '../../files/open-input.js';
import { messageOf } from '../../files/system-error.js';
import type { Params } from '../../flow/expression.js';
import type { Registry } from '../../plugin/registry.js';
import type { Format, FormatContext } from '../../plugin/format.js';
import { mapValues } from '../../store/packing.js';
import { libraryDisagreements, netlistDisagreement } from '../../verify/agreement.js';

export interface ReadRequest {
  readonly inputs: readonly string[];
  /** Views to derive, where the inputs do not give them. */
  readonly needs?: readonly string[];
  readonly params?: Params;
  /** How many threads a reader may keep busy. */
  readonly threads?: number;
}

export interface ReadResult {
  readonly design: Design;
  readonly formats: string[];
  /** Every file that was opened, those that others name included. */
  readonly files: string[];
}

export function formatContext(
  format: Format,
  params: Params,
  report: FormatContext['report'],
): FormatContext {
  return {
    options: mapValues(format.options ?? {}, (option, name) => params[name] ?? option.default),
    report,
  };
}

/** The score of a format that knows a file by both its name and its content. */
const CERTAIN = 3;

async function recognise(
  file: InputFile,
  inputs: readonly InputFile[],
  registry: Registry,
): Promise<Format> {
  if (file.headBytes.length === 0) throw file.error('the file is empty; check how it was made', 1);
  const known = new Map<Format, number>();
  const scoreOf = (format: Format): number => {
    if (!known.has(format))
      known.set(format, (format.read && format.recognise?.(file, inputs)) || 0);
    return known.get(format)!;
  };
  const likely = await registry.formats(({ extensions }) => !!extensions?.includes(file.extension));
  const isSettled = likely.some((format) => scoreOf(format) >= CERTAIN);
  const formats = isSettled ? likely : await registry.formats();
  const scores = formats.map(scoreOf);
  const top = Math.max(...scores);
  const best = formats.filter((_, index) => scores[index] === top);
  if (top <= 0)
    throw file.error(
      'cannot tell its format from its name or content; "placeflow list" shows the formats',
      1,
    );
  if (best.length > 1)
    throw file.error(
      `it could be ${best.map(({ name }) => name).join(' or ')}; give it the usual extension`,
      1,
    );
  return best[0];
}

/** Reads the inputs, in any order, on top of `base`. */
export async function readDesign(
  { inputs, needs = [], params = {}, threads }: ReadRequest,
  registry: Registry,
  report: FormatContext['report'],
  base: Design = {},
  noteFile?: (path: string) => void,
): Promise<ReadResult> {
  const opened: string[] = [];
  const filesOf = new Map<Format, InputFile[]>();
  const given: InputFile[] = [];
  for (const path of new Set(inputs))
    given.push(
      await openInput(path, { threads, opened: (name) => (opened.push(name), noteFile?.(name)) }),
    );
  for (const file of given) {
    const format = await recognise(file, given, registry);
    filesOf.set(format, [...(filesOf.get(format) ?? []), file]);
  }

  let design = base;
  let netlistFile: string | undefined;
  for (const format of registry.inReadingOrder(filesOf.keys())) {
    const files = filesOf.get(format)!;
    const before = design.netlist;
    try {
      design = {
        ...design,
        ...(await format.read!(files, design, formatContext(format, params, report))),
      };
    } catch (error) {
      throw error instanceof InputError
        ? error
        : files[0].error(`${format.name} cannot read it: ${messageOf(error)}`);
    }
    const { netlist, library } = design;
    if (!netlist || netlist === before) continue;
    // A floorplan that takes the netlist over keeps its connections.
    const isOther = before && netlist.pinNet !== before.pinNet && library;
    const fault =
      isOther &&
      netlistFile &&
      netlistDisagreement([before, netlistFile], [netlist, files[0].name], library);
    if (fault) report.warn(fault, { file: files[0].path });
    netlistFile = files[0].name;
  }
  if (inputs.length > 0) for (const fault of libraryDisagreements(design)) report.warn(fault);

  const has = (view: string): boolean => Reflect.get(design, view) !== undefined;
  const helps = (views?: readonly string[]): boolean =>
    !!views?.some((view) => needs.includes(view) && !has(view));
  for (const format of await registry.formats(({ derives }) => helps(derives))) {
    if (!format.derive || !helps(format.gives) || !(format.needs ?? []).every(has)) continue;
    design = { ...design, ...(await format.derive(design, formatContext(format, params, report))) };
  }
  return { design, formats: [...filesOf.keys()].map(({ name }) => name).sort(), files: opened };
}
