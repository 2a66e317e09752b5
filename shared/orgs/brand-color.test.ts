import { expect, test } from 'vitest';
import { readableAccent } from './brand-color.ts';

test('a color that carries white text is left alone, and a pale one is darkened in the same hue', () => {
  expect(readableAccent('#1f6f5c')).toBe('#1f6f5c');
  expect(readableAccent('#767676')).toBe('#767676');
  expect(readableAccent('#ffff00')).toMatch(/^#(7.)\1(00)$/);
});
