import { expect, test } from 'vitest';
import { basisPointsOf, sharesOf } from './typed-numbers.ts';

test('percentages are read as people write them', () => {
  expect(['2.9', '2,9', '25%', ' 25 % ', '.5', '1.155', 'half', ''].map(basisPointsOf)).toEqual([
    290,
    290,
    2_500,
    2_500,
    50,
    NaN,
    NaN,
    null,
  ]);
  for (const text of ['50/25/25', '50% / 25% / 25%', '50, 25, 25', '50,25,25'])
    expect(sharesOf(text)).toEqual([5_000, 2_500, 2_500]);
});
