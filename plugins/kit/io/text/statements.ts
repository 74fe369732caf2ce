import { InputError, type FormatContext, type Location } from 'placeflow/core';
import { fitsWildcard } from './wildcard.js';
import { quoted } from './words.js';

/**
 * What a reader does with a statement: it acts on it, lets it pass because it cannot affect a
 * result, leaves it out with one warning, or stops.
 */
export type Fate = 'honoured' | 'carried' | 'warned' | 'refused';

/** Statements that share a fate. */
export interface StatementRule {
  readonly fate: Fate;
  /** The part of the file in which the rule holds, such as `MACRO`; by default every part. */
  readonly within?: string;
  /** Keywords between commas. A `*` stands for any text, and yields to a keyword in full. */
  readonly names: string;
  /** The reason, or what to do. It ends the warning or the refusal, and stands in the manual. */
  readonly note?: string;
}

/** Every statement of a format. The manual's tables are made from the files named `statement-table.ts`. */
export interface StatementTable {
  readonly format: string;
  readonly ignoreCase?: boolean;
  readonly rules: readonly StatementRule[];
}

interface Keyword {
  readonly name: string;
  /** The name in capitals, if the format ignores case. */
  readonly pattern: string;
  readonly rule: StatementRule;
}

/** A damaged file could otherwise draw a warning for every line. */
const MOST_WARNINGS = 30;
const MOST_REMEMBERED = 10_000;

const keywordsOfTable = new WeakMap<StatementTable, Keyword[]>();

const rank = ({ name, rule }: Keyword): number =>
  2 * Number(name.includes('*')) + Number(rule.within === undefined);

const folded = ({ ignoreCase }: StatementTable, text: string): string =>
  ignoreCase ? text.toUpperCase() : text;

/** Those that hold before others come first. */
function keywordsOf(table: StatementTable): Keyword[] {
  return table.rules
    .flatMap((rule) =>
      rule.names.split(',').map((spelt) => {
        const name = spelt.trim();
        return { name, pattern: folded(table, name), rule };
      }),
    )
    .sort((a, b) => rank(a) - rank(b));
}

/** Holds a reader to its table, so that nothing in a file is dropped in silence. */
export class StatementLog {
  private readonly keywords: Keyword[];
  /** By the part of the file, and then by the name as it was spelt. */
  private readonly found = new Map<string | undefined, Map<string, Keyword | null>>();
  private readonly warnings = new Map<string, { at: Location; count: number }>();

  constructor(
    private readonly table: StatementTable,
    private readonly report: Pick<FormatContext['report'], 'warn'>,
  ) {
    this.keywords = keywordsOfTable.getOrInsertComputed(table, keywordsOf);
  }

  /** The statement's fate, with no warning and no refusal. */
  fateOf(name: string, within?: string): Fate | 'unknown' {
    return this.keywordFor(name, within)?.rule.fate ?? 'unknown';
  }

  /** Takes note of a statement. It throws for one that is refused, and counts one that must warn. */
  meet(name: string, at: Location, within?: string): Fate | 'unknown' {
    const keyword = this.keywordFor(name, within);
    const fate = keyword?.rule.fate ?? 'unknown';
    if (fate === 'honoured' || fate === 'carried') return fate;
    const place = within ? ` in ${within}` : '';
    const note = keyword?.rule.note ? `; ${keyword.rule.note}` : '';
    if (fate === 'refused') throw new InputError(`${name}${place} is not read${note}`, at);
    this.warn(
      keyword
        ? `${keyword.name}${place} is not honoured${note}`
        : `${quoted(name)}${place} is no ${this.table.format} statement that is known here, and has no effect`,
      at,
    );
    return fate;
  }

  /** Throws if the statement is one that is refused. */
  refuse(name: string, at: Location, within?: string): void {
    if (this.fateOf(name, within) === 'refused') this.meet(name, at, within);
  }

  /** Counts a warning, which `flush` gives once, at its first place. */
  warn(message: string, at: Location): void {
    const { warnings } = this;
    const full = warnings.size >= MOST_WARNINGS && !warnings.has(message);
    const text = full ? 'further statements of other kinds are not honoured either' : message;
    const earlier = warnings.get(text);
    if (earlier) earlier.count++;
    else warnings.set(text, { at, count: 1 });
  }

  /** Gives the warnings that have been counted. */
  flush(): void {
    for (const [message, { at, count }] of this.warnings)
      this.report.warn(`${message} (${count === 1 ? 'once' : `${count} times`})`, at);
    this.warnings.clear();
  }

  private keywordFor(name: string, within: string | undefined): Keyword | null {
    let known = this.found.get(within);
    if (!known) this.found.set(within, (known = new Map<string, Keyword | null>()));
    const remembered = known.get(name);
    if (remembered !== undefined) return remembered;
    const spelling = folded(this.table, name);
    const keyword =
      this.keywords.find(
        (each) => (each.rule.within ?? within) === within && fitsWildcard(each.pattern, spelling),
      ) ?? null;
    if (known.size < MOST_REMEMBERED) known.set(name, keyword);
    return keyword;
  }
}
