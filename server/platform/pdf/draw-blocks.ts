import type { Block, Row } from './document.ts';
import { type Cell, drawRule, heightOf, makeRoom, type Sheet, writeCells } from './page-writer.ts';
import type { TextStyle } from './typesetter.ts';

export const BODY: TextStyle = { size: 10, color: '#1a1f24' };
export const SMALL: TextStyle = { size: 8.5, color: '#59626b' };

const RULE_COLOR = '#d9dde1';
const LABEL_WIDTH = 120;
const GUTTER = 14;
const PADDING = 6;

type BlockOf<Type> = Extract<Block, { type: Type }>;

function writeText(sheet: Sheet, text: string, style: TextStyle): void {
  writeCells(sheet, [{ x: 0, lines: sheet.set(text, sheet.width, style) }]);
}

function drawHeading(sheet: Sheet, { text, detail }: BlockOf<'heading'>): void {
  // A heading is not left alone at the foot of a page.
  makeRoom(sheet, 110);
  writeText(sheet, text, { ...BODY, size: 22, weight: 600, direction: 'ltr' });
  if (detail) writeText(sheet, detail, { ...SMALL, size: 11, direction: 'ltr' });
  sheet.y += 20;
}

function drawFacts(sheet: Sheet, { facts }: BlockOf<'facts'>): void {
  for (const { label, value } of facts) {
    writeCells(sheet, [
      { x: 0, lines: sheet.set(label, LABEL_WIDTH - GUTTER, { ...BODY, color: SMALL.color }) },
      { x: LABEL_WIDTH, lines: sheet.set(value, sheet.width - LABEL_WIDTH, BODY) },
    ]);
    sheet.y += 4;
  }
  sheet.y += 16;
}

function drawTable(sheet: Sheet, { columns, rows }: BlockOf<'table'>, accentColor: string): void {
  const sharesBefore = (index: number): number =>
    columns.slice(0, index).reduce((sum, { share }) => sum + share, 0);
  const unit = (sheet.width + GUTTER) / sharesBefore(columns.length);
  const cellsOf = (texts: string[], style: TextStyle): Cell[] =>
    columns.map(({ share, align }, index) => ({
      x: sharesBefore(index) * unit,
      lines: sheet.set(texts[index] ?? '', share * unit - GUTTER, { ...style, align }),
    }));
  const writeRow = (cells: Cell[], ruleColor: string | null): void => {
    sheet.y += PADDING;
    writeCells(sheet, cells);
    sheet.y += PADDING;
    if (ruleColor) drawRule(sheet, ruleColor);
  };
  const styleOf = ({ isTotal }: Row): TextStyle => (isTotal ? { ...BODY, size: 11, weight: 600 } : BODY);

  const headings = cellsOf(
    columns.map(({ heading }) => heading),
    { ...SMALL, color: accentColor, weight: 600 },
  );
  for (const [index, row] of rows.entries()) {
    const cells = cellsOf(row.cells, styleOf(row));
    const headingsHeight = index === 0 ? heightOf(headings) + 2 * PADDING : 0;
    const isNewPage = makeRoom(sheet, headingsHeight + heightOf(cells) + 2 * PADDING);
    if (isNewPage || index === 0) writeRow(headings, accentColor);
    writeRow(cells, row.isTotal ? null : RULE_COLOR);
  }
  sheet.y += 16;
}

export function drawBlock(sheet: Sheet, block: Block, accentColor: string): void {
  if (block.type === 'heading') drawHeading(sheet, block);
  else if (block.type === 'facts') drawFacts(sheet, block);
  else if (block.type === 'table') drawTable(sheet, block, accentColor);
  else {
    // The sentence is English, even where it begins with a Hebrew name.
    writeText(sheet, block.text, { ...(block.isSmall ? SMALL : BODY), direction: 'ltr' });
    sheet.y += 8;
  }
}
