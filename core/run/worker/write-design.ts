import type { Design, ViewName } from '../../design/design.js';
import { InputError } from '../../errors.js';
import type { Params } from '../../flow/expression.js';
import type { Registry } from '../../plugin/registry.js';
import type { FileContent } from '../../files/write-atomically.js';
import type { Format, FormatContext, FormatOutline } from '../../plugin/format.js';
import { formatName } from '../../plugin/plugin.js';
import type { Origin } from '../../store/stored-design.js';
import { formatContext } from './read-design.js';

export interface WriteRequest {
  /** The formats to write; without them, those that want to, given the design's origin. */
  readonly outputs?: readonly string[];
  readonly origin?: Origin;
  readonly params?: Params;
  readonly whole: boolean;
}

/** The files of a design by name. */
export async function renderDesign(
  design: Design,
  { outputs, origin, params = {}, whole }: WriteRequest,
  registry: Registry,
  report: FormatContext['report'],
): Promise<Record<string, FileContent>> {
  const changed = new Set(origin?.changed as ViewName[]);
  const suits = ({ wantedWith }: Format | FormatOutline): boolean =>
    wantedWith?.some((view) => design[view]) ?? true;
  const formats = outputs
    ? await Promise.all(outputs.map((name) => registry.get<Format>(formatName(name))))
    : (await registry.formats((outline) => outline.mayBeWanted && suits(outline))).filter(
        (format) =>
          suits(format) &&
          format.wanted?.({
            design,
            changed,
            wasInput: origin?.formats.includes(format.name) ?? false,
          }),
      );
  const files: Record<string, FileContent> = {};
  for (const format of formats) {
    if (!format.write)
      throw new InputError(`${format.name} can only be read; choose another format`);
    const missing = format.writes?.find((view) => !design[view]);
    if (missing)
      throw new InputError(
        `${format.name} needs the view "${missing}", which the design lacks; choose another format`,
      );
    Object.assign(
      files,
      await format.write(design, { ...formatContext(format, params, report), whole }),
    );
  }
  const odd = Object.keys(files).find((name) => /[\\/]|^\./.test(name));
  if (odd !== undefined) throw new Error(`a format named a file "${odd}"; it must be a plain name`);
  return files;
}
