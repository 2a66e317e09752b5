import { graphemesOf } from './runs.ts';

const words = new Intl.Segmenter('en', { granularity: 'word' });

/** Where text may break, best first. Thai and Chinese have no spaces, and the dictionary finds their words. */
const CUTS: ((text: string) => string[])[] = [
  (text) => text.split(/(?<= )/),
  (text) => Array.from(words.segment(text), ({ segment }) => segment),
  graphemesOf,
];

export function wrapLines(text: string, width: number, widthOf: (text: string) => number): string[] {
  const piecesOf = (piece: string, [cut, ...finer]: typeof CUTS): string[] =>
    cut && widthOf(piece.trimEnd()) > width ? cut(piece).flatMap((each) => piecesOf(each, finer)) : [piece];

  const pieces = piecesOf(text, CUTS);
  if (pieces.length === 1) return [text.trim()];

  const lines: string[] = [];
  let [line, used] = ['', 0];
  for (const piece of pieces) {
    if (line && used + widthOf(piece.trimEnd()) > width) {
      lines.push(line);
      [line, used] = ['', 0];
    }
    line += piece;
    used += widthOf(piece);
  }
  return [...lines, line].map((each) => each.trim());
}
