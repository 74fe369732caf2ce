import type { InputError, InputFile, Location } from 'placeflow';
import { quoted, type StatementLog } from 'placeflow/kit/io';
import { Macros } from './macros.js';
import type { Mark } from './syntax.js';

const ESCAPED_NAME = /\\\S+/y;
const NUMBER =
  /(?:\d[\d_]*[ \t]*)?'[sS]?[bodhBODH][ \t]*[\da-fA-FxXzZ?_]+|'[01xXzZ]|\d[\d_]*(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const SIGN =
  /"(?:[^"\\\n]|\\.){0,100000}"|<<<?|>>>?|[<>]=|~[&|^]|\^~|&&|\|\||[=!]==?|[+-]:|\*[*)]|[^]/y;
const DIRECTIVE = /`\w*/y;
const MACRO_NAME = /[ \t]*\w*/y;
const REST_OF_LINE = /(?:\\\n|[^\n]){0,100000}/y;
const SYNTHESIS_SWITCH = /\/[/*]\s{0,9}(?:synopsys|synthesis|pragma)\s{1,9}translate_(on|off)/y;
const MOST_EXPANDED = 50_000_000;
const DEEPEST_MACRO = 32;

const [LETTER, DIGIT, SPACE, NEWLINE, SINGLE, OTHER] = [0, 1, 2, 3, 4, 5];
const CLASSES = new Uint8Array(0x10000)
  .fill(OTHER, 0, 0xc0)
  .fill(SPACE, 0, 33)
  .fill(DIGIT, 48, 58)
  .fill(LETTER, 65, 91)
  .fill(LETTER, 97, 123);
for (const [characters, kind] of [
  ['_$', LETTER],
  ['\u00a0', SPACE],
  ['\n', NEWLINE],
  ['),.;[]', SINGLE],
] as const)
  for (const character of characters) CLASSES[character.charCodeAt(0)] = kind;

const NO_MARKS: ReadonlySet<Mark> = new Set();

/** The tokens of a Verilog file, one at a time. */
export class Lexer {
  /** An escaped name comes without its backslash, and is never a keyword. */
  token = '';
  kind: 'name' | 'escaped' | 'number' | 'sign' | 'end' = 'end';
  line = 1;
  /** What the attributes before the token say. */
  marks = NO_MARKS;
  /** The token ends before text[at]. */
  text = '';
  at = 0;
  private start = 0;
  private piece = 0;
  private macros = new Macros();
  /** The texts that macros have interrupted. */
  private outer: { text: string; at: number }[] = [];
  private expanded = 0;
  private switchedOff = false;

  private constructor(
    private readonly file: InputFile,
    private readonly pieces: readonly string[],
    readonly log: StatementLog,
  ) {}

  /** `before` is the lexer of the file before, whose macros still hold. */
  static async of(file: InputFile, log: StatementLog, before?: Lexer): Promise<Lexer> {
    const pieces: string[] = [];
    for await (const piece of file.chunks()) pieces.push(piece);
    const lexer = new Lexer(file, pieces, log);
    if (before) lexer.macros = before.macros;
    lexer.next();
    return lexer;
  }

  /** A lexer that goes on from here by itself. */
  fork(): Lexer {
    return Object.assign(new Lexer(this.file, this.pieces, this.log), this, {
      outer: [...this.outer],
    });
  }

  get place(): Location {
    return { file: this.file.path, line: this.line };
  }

  /** The character right after the token. */
  get following(): string {
    return this.text[this.at] ?? '';
  }

  get atName(): boolean {
    return this.kind === 'name' || this.kind === 'escaped';
  }

  /** Returns the token, and moves on. */
  next(): string {
    const { token } = this;
    this.marks = NO_MARKS;
    for (this.advance(); this.token === '(*' && this.kind === 'sign'; this.advance())
      this.attributes();
    return token;
  }

  /** Goes on from a later place in `text`, so many lines down, up to which another has read. */
  resume(at: number, lines: number): void {
    this.at = at;
    this.line += lines;
    this.next();
  }

  /** Whether the token is this keyword or sign. */
  is(token: string): boolean {
    return this.token === token && this.kind !== 'escaped';
  }

  accept(token: string): boolean {
    if (!this.is(token)) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`"${token}"`);
  }

  name(what: string): string {
    if (!this.atName) throw this.expected(what);
    return this.next();
  }

  /** Passes over everything up to and including this token. */
  skipPast(token: string): void {
    for (; !this.is(token); this.advance())
      if (this.kind === 'end') throw this.expected(`"${token}"`);
    this.next();
  }

  expected(what: string): InputError {
    if (this.kind === 'end')
      return this.error(`the file ends where ${what} should be; check that it is whole`);
    if (this.kind === 'sign' && this.token[0] === '`')
      return this.error(
        `${quoted(this.token)} is no macro without arguments; define it, or preprocess the file first`,
      );
    return this.error(`expected ${what}, but found ${quoted(this.token)}`);
  }

  error(message: string): InputError {
    if (this.kind === 'end') return this.file.error(message, Math.max(1, this.line - 1));
    const column = this.start === 0 ? 1 : this.start - this.text.lastIndexOf('\n', this.start - 1);
    return this.file.error(message, this.line, column);
  }

  private advance(): void {
    do this.scan();
    while ((this.macros.hides || this.switchedOff) && this.kind !== 'end');
  }

  /** `(* keep, src = "a.v:3" *)`, up to its closing sign. */
  private attributes(): void {
    do {
      this.advance();
      if (this.is('*)')) return;
      const { token: name, place } = this;
      let value = '';
      for (this.advance(); !this.is(',') && !this.is('*)'); this.advance()) {
        if (this.kind === 'end') throw this.expected('"*)"');
        value = this.token;
      }
      const isOff = /^"?(false|no|off|(\d*'s?[bodh])?0+)"?$/i.test(value);
      if (this.log.meet(name, place, 'attributes') !== 'honoured' || isOff) continue;
      const mark = name === 'top' ? name : name.includes('box') ? 'blackbox' : 'keep';
      this.marks = new Set([...this.marks, mark]);
    } while (this.is(','));
  }

  private scan(): void {
    for (;;) {
      const { text } = this;
      let { at } = this;
      let kind = SPACE;
      for (; at < text.length; at++) {
        kind = CLASSES[text.charCodeAt(at)];
        if (kind === NEWLINE) this.line++;
        else if (kind !== SPACE) break;
      }
      this.start = this.at = at;
      if (at === text.length) {
        if (this.nextText()) continue;
        this.token = '';
        this.kind = 'end';
        return;
      }
      if (kind === LETTER) {
        while (++at < text.length && CLASSES[text.charCodeAt(at)] <= DIGIT);
        return this.take('name', at);
      }
      const first = text[at];
      if (kind === SINGLE) return this.take('sign', at + 1);
      if (first === '(')
        return this.take('sign', at + (text[at + 1] === '*' && text[at + 2] !== ')' ? 2 : 1));
      if (first === '/' && (text[at + 1] === '/' || text[at + 1] === '*')) this.comment();
      else if (first !== '`') return this.readOther(first);
      else if (!this.directive()) return;
    }
  }

  private take(kind: Lexer['kind'], end: number): void {
    this.token = this.text.slice(this.at, end);
    this.kind = kind;
    this.at = end;
  }

  private readOther(first: string): void {
    if (first === '\\' && this.match(ESCAPED_NAME)) {
      this.token = this.token.slice(1);
      this.kind = 'escaped';
    } else if (this.match(NUMBER)) this.kind = 'number';
    else if (this.match(SIGN)) this.kind = 'sign';
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.token = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return true;
  }

  private nextText(): boolean {
    if (this.outer.length === 0 && this.piece === this.pieces.length) return false;
    const { text, at } = this.outer.pop() ?? { text: this.pieces[this.piece++], at: 0 };
    this.text = text;
    this.at = at;
    return true;
  }

  private comment(): void {
    const { line, at } = this;
    const closer = this.text[at + 1] === '/' ? '\n' : '*/';
    if (this.match(SYNTHESIS_SWITCH)) this.switchedOff = this.token.endsWith('off');
    this.at = at + 2;
    do {
      const found = this.text.indexOf(closer, this.at);
      const end = found < 0 ? this.text.length : found + closer.length;
      for (; this.at < end; this.at++) if (this.text[this.at] === '\n') this.line++;
      if (found >= 0 || closer === '\n') return;
    } while (this.nextText());
    throw this.file.error(`the file ends before "${closer}"; check that it is whole`, line);
  }

  /** Obeys a directive or expands a macro. Anything else stays as a token, a fault only where it is needed. */
  private directive(): boolean {
    this.match(DIRECTIVE);
    const name = this.token.slice(1);
    const { macros, place } = this;
    const read = (pattern: RegExp): string => (this.match(pattern) ? this.token : '');
    if (/^(ifn?def|elsif|else|endif)$/.test(name)) {
      const macro = name === 'else' || name === 'endif' ? '' : read(MACRO_NAME).trim();
      this.macros = macros.branch(name, macro, place);
    } else if (macros.hides || this.switchedOff) return true;
    else if (this.log.fateOf(name, 'directives') !== 'unknown' && !macros.has(name)) {
      this.log.meet(name, place, 'directives');
      const macro = read(MACRO_NAME).trim();
      const body = read(REST_OF_LINE);
      this.line += body.split('\n').length - 1;
      if (name === 'define' || name === 'undef')
        this.macros = macros.with(macro, name === 'define' ? body : undefined, place);
    } else return this.expand(macros.bodyOf(name));
    return true;
  }

  private expand(body: string | undefined): boolean {
    this.kind = 'sign';
    if (body === undefined) return false;
    this.expanded += body.length + 1;
    if (this.outer.length > DEEPEST_MACRO || this.expanded > MOST_EXPANDED)
      throw this.file.error(
        `macros nest deeper than ${DEEPEST_MACRO}, or give more than ${MOST_EXPANDED} characters`,
        this.line,
      );
    this.outer.push({ text: this.text, at: this.at });
    this.text = body;
    this.at = 0;
    return true;
  }
}
