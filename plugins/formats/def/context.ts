import type { Library } from 'placeflow';
import { quoted, type StatementLog, type Words } from 'placeflow/kit/io';
import { plainDefName, type DefCharacters } from 'placeflow/kit/layout';
import { DASH, PLUS } from './syntax.js';

/** What all parts of the DEF reader know: the library, and the file's units and characters. */
export class DefContext {
  characters?: DefCharacters;
  private readonly layers: ReadonlyMap<string, number>;

  constructor(
    readonly path: string,
    readonly library: Library,
    readonly log: StatementLog,
    /** The units are settled when they are first asked for. */
    readonly units: () => number,
  ) {
    this.layers = new Map(library.layers.map(({ name }, index) => [name, index]));
  }

  /** The design's name for a word. */
  name(words: Words, at: number): string {
    return plainDefName(words.word(at, 'a name'), this.characters);
  }

  /** The number of a routing layer, or -1 for any other word. */
  layerNamed(name: string): number {
    return this.layers.get(name) ?? -1;
  }

  /** The number of what should be a routing layer, or else -1 and a warning. */
  layer(words: Words, at: number): number {
    const layer = this.layerNamed(words.word(at, 'a layer'));
    if (layer < 0)
      this.warn(
        `${quoted(words.at(at))} is no routing layer of the LEF files, so what lies on it is not kept clear`,
        words,
      );
    return layer;
  }

  warn(message: string, words: Words): void {
    this.log.warn(message, { file: this.path, line: words.line });
  }

  /** Accounts for every `+ KEYWORD` of an entry from word `first`, and finds two entries that run together. */
  account(section: string, words: Words, first: number): void {
    for (let at = first; at < words.count; at++) {
      const sign = words.sign(at);
      if (sign === DASH && words.lineOf(at) > words.lineOf(at - 1))
        throw words.error(`a semicolon is missing after the entry ${quoted(words.at(1))}`, at - 1);
      // The commonest keywords are passed without making a string.
      if (sign !== PLUS || words.is(at + 1, 'PLACED') || words.is(at + 1, 'SHAPE')) continue;
      if (words.is(at + 1, 'USE') || words.is(at + 1, 'SYNTHESIZED')) continue;
      const keyword = words.word(at + 1, 'a keyword after "+"');
      this.log.meet(keyword, { file: this.path, line: words.line }, section);
    }
  }
}
