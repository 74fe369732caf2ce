import { expect, it } from '@jest/globals';
import { Tag } from 'cbor-x/decode';
import { consume, decode, encode, packDesign, packView } from '../../../core/store/packing.js';
import { InputWatch } from '../../../core/run/worker/input-watch.js';
import { borrowDesign } from '../../../core/store/unpacked-views.js';

it.each([3, 400_000])('unpacks arrays of %i items as copies of their own', (length) => {
  const view = {
    odd: 'x',
    reals: new Float64Array(length).fill(0.5),
    small: Int8Array.of(-1),
    bytes: Buffer.from('abc'),
  };
  const { own } = packDesign({ own: view } as never);
  for (let round = 0; round < 2; round++) {
    const { reals, small, bytes } = decode<typeof view>(own.bytes);
    expect([reals.length, reals.at(-1), small[0], bytes[0], reals.byteOffset]).toEqual([
      length,
      0.5,
      -1,
      97,
      0,
    ]);
    for (const array of [reals, small, bytes]) array.fill(0);
  }
});

it.each([
  ['a typed array', (view) => view.weights.fill(2)],
  ['a list', (view) => view.rows.pop()],
  ['a field', (view) => (view.rows[0].y = 1)],
])('lends a view again, but not once %s in it was changed', (_, spoil) => {
  const packed = packDesign({ own: { weights: Float64Array.of(1), rows: [{ y: 0 }] } } as never);
  const first = borrowDesign(packed);
  expect(new InputWatch(first.design, true).changedView()).toBeUndefined();
  first.giveBack();
  const second = borrowDesign(packed);
  const watch = new InputWatch(second.design, true);
  expect(second.design.own).toBe(first.design.own);
  spoil(second.design.own);
  expect(watch.changedView()).toBe('own');
  expect(borrowDesign(packed).design.own).toEqual({
    weights: Float64Array.of(1),
    rows: [{ y: 0 }],
  });
});

it('decodes large arrays in place, however they are aligned', () => {
  const reals = Float64Array.from({ length: 9000 }, (_, index) => index / 3);
  for (let shift = 0; shift < 8; shift++) {
    const value = { ['k'.repeat(shift)]: reals, words: new Int32Array(20_000).fill(-7), last: 'z' };
    const bytes = new Uint8Array(encode(value));
    const decoded = consume(bytes);
    expect(Buffer.from(encode(decoded)).equals(encode(value))).toBe(true);
    expect(decoded.words.buffer).toBe(bytes.buffer);
  }
});

it('stores an array of one value in a few bytes, and gives it back bit for bit', () => {
  const length = 5000;
  const view = {
    counted: Int32Array.from({ length }, (_, index) => index),
    ones: new Float64Array(length).fill(1),
    negativeZeros: new Float64Array(length).fill(-0),
    unknown: new Float64Array(length).fill(NaN),
    none: new Int32Array(length).fill(-1),
    allButLast: new Uint8Array(length).fill(7, 0, -1),
  };
  const { bytes } = packView(view);
  expect(bytes.length).toBeLessThan(5 * length + 200);
  expect(Buffer.from(encode(decode(bytes))).equals(encode(view))).toBe(true);
});

it('opens a view that is all uniform, and refuses a short file that states a vast array', () => {
  const ones = new Float64Array(100_000).fill(1);
  expect(decode(packView({ ones }).bytes).ones).toHaveLength(ones.length);
  const forged = encode({ ones: new Tag([2 ** 30, Float64Array.of(1)], 0x706675) });
  expect(() => decode(forged)).toThrow('an array that is too long');
});

it('notices one changed element of a long array', () => {
  const own = { weights: new Float64Array(10_000) };
  const watch = new InputWatch({ own } as never);
  own.weights[7777] = 1e-300;
  expect(watch.changedView()).toBe('own');
});
