import { type Glyphs, openFontCase } from './font-case.ts';
import type { Weight } from './font-files.ts';
import { type Direction, directionOf, hanFamilyOf, LOSES_ITS_DOT, runsOf } from './runs.ts';
import { wrapLines } from './wrap-lines.ts';

export interface TextStyle {
  size: number;
  color: string;
  weight?: Weight;
  align?: 'left' | 'right';
  /** Without it, the text's first letter decides. */
  direction?: Direction;
}

export interface TextLine {
  height: number;
  draw(x: number, top: number): void;
}

export type Typesetter = (text: string, width: number, style: TextStyle) => TextLine[];

/** Leaves room for stacked accents and for vowels below the line. */
const LEADING = 1.5;
const BASELINE = 1.1;

const ALPHABETIC = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u;

/** Given any features, PDFKit shapes a run whole, and not word by word. */
function optionsFor({ text }: Glyphs): PDFKit.Mixins.TextOptions {
  // The font would take “ị” apart, and a reader would then copy every “i” of the document as “ị”.
  const features = ALPHABETIC.test(text) && !LOSES_ITS_DOT.test(text) ? { ccmp: false } : {};
  // Fontkit takes switches as well as the list that PDFKit declares.
  return { features: features as PDFKit.Mixins.OpenTypeFeatures[], lineBreak: false, baseline: 'alphabetic' };
}

/** Direction overrides go too, since one in a name would turn the rest of its sentence round. */
function tidy(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\u202a-\u202e]/gu, '')
    .replace(/[\p{Cc}\p{Zl}\p{Zp} ]+/gu, ' ');
}

/** PDFKit's own text has one font and one direction, so lines are broken and ordered here. */
export function typesetterFor(pdf: PDFKit.PDFDocument, locale: string): Typesetter {
  const fontCase = openFontCase();

  function setParagraph(text: string, width: number, style: TextStyle): TextLine[] {
    const { size, color, align, weight = 400, direction = directionOf(text) } = style;
    const setting = { weight, direction, han: hanFamilyOf(text, locale) };
    // PDFKit takes an opened font, though its declarations do not say so.
    const use = ({ font }: Glyphs): PDFKit.PDFDocument => pdf.font(font as unknown as Buffer, size);
    const advanceOf = (run: Glyphs): number => use(run).widthOfString(run.text, optionsFor(run));
    const widthOf = (line: string): number =>
      runsOf(line, fontCase, setting).reduce((sum, run) => sum + advanceOf(run), 0);

    return wrapLines(text, width, widthOf).map((line) => ({
      height: size * LEADING,
      draw(x, top) {
        let left = align === 'right' ? x + width - widthOf(line) : x;
        pdf.fillColor(color);
        for (const run of runsOf(line, fontCase, setting)) {
          use(run).text(run.text, left, top + size * BASELINE, optionsFor(run));
          left += advanceOf(run);
        }
      },
    }));
  }

  return (text, width, style) => text.split('\n').flatMap((each) => setParagraph(tidy(each), width, style));
}
