import type { InputError, InputFile } from 'placeflow';
import { parseDecimal, quoted, type StatementLog } from 'placeflow/kit/io';

const MAX_DEPTH = 64;
const MAX_STATEMENT_LENGTH = 20_000_000;

const SPACE = /[\s;\\]*/y;
const NAME = /[^\s:(){};"]+/y;
const BARE_VALUE = /(?:(?!\/[*/])[^\n;}])*/y;
const QUOTE_OR_CLOSE = /[")]/g;

const JSON_NUMBER = String.raw`[ \t\n"\\]*-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?[ \t\n"\\]*`;
const PLAIN_LIST = new RegExp(`^${JSON_NUMBER}(?:,${JSON_NUMBER}){0,10000}$`);
/** A run of attributes that are surely well formed, to pass over at once where they do not count. */
const PLAIN_ATTRIBUTES =
  /(?:\s*\w+\s*(?::\s*(?:"[^"]*"|[\w.+-]+)|\([^")]*(?:"[^"]*"[^")]*){0,1000}\))\s*;(?=\s*[\w}])){0,1000}/y;

/** A Liberty group. Attributes stay as they were written until one is asked for. */
export class Group {
  readonly attributes = new Map<string, string>();
  readonly groups: Group[] = [];

  constructor(
    readonly file: InputFile,
    readonly type: string,
    readonly names: readonly string[],
    readonly line: number,
  ) {}

  all(...types: string[]): Group[] {
    return this.groups.filter(({ type }) => types.includes(type));
  }

  text(name: string): string | undefined {
    return this.attributes
      .get(name)
      ?.replace(/"|\\[ \t]*\n/g, '')
      .trim();
  }

  number(name: string): number | undefined {
    return this.numbers(name)?.at(-1);
  }

  numbers(name: string): number[] | undefined {
    const text = this.attributes.get(name);
    if (text === undefined) return undefined;
    const plain = plainNumbers(text);
    if (plain) return plain;
    const words = text.replace(/\/\*[^]*?\*\//g, ' ').match(/[^\s",\\]+/g);
    return words?.map((word) => {
      const value = parseDecimal(word);
      if (Number.isNaN(value))
        throw this.error(`expected a number in ${name}, but found ${quoted(word)}`);
      return value;
    });
  }

  error(message: string): InputError {
    return this.file.error(message, this.line);
  }
}

/** Nearly every table is a list of JSON once its quotes are gone, and that parser is several times faster than ours. */
function plainNumbers(text: string): number[] | undefined {
  if (!PLAIN_LIST.test(text)) return undefined;
  const numbers = JSON.parse(`[${text.replace(/["\\]/g, ' ')}]`) as number[];
  return numbers.every(Number.isFinite) ? numbers : undefined;
}

export function splitNames(text = ''): string[] {
  return text.match(/[^\s",\\]+/g) ?? [];
}

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The next place that is neither space nor comment; the end, inside a comment that does not close. */
function skipSpace(text: string, from: number): number {
  for (let at = from; ;) {
    at = endOfMatch(SPACE, text, at);
    if (text[at] !== '/') return at;
    const closer = text.startsWith('/*', at) ? '*/' : text.startsWith('//', at) ? '\n' : '';
    if (!closer) return at;
    const end = text.indexOf(closer, at + 2);
    if (end < 0) return text.length;
    at = end + closer.length;
  }
}

/** The place of the parenthesis that closes a list of arguments, or -1. */
function closingParenthesis(text: string, from: number): number {
  for (let at = from; ;) {
    const end = endOfMatch(QUOTE_OR_CLOSE, text, at);
    if (end === at) return -1;
    if (text[end - 1] === ')') return end - 1;
    at = text.indexOf('"', end) + 1;
    if (at === 0) return -1;
  }
}

/** Builds the tree of groups from a stream, one whole statement at a time. */
class GroupParser {
  readonly root: Group;
  private readonly open: (Group | undefined)[];
  private text = '';
  private line = 1;
  private counted = 0;
  private parseAt = 0;
  /** Attributes and groups that the file defines for itself. */
  private readonly defined = new Set<string>();

  constructor(
    private readonly file: InputFile,
    private readonly log: StatementLog,
  ) {
    this.root = new Group(file, 'file', [], 1);
    this.open = [this.root];
  }

  push(piece: string): void {
    this.text += piece;
    if (this.text.length < this.parseAt) return;
    let at = 0;
    for (let end = this.statement(at); end >= 0; end = this.statement(at)) at = end;
    this.lineAt(at);
    this.text = this.text.slice(at);
    this.counted = 0;
    // An unfinished statement is tried again only when it has doubled, which keeps reading linear.
    this.parseAt = 2 * this.text.length;
    if (this.text.length <= MAX_STATEMENT_LENGTH) return;
    throw this.file.error(
      `a statement or comment runs past ${MAX_STATEMENT_LENGTH} characters`,
      this.line,
    );
  }

  finish(): void {
    this.parseAt = 0;
    this.push('');
    if (this.open.length === 1 && skipSpace(this.text, 0) === this.text.length) return;
    throw this.file.error(
      'the file ends inside a group or a string; check that it is whole',
      this.line,
    );
  }

  /** Takes one statement and returns its end, or -1 if the text ends first. */
  private statement(from: number): number {
    const { text, open } = this;
    const start = skipSpace(text, open.at(-1) ? from : endOfMatch(PLAIN_ATTRIBUTES, text, from));
    if (start === text.length) return -1;
    if (text[start] === '}' && open.length > 1) {
      open.pop();
      return start + 1;
    }
    const nameEnd = endOfMatch(NAME, text, start);
    const mark = skipSpace(text, nameEnd);
    if (mark === text.length) return -1;
    const name = text.slice(start, nameEnd);
    if (name && text[mark] === ':')
      return this.simpleAttribute(name, start, skipSpace(text, mark + 1));
    if (name && text[mark] === '(') return this.groupOrList(name, start, mark + 1);
    const found = quoted(text.slice(start, text.indexOf('\n', start)));
    throw this.file.error(
      `expected an attribute or a group, but found ${found}`,
      this.lineAt(start),
    );
  }

  private simpleAttribute(name: string, nameStart: number, start: number): number {
    const { text } = this;
    const end =
      text[start] === '"' ? text.indexOf('"', start + 1) + 1 : endOfMatch(BARE_VALUE, text, start);
    if (end === 0 || start === text.length) return -1;
    if (this.honours(name, nameStart))
      this.open.at(-1)?.attributes.set(name, text.slice(start, end));
    return end;
  }

  private groupOrList(name: string, start: number, first: number): number {
    const { text, open, file } = this;
    const last = closingParenthesis(text, first);
    const next = last < 0 ? text.length : skipSpace(text, last + 1);
    if (next === text.length) return -1;
    const parent = open.at(-1);
    if (text[next] !== '{') {
      if (!parent || !this.honours(name, start)) return next;
      const value = text.slice(first, last);
      if (name === 'define' || name === 'define_group') this.defined.add(splitNames(value)[0]);
      // The one list that comes a pair at a time.
      const pairs = name === 'fanout_length' && parent.attributes.get(name);
      const own = name === 'fanout_length' ? splitNames(value).slice(0, 2).join() : value;
      parent.attributes.set(name, pairs ? `${pairs},${own}` : own);
      return next;
    }
    if (open.length > MAX_DEPTH)
      throw file.error(`groups nest deeper than ${MAX_DEPTH}`, this.lineAt(start));
    const group = this.honours(name, start)
      ? new Group(file, name, splitNames(text.slice(first, last)), this.lineAt(start))
      : undefined;
    if (group) parent?.groups.push(group);
    open.push(group);
    return next + 1;
  }

  /** Nothing counts inside a group that is passed over, and those are most of a file. */
  private honours(name: string, start: number): boolean {
    if (!this.open.at(-1)) return false;
    const fate = this.log.fateOf(name);
    if (fate === 'honoured' || fate === 'carried') return fate === 'honoured';
    if (!this.defined.has(name))
      this.log.meet(name, { file: this.file.path, line: this.lineAt(start) });
    return false;
  }

  /** The line of a place, which may not lie before the last one asked for. */
  private lineAt(place: number): number {
    const passed = this.text.slice(this.counted, place);
    for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) this.line++;
    this.counted = place;
    return this.line;
  }
}

/** The file's `library` groups. */
export async function readGroups(file: InputFile, log: StatementLog): Promise<Group[]> {
  const parser = new GroupParser(file, log);
  for await (const piece of file.chunks()) parser.push(piece);
  parser.finish();
  const libraries = parser.root.all('library');
  if (libraries.length === 0) throw file.error('there is no library (…) { … } group', 1);
  return libraries;
}
