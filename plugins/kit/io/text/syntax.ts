/** How a text splits into records of words. By default a record is a line. */
export interface Syntax {
  /** Characters that start a comment, which runs to the end of the line. */
  readonly comment?: string;
  /** Characters that count as space. */
  readonly separators?: string;
  /** Characters that are words of their own. */
  readonly punctuation?: string;
  /** Whether a backslash before a line's end joins the next line to it. */
  readonly continuation?: boolean;
  /**
   * Records end at semicolons, as in LEF and DEF. A quoted string is then one word, a backslash
   * hides the next character, and a comment starts only where a word would.
   */
  readonly statements?: boolean;
}

// The classes of character, as in assembly/words.kernel.ts. Those below SPACE may stand inside a word.
const LETTER = 0;
const QUOTE = 1;
const INNER_COMMENT = 2;
const SPACE = 3;
const NEWLINE = 4;
const COMMENT = 5;
const PUNCTUATION = 6;
const BACKSLASH = 7;
const SEMICOLON = 8;

const ASCII = 128;

/** @internal A syntax as the kernel reads it: each character is one byte, and one beyond ASCII is 128 plus its class. */
export class Alphabet {
  /** By byte. */
  readonly classes = Uint8Array.from({ length: 2 * ASCII }, (_, code) =>
    code < ASCII ? LETTER : code - ASCII,
  );
  private readonly beyondAscii = new Map<number, number>();

  constructor(readonly syntax: Syntax) {
    // Beside ASCII's spaces: DOS's end-of-file mark, and the no-break space of pasted text.
    this.mark(` \t\r\f\v\x1a\u00a0${syntax.separators ?? ''}`, SPACE);
    this.mark(syntax.comment ?? '', syntax.statements ? INNER_COMMENT : COMMENT);
    this.mark(syntax.punctuation ?? '', PUNCTUATION);
    this.mark('\n', NEWLINE);
    if (syntax.statements || syntax.continuation) this.mark('\\', BACKSLASH);
    if (syntax.statements) this.mark(';', SEMICOLON);
    if (syntax.statements) this.mark('"', QUOTE);
  }

  encode(text: string, codes: Buffer): void {
    if (Buffer.byteLength(text) === text.length) return void codes.write(text, 'latin1');
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      codes[at] = code < ASCII ? code : ASCII + (this.beyondAscii.get(code) ?? LETTER);
    }
  }

  private mark(characters: string, kind: number): void {
    for (const character of characters) {
      const code = character.charCodeAt(0);
      if (code < ASCII) this.classes[code] = kind;
      else this.beyondAscii.set(code, kind);
    }
  }
}
