import bidiFactory from 'bidi-js';
import type { FontCase, Glyphs } from './font-case.ts';
import type { HanFamily, Weight } from './font-files.ts';

export type Direction = 'ltr' | 'rtl';

export interface Setting {
  weight: Weight;
  direction: Direction;
  han: HanFamily;
}

interface Run extends Glyphs {
  level: number;
  place: number;
  isAlone: boolean;
}

const bidi = bidiFactory();
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const INVISIBLE = /(?![\u200c\u200d])\p{Default_Ignorable_Code_Point}/gu;

/** An “i” or “j” under a further accent, which the font must take apart as it does no other letter. */
export const LOSES_ITS_DOT = /\p{Soft_Dotted}\p{M}/u;

export function graphemesOf(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** That of its first letter. */
export function directionOf(text: string): Direction {
  return bidi.getEmbeddingLevels(text).paragraphs[0]?.level === 1 ? 'rtl' : 'ltr';
}

/** Kana or Hangul tell whose characters these are. Otherwise the organization's language is the best guess. */
export function hanFamilyOf(text: string, locale: string): HanFamily {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'jp';
  if (/\p{sc=Hangul}/u.test(text)) return 'kr';
  const families: Record<string, HanFamily> = { Jpan: 'jp', Kore: 'kr', Hant: 'tc' };
  return families[new Intl.Locale(locale).maximize().script ?? ''] ?? 'sc';
}

/** Fontkit turns a run round by its script alone, which is wrong for Arabic digits and for punctuation among Hebrew. */
function standsAlone(text: string, isBackwards: boolean): boolean {
  if (isBackwards) return !/[\p{L}\p{M}]/u.test(text);
  return /[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(text) || LOSES_ITS_DOT.test(text);
}

/** Cuts one line into pieces of one font and one direction, from left to right. */
export function runsOf(line: string, fontCase: FontCase, { weight, direction, han }: Setting): Glyphs[] {
  const embedding = bidi.getEmbeddingLevels(line, direction);
  const places = new Map(bidi.getReorderedIndices(line, embedding).map((index, place) => [index, place]));
  const runs: Run[] = [];
  for (const { segment, index } of graphemes.segment(line)) {
    const level = embedding.levels[index] ?? 0;
    const isBackwards = level % 2 === 1;
    const visible = ((isBackwards && bidi.getMirroredCharacter(segment)) || segment).replace(INVISIBLE, '');
    if (!visible) continue;

    // Readers copy right-to-left words in the right order only if they are one run.
    const before = runs.at(-1);
    if (visible === ' ' && isBackwards && before?.level === level && !before.isAlone) {
      before.text += visible;
      continue;
    }

    for (const { text, font } of fontCase(visible, weight, han)) {
      const isAlone = standsAlone(text, isBackwards);
      const last = runs.at(-1);
      if (last?.font === font && last.level === level && !last.isAlone && !isAlone) last.text += text;
      else runs.push({ text, font, level, isAlone, place: places.get(index) ?? index });
    }
  }
  return runs.sort((a, b) => a.place - b.place);
}
