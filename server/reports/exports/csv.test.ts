import { expect, test } from 'vitest';
import { csvLines } from './csv.ts';

test.each([
  ['=1+1', "'=1+1"],
  ['+1 555 010 0199', "'+1 555 010 0199"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1+1', "'  =1+1"],
  ['＝1+1', "'＝1+1"],
  ['Ann;=1+1', "Ann;'=1+1"],
  ['Ann\n=1+1', `"Ann\n'=1+1"`],
  ['-40.00', '-40.00'],
  ['Mary-Ann "May", Jr.', '"Mary-Ann ""May"", Jr."'],
  [true, 'yes'],
  [null, ''],
])('the cell %j is written as %j', (cell, written) => {
  expect(csvLines([[cell, 0]])).toBe(`${written},0\r\n`);
});
