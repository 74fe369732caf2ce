import { packNames, type NameTable } from 'placeflow';
import { NameIndex, type Words } from 'placeflow/kit/io';
import { plainDefName, type DefCharacters } from 'placeflow/kit/layout';

const BACKSLASH = 92;

/**
 * Names as a file spells them. Files write both `a[0]` and `a\[0\]` for one thing, so the design's
 * name has no escapes, unless the file does define two things that differ only so.
 */
export class Spellings {
  private readonly index = new NameIndex();
  /** The numbers of those whose plain names differ from their spellings. */
  private readonly respelt = new Map<string, number>();
  private known = 0;

  constructor(private readonly characters?: DefCharacters) {}

  get count(): number {
    return this.index.count;
  }

  /** The number of the new name, or -1 if it is already there. */
  add(spelling: string): number {
    return this.index.add(spelling);
  }

  addWord(words: Words, at: number): number {
    return this.index.addWord(words, at);
  }

  find(words: Words, at: number): number {
    const found = this.index.find(words, at);
    return found >= 0 ? found : this.get(plainDefName(words.at(at), this.characters));
  }

  /** The number of the thing that the design calls `name`, or -1. */
  get(name: string): number {
    const exact = this.index.get(name);
    if (exact >= 0) return exact;
    for (; this.known < this.count; this.known++) {
      const spelling = this.index.names[this.known];
      const plain = plainDefName(spelling, this.characters);
      if (plain !== spelling && !this.respelt.has(plain)) this.respelt.set(plain, this.known);
    }
    return this.respelt.get(name) ?? -1;
  }

  /** The design's names, packed. */
  table(): NameTable {
    const spelt = this.index.table();
    return this.characters || spelt.bytes.includes(BACKSLASH) ? packNames(this.names()) : spelt;
  }

  names(): string[] {
    return this.index.names.map((spelling) => {
      const name = plainDefName(spelling, this.characters);
      return name === spelling || this.index.get(name) >= 0 ? spelling : name;
    });
  }
}

/** The pin of a master that a word names, or -1. The library has `[]` around bits, whatever its file had. */
export function findPin(
  pins: NameIndex,
  words: Words,
  at: number,
  characters?: DefCharacters,
): number {
  const exact = pins.find(words, at);
  if (exact >= 0) return exact;
  const plain = plainDefName(words.at(at), characters);
  const found = pins.get(plain);
  return found >= 0 ? found : pins.get(plain.replace(/<(\d+)>/g, '[$1]'));
}
