import { ORIENTATION_NAMES, type InputFile, type Row } from 'placeflow';
import { eachCountedRecord } from 'placeflow/kit/io';
import type { StatementLog, Words } from 'placeflow/kit/io';

const NUMERIC_KEYS = ['COORDINATE', 'HEIGHT', 'SITEWIDTH', 'SITESPACING', 'SUBROWORIGIN'];

/** Each `SubrowOrigin … NumSites` of a `CoreRow` becomes a row of its own. */
export async function readRows(file: InputFile, log: StatementLog): Promise<Row[]> {
  const rows: Row[] = [];
  const counts = { NumRows: 0 };
  let open: Map<string, number> | undefined;
  let openLine = 0;
  await eachCountedRecord(file, counts, (words) => {
    const place = { file: file.path, line: words.line };
    if (!open) {
      if (!words.is(0, 'COREROW')) throw words.expected('CoreRow', 0);
      if (words.count > 1) log.meet(words.at(1), place, '.scl');
      open = new Map();
      openLine = words.line;
    } else if (words.is(0, 'END')) {
      open = undefined;
      counts.NumRows++;
    } else {
      for (let at = 0; at < words.count; at += 2) {
        const key = words.at(at).toUpperCase();
        log.meet(words.at(at), place, '.scl');
        if (key === 'NUMSITES') rows.push(subrow(open, words, at + 1));
        else if (NUMERIC_KEYS.includes(key)) open.set(key, words.number(at + 1, words.at(at)));
        else if (key === 'SITEORIENT') {
          const named = words.among(at + 1, ORIENTATION_NAMES);
          open.set(key, Math.max(0, named));
        }
      }
    }
  });
  if (open) throw file.error('the row has no End; check that the file is whole', openLine);
  return rows;
}

function subrow(fields: ReadonlyMap<string, number>, words: Words, countAt: number): Row {
  const field = (name: string): number => {
    const value = fields.get(name.toUpperCase());
    if (value === undefined) throw words.error(`the row states no ${name} before NumSites`);
    return value;
  };
  const step = fields.get('SITESPACING') ?? field('Sitewidth');
  const height = field('Height');
  if (step <= 0 || height <= 0) throw words.error("a row's height and spacing must be above 0");
  if (step < (fields.get('SITEWIDTH') ?? 0)) {
    throw words.error(`the row's step ${step} is below its site width ${field('Sitewidth')}`);
  }
  return {
    x: field('SubrowOrigin'),
    y: field('Coordinate'),
    height,
    siteWidth: step,
    siteCount: words.integer(countAt, 'the number of sites'),
    orientation: fields.get('SITEORIENT') ?? 0,
  };
}
