import { expect, test } from 'vitest';
import { readPdf } from '../../testing/read-pdf.ts';
import { renderPdf } from './render-pdf.ts';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

const render = (blocks, { locale = 'en-US', logo = null } = {}) =>
  renderPdf({
    title: 'Statement',
    locale,
    createdAt: new Date(0),
    letterhead: { name: 'Camp', accentColor: '#1f6f5c', contact: null, logo },
    blocks,
  });
const paragraphs = (texts: string[]) => texts.map((text) => ({ type: 'paragraph', text }));

test('names in any script read back as they were written, and a character with no glyph is marked', async () => {
  const names = [
    'Łukasz Nguyễn Thị Hồng',
    'Ελένη Йосип',
    'שרה כהן',
    'Dr محمد عمر Smith',
    'राम गुप्ता',
    'สมชาย',
    '陈伟 張淑芬 さくら 김민준',
    '₹ ₩ ฿ €',
  ];
  const { pages } = await readPdf(await render(paragraphs([...names, 'Zoe\u0308\0𓀀'])));
  expect(pages[0].split('\n').slice(1, -1)).toEqual([...names, 'Zoë \ufffd']);
});

test('a letter with stacked marks does not change how the plain letter is copied', async () => {
  const { pages } = await readPdf(await render(paragraphs(['Ọlọ́run Ị́ ị́', 'Old donor, Iris'])));
  expect(pages[0]).toContain('Old donor, Iris');
});

test('a table runs over pages under its headings, and a word wider than the page loses nothing', async () => {
  const rows = Array.from({ length: 30 }, (_, index) => ({ cells: [`Gift ${index}`, '$25.00'] }));
  const columns = [
    { heading: 'For', share: 3 },
    { heading: 'Amount', share: 1, align: 'right' },
  ];
  const { pages, width } = await readPdf(
    await render([{ type: 'table', columns, rows }, ...paragraphs(['W'.repeat(120)])], { locale: 'en-GB' }),
  );
  expect([width, pages.length, pages.join().match(/Gift \d+ \$25\.00/g).length]).toEqual([595, 2, 30]);
  expect(pages[1]).toMatch(/^For Amount\n[^]*Page 2 of 2$/);
  expect(pages[1].match(/W+/g).map(({ length }) => length)).toEqual([51, 51, 18]);
});

test('a logo that cannot be read is left out', async () => {
  const logos = [
    PIXEL,
    PIXEL.subarray(0, 50),
    Buffer.from(PIXEL).fill(7, 41, 50),
    Buffer.from('ffd8ff', 'hex'),
  ];
  const files = await Promise.all(logos.map((logo) => render([], { logo })));
  expect(files.map((file) => file.includes('/Subtype /Image'))).toEqual([true, false, false, false]);
});
