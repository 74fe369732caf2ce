// Values as people read them, in the terminal and on the pages alike.

const DIGITS = 4;

/** Any value as short text. A number has four significant digits, or all those before its point. */
export function figure(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value !== 'number') return JSON.stringify(value) ?? '–';
  const rounded =
    Math.abs(value) >= 10 ** (DIGITS - 1) ? Math.round(value) : +value.toPrecision(DIGITS);
  // Intl would do this, but takes longer to load than a small run takes.
  return String(rounded).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** Any value as text, with every digit. */
export function exactly(value: unknown): string {
  return typeof value === 'number' ? String(value) : figure(value);
}

/** Short texts, unless they would make different values look alike. */
export function distinctly(values: readonly unknown[], short = figure): string[] {
  const [texts, exact] = [values.map((value) => short(value)), values.map(exactly)];
  return new Set(texts).size < new Set(exact).size ? exact : texts;
}
