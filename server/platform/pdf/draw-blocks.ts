import type { Block, Row } from './document.ts';
import { type Cell, drawRule, heightOf, makeRoom, type PageWriter, writeCells } from './page-writer.ts';
import type { TextStyle } from './typesetter.ts';

export const BODY: TextStyle = { size: 10, color: '#1a1f24' };
export const SMALL: TextStyle = { size: 8.5, color: '#59626b' };

const RULE_COLOR = '#d9dde1';
const LABEL_WIDTH = 120;
const GUTTER = 14;
const PADDING = 6;

type BlockOf<Type> = Extract<Block, { type: Type }>;

function writeText(writer: PageWriter, text: string, style: TextStyle): void {
  writeCells(writer, [{ x: 0, lines: writer.set(text, writer.width, style) }]);
}

function drawHeading(writer: PageWriter, { text, detail }: BlockOf<'heading'>): void {
  // A heading is not left alone at the foot of a page.
  makeRoom(writer, 110);
  writeText(writer, text, { ...BODY, size: 22, weight: 600, direction: 'ltr' });
  if (detail) writeText(writer, detail, { ...SMALL, size: 11, direction: 'ltr' });
  writer.y += 20;
}

function drawFacts(writer: PageWriter, { facts }: BlockOf<'facts'>): void {
  for (const { label, value } of facts) {
    writeCells(writer, [
      { x: 0, lines: writer.set(label, LABEL_WIDTH - GUTTER, { ...BODY, color: SMALL.color }) },
      { x: LABEL_WIDTH, lines: writer.set(value, writer.width - LABEL_WIDTH, BODY) },
    ]);
    writer.y += 4;
  }
  writer.y += 16;
}

function drawTable(writer: PageWriter, { columns, rows }: BlockOf<'table'>, accentColor: string): void {
  const sharesBefore = (index: number): number =>
    columns.slice(0, index).reduce((sum, { share }) => sum + share, 0);
  const unit = (writer.width + GUTTER) / sharesBefore(columns.length);
  const cellsOf = (texts: string[], style: TextStyle): Cell[] =>
    columns.map(({ share, align }, index) => ({
      x: sharesBefore(index) * unit,
      lines: writer.set(texts[index] ?? '', share * unit - GUTTER, { ...style, align }),
    }));
  const writeRow = (cells: Cell[], ruleColor: string | null): void => {
    writer.y += PADDING;
    writeCells(writer, cells);
    writer.y += PADDING;
    if (ruleColor) drawRule(writer, ruleColor);
  };
  const styleOf = ({ isTotal }: Row): TextStyle => (isTotal ? { ...BODY, size: 11, weight: 600 } : BODY);

  const headings = cellsOf(
    columns.map(({ heading }) => heading),
    { ...SMALL, color: accentColor, weight: 600 },
  );
  for (const [index, row] of rows.entries()) {
    const cells = cellsOf(row.cells, styleOf(row));
    const headingsHeight = index === 0 ? heightOf(headings) + 2 * PADDING : 0;
    const isNewPage = makeRoom(writer, headingsHeight + heightOf(cells) + 2 * PADDING);
    if (isNewPage || index === 0) writeRow(headings, accentColor);
    writeRow(cells, row.isTotal ? null : RULE_COLOR);
  }
  writer.y += 16;
}

export function drawBlock(writer: PageWriter, block: Block, accentColor: string): void {
  if (block.type === 'heading') drawHeading(writer, block);
  else if (block.type === 'facts') drawFacts(writer, block);
  else if (block.type === 'table') drawTable(writer, block, accentColor);
  else {
    // The sentence is English, even where it begins with a Hebrew name.
    writeText(writer, block.text, { ...(block.isSmall ? SMALL : BODY), direction: 'ltr' });
    writer.y += 8;
  }
}
