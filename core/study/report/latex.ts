import type { Section, StudyDocument, Table } from './document.js';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
const MATH = {
  '±': '\\pm',
  '×': '\\times',
  '÷': '\\div',
  '−': '-',
  '≤': '\\le',
  '≥': '\\ge',
  '≈': '\\approx',
  '·': '\\cdot',
  '→': '\\to',
  '∞': '\\infty',
  µ: '\\mu',
  '≠': '\\ne',
  '√': '\\surd',
  '∑': '\\sum',
  Γ: '\\Gamma',
  Δ: '\\Delta',
  Θ: '\\Theta',
  Λ: '\\Lambda',
  Ξ: '\\Xi',
  Π: '\\Pi',
  Σ: '\\Sigma',
  Φ: '\\Phi',
  Ψ: '\\Psi',
  Ω: '\\Omega',
  '†': '^\\dagger',
  '²': '^2',
  '³': '^3',
  '°': '^\\circ',
  '<': '<',
  '>': '>',
  '|': '|',
};

/** What LaTeX would read as markup, and what it cannot set without a package. */
const REPLACEMENTS = new Map<string, string>([
  ...[...'#$%&_{}'].map((character) => [character, `\\${character}`] as const),
  // After a line's end, these would be read as its option.
  ...[...'[]*'].map((character) => [character, `{${character}}`] as const),
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['`', '\\textasciigrave{}'],
  ['"', '\\texttt{"}'],
  ['–', '--'],
  ...Object.entries(MATH).map(([character, macro]) => [character, `$${macro}$`] as const),
  ...GREEK.map(
    (name, index) =>
      [String.fromCharCode(0x3b1 + index), name === 'o' ? name : `$\\${name}$`] as const,
  ),
]);

/** What pdfLaTeX sets with no package: ASCII, most accents on Latin letters, and a few signs. */
const SETTABLE = /^([ -~ßæÆœŒøØłŁ§©®™…‘’“”—]|[a-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c])$/i;

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  if (REPLACEMENTS.has(character)) return REPLACEMENTS.get(character)!;
  if (SETTABLE.test(code < 0x180 ? character.normalize('NFD') : character)) return character;
  // XeLaTeX and LuaLaTeX take any character. pdfLaTeX would stop, and so gets its number.
  const number = code.toString(16).toUpperCase().padStart(4, '0');
  return `\\ifdefined\\Umathchar ${character}\\else(U+${number})\\fi{}`;
}

function escape(text: string): string {
  return (
    text
      .normalize()
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      // Two of these in a row would be set as one other sign.
      .replace(/([-',])(?=\1)|./gu, (character, doubled) =>
        doubled ? `${character}{}` : escapeCharacter(character),
      )
  );
}

function table(
  { title, header, labels, rows, notes }: Table,
  section: Section,
  more: readonly string[],
): string {
  const line = (cells: readonly string[]): string => `    ${cells.map(escape).join(' & ')} \\\\`;
  const caption = [section.title, title].filter(Boolean).join(': ');
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escape(caption)}}`,
    `  \\begin{tabular}{${'l'.repeat(labels)}${'r'.repeat(header.length - labels)}}`,
    '    \\hline',
    line(header),
    '    \\hline',
    ...rows.map(line),
    '    \\hline',
    '  \\end{tabular}',
    ...[...notes, ...more].map((note) => `  \\par{\\footnotesize ${escape(note)}\\par}`),
    '\\end{table}',
  ].join('\n');
}

/** Tables to `\input`, which need no package. An experiment's findings stand under its first. */
export function toLatex({ sections }: StudyDocument): string {
  const tables = sections.flatMap((section) =>
    section.tables.map((one, index) => table(one, section, index === 0 ? section.findings : [])),
  );
  return `${tables.join('\n\n')}\n`;
}
