import { create, type Font } from 'fontkit';
import { fontFilesFor, type HanFamily, mainFontFile, readPackageFile, type Weight } from './font-files.ts';

export interface Glyphs {
  text: string;
  font: Font;
}

/** Gives one letter with its marks as text that some font can draw. */
export type FontCase = (grapheme: string, weight: Weight, han: HanFamily) => Glyphs[];

/** They steer joining, and need no glyph. */
const JOINERS = /[\u200c\u200d]/gu;

/** Every document needs these two. The others number hundreds, so they go with the document that opened them. */
const mainFonts = new Map<string, Font>();

function openFont(file: string, weight: Weight): Font {
  const font = create(readPackageFile(file)) as Font;
  if (!('wght' in font.variationAxes)) return font;
  // PDFKit takes two fonts of one name for the same font, and every weight of a file has its name.
  const name = `${(font.postscriptName ?? '').replace(/-.*/, '')}-${weight}`;
  return Object.defineProperty(font.getVariation({ wght: weight }), 'postscriptName', { value: name });
}

export function openFontCase(): FontCase {
  const others = new Map<string, Font>();
  const fontOf = (file: string, weight: Weight): Font => {
    const fonts = file === mainFontFile(weight) ? mainFonts : others;
    const font = fonts.get(`${weight} ${file}`) ?? openFont(file, weight);
    fonts.set(`${weight} ${file}`, font);
    return font;
  };

  function find(text: string, weight: Weight, han: HanFamily): Glyphs | null {
    const codePoints = Array.from(text.replace(JOINERS, ''), (each) => each.codePointAt(0) ?? 0);
    for (const file of fontFilesFor(codePoints[0] ?? 0, weight, han)) {
      const font = fontOf(file, weight);
      if (codePoints.every((each) => font.hasGlyphForCodePoint(each))) return { text, font };
    }
    return null;
  }

  return (grapheme, weight, han) => {
    const whole = find(grapheme, weight, han);
    if (whole) return [whole];
    return Array.from(
      grapheme.replace(JOINERS, ''),
      (each) => find(each, weight, han) ?? { text: '\ufffd', font: fontOf(mainFontFile(weight), weight) },
    );
  };
}
