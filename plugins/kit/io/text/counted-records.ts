import type { InputFile } from 'placeflow/core';
import { eachRecord } from './scanner.js';
import type { Words } from './words.js';

/**
 * Streams the records of a file of the Bookshelf family, apart from its title and its `NumThings : 12`
 * lines. `counts` tallies each such thing as the body is read, and must agree with those lines at the end.
 */
export async function eachCountedRecord(
  file: InputFile,
  counts: Record<string, number>,
  visit: (words: Words) => void,
  separators = ':',
): Promise<void> {
  const keys = Object.keys(counts);
  const spellings = keys.map((key) => key.toUpperCase());
  const stated: { key: string; count: number; line: number }[] = [];
  let inHeader = true;
  await eachRecord(file, { comment: '#', separators }, (words) => {
    const isTitle = inHeader && (words.is(0, 'UCLA') || words.is(0, 'UCSC'));
    if (isTitle) return;
    const which = words.count <= 2 ? words.among(0, spellings) : -1;
    if (which >= 0) {
      const key = keys[which];
      return void stated.push({ key, count: words.integer(1, key), line: words.line });
    }
    inHeader = false;
    visit(words);
  });
  if (inHeader && keys.length > 0 && stated.length === 0)
    throw file.error(`it lists nothing, and states no ${keys[0]}; check that the file is whole`, 1);
  for (const { key, count, line } of stated) {
    if (count === counts[key]) continue;
    const advice = 'mend the count, or check that the file is whole';
    throw file.error(`${key} is ${count}, but the file holds ${counts[key]}; ${advice}`, line);
  }
}
