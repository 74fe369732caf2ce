import { expect, it } from '@jest/globals';
import { parseYaml } from '../../../core/files/yaml-file.js';

it.each([
  ['a: 1\nb: 2\na: 3\n', 'x.yaml:3:1: the key "a" is given twice'],
  ['with:\n  <<: &shared\n    k: 2\n    k: 4\n', 'x.yaml:4:5: the key "k" is given twice'],
  [`\na: ${'['.repeat(1000)}`, 'nested more than 64 levels deep'],
])('refuses a repeated key or deep nesting (%#)', (text, message) => {
  expect(() => parseYaml(text, 'x.yaml')).toThrow(message);
});

it('lets a key override a merged one', () => {
  expect(parseYaml('<<: { k: 2, j: 1 }\nk: 4\n', 'x.yaml')).toEqual({ k: 4, j: 1 });
});

it.each([
  ['```yaml\nflow: place\n```', 'remove the lines'],
  ['version:\u00a01\nflow: place', 'no-break space'],
])('names what came along when %j was copied from a page', (text, cure) => {
  expect(() => parseYaml(text, 'a.yaml')).toThrow(cure);
});
