import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { AppError } from '../errors.ts';
import { UnreadableFile } from './sheet.ts';

const MOST_PARTS = 2000;
const MOST_DEPTH = 40;
/** A real sheet packs to about a tenth of its size. */
const MOST_RATIO = 200;
const SMALL_BYTES = 10 * 1024 * 1024;

export const DAMAGED =
  'The workbook is damaged, or is not an .xlsx file. Open it in a spreadsheet, and save it again.';

export interface XmlListener {
  /** Names come without their prefix. */
  open?(name: string, attributes: Partial<Record<string, string>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Archive {
  has(path: string): boolean;
  /** Nothing for a part that is not there. */
  text(path: string): AsyncIterable<string>;
  /** Yields after each piece, so that the caller can take what its listener has gathered. */
  walk(path: string, listener: XmlListener): AsyncGenerator<void, void>;
}

/** The sizes that a zip file declares are checked here, and yauzl stops a part that outgrows its own. */
export async function openArchive(bytes: Buffer): Promise<Archive> {
  const { zip, parts } = await listParts(bytes).catch(asUnreadable);
  const unpacked = [...parts.values()].reduce((sum, part) => sum + part.uncompressedSize, 0);
  if (unpacked > Math.min(IMPORT_LIMITS.unpackedBytes, Math.max(SMALL_BYTES, bytes.length * MOST_RATIO)))
    throw new UnreadableFile(
      `The workbook unpacks to ${Math.round(unpacked / 2 ** 20)} MB, which is too much. Save the sheet as CSV, or split it.`,
    );
  const open = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));

  async function* text(path: string): AsyncGenerator<string> {
    const part = parts.get(path.toLowerCase());
    if (!part) return;
    const decoder = new TextDecoder();
    try {
      for await (const piece of (await open(part)) as AsyncIterable<Buffer>)
        yield decoder.decode(piece, { stream: true });
    } catch (error) {
      asUnreadable(error);
    }
  }

  async function* walk(path: string, listener: XmlListener): AsyncGenerator<void, void> {
    const parser = parserFor(listener);
    try {
      for await (const piece of text(path)) {
        parser.write(piece);
        yield;
      }
    } catch (error) {
      asUnreadable(error);
    }
  }
  return { has: (path) => parts.has(path.toLowerCase()), text, walk };
}

function asUnreadable(error: unknown): never {
  throw error instanceof AppError ? error : new UnreadableFile(DAMAGED);
}

async function listParts(bytes: Buffer): Promise<{ zip: yauzl.ZipFile; parts: Map<string, yauzl.Entry> }> {
  const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes);
  const parts = new Map<string, yauzl.Entry>();
  await new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', resolve);
    zip.on('entry', (part: yauzl.Entry) => parts.set(part.fileName.toLowerCase(), part));
    if (zip.entryCount > MOST_PARTS) reject(new UnreadableFile(DAMAGED));
  });
  return { zip, parts };
}

function parserFor(listener: XmlListener): SaxesParser {
  const parser = new SaxesParser<{ position: false; xmlns: false }>({ position: false, xmlns: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_DEPTH) throw new UnreadableFile(DAMAGED);
    listener.open?.(local(name), attributes);
  });
  parser.on('text', (text) => listener.text?.(text));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('closetag', ({ name }) => {
    depth -= 1;
    listener.close?.(local(name));
  });
  return parser;
}
