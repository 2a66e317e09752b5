import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export type Weight = 400 | 600;

/** These draw the same Chinese characters, each as its own country does. */
const HAN_FAMILIES = ['sc', 'tc', 'jp', 'kr'] as const;
export type HanFamily = (typeof HAN_FAMILIES)[number];

const FAMILIES = [
  'arabic',
  'hebrew',
  'devanagari',
  'bengali',
  'gurmukhi',
  'gujarati',
  'oriya',
  'tamil',
  'telugu',
  'kannada',
  'malayalam',
  'sinhala',
  'thai',
  'lao',
  'khmer',
  'myanmar',
  'armenian',
  'georgian',
  'ethiopic',
];

/** Fontsource cuts a family into files, and says which characters each is for. */
interface Slice {
  file: string;
  ranges: number[][];
}

const packages = createRequire(import.meta.url);
const slicesByFamily = new Map<string, Slice[]>();

export function readPackageFile(file: string): Buffer {
  return readFileSync(packages.resolve(file));
}

function readSlices(family: string): Slice[] {
  const name = `noto-sans-${family}`;
  const index = readPackageFile(`@fontsource-variable/${name}/unicode.json`).toString();
  return Object.entries(JSON.parse(index) as Record<string, string>).map(([slice, ranges]) => ({
    file: `@fontsource-variable/${name}/files/${name}-${slice.replace(/[[\]]/g, '')}-wght-normal.woff2`,
    ranges: ranges.split(',').map((range) =>
      range
        .replace('U+', '')
        .split('-')
        .map((hex) => parseInt(hex, 16)),
    ),
  }));
}

/** Latin, Greek and Cyrillic come as one whole font, since an accent finds its place only on a letter of its own file. */
export function mainFontFile(weight: Weight): string {
  const style = weight === 400 ? '400Regular' : '600SemiBold';
  return `@expo-google-fonts/noto-sans/${style}/NotoSans_${style}.ttf`;
}

/** The files that may have this character, best first. Nothing is read until the one before has been turned down. */
export function* fontFilesFor(codePoint: number, weight: Weight, han: HanFamily): Generator<string> {
  // The main font has Devanagari too, but a run is shaped as one script, so it must not join the Latin beside it.
  if (!/\p{sc=Devanagari}/u.test(String.fromCodePoint(codePoint))) yield mainFontFile(weight);
  for (const family of new Set([...FAMILIES, han, ...HAN_FAMILIES])) {
    const slices = slicesByFamily.get(family) ?? readSlices(family);
    slicesByFamily.set(family, slices);
    for (const { file, ranges } of slices) {
      if (ranges.some(([from = 0, to = from]) => from <= codePoint && codePoint <= to)) yield file;
    }
  }
}
