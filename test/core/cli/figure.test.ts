import { expect, it } from '@jest/globals';
import { distinctly, figure } from '../../../core/design/figure.js';

it('gives four digits, or all before the point, and more only to tell values apart', () => {
  const values = [0.492161, -1234567.8, 999.96, 1e-9, 0, '12345', true, undefined];
  expect(values.map(figure).join(' ')).toBe('0.4922 -1,234,568 1,000 1e-9 0 12345 true –');
  expect(distinctly([0.70001, 0.70004])).toEqual(['0.70001', '0.70004']);
});
