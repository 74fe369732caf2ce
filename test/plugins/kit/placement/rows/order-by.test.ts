import { expect, it } from '@jest/globals';
import { Random } from 'placeflow';
import { orderBy } from '../../../../../plugins/kit/placement/rows/order-by.js';

it('orders keys as a stable sort does, however they are spread', () => {
  const random = new Random(1);
  const draws = [
    () => random.next(),
    () => random.integer(3),
    () => -(random.next() ** -9),
    () => 7,
  ];
  for (const draw of draws) {
    for (const length of [0, 1, 500]) {
      const keys = Float64Array.from({ length }, draw);
      expect([...orderBy(keys)]).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
    }
  }
});
