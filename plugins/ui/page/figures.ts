export { distinctly, exactly, figure } from '../../../core/design/figure.js';

export function spoken(name: string): string {
  return name.replaceAll(/_+/g, ' ').replace(/^./, (letter) => letter.toUpperCase());
}

const BRIEF = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4, notation: 'compact' });

/** Whether a signed figure, such as a slack, is below zero by more than a rounding. */
export function isFault(value: number): boolean {
  return value < -1e-9;
}

export function tick(value: number): string {
  return BRIEF.format(value);
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
