import { isUtf8 } from 'node:buffer';
import { UnreadableFile } from './sheet.ts';

const CHUNK_BYTES = 32 * 1024;

// Node's own decoder for this code page reads these 32 bytes as Latin-1 in some releases.
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

const UTF8_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && bytes[3] === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && bytes[2] === 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** A file that has been edited on two systems holds some of each. */
function fromWindows1252(bytes: Buffer): string {
  const text = bytes
    .toString('latin1')
    .replace(UTF8_OR_BYTE, (found) =>
      found.length > 1
        ? Buffer.from(found, 'latin1').toString()
        : (WINDOWS_1252[found.charCodeAt(0) - 0x80] ?? found),
    );
  // No Western word has so many accents or such signs in a row, but every word of another script does when it is read this way.
  if (/[¡-ÿ]{4}|ƒ[A-Z]|[¢¤¦¨¬¯±¶¸¼-¾][¡-ÿ]/.test(text))
    throw new UnreadableFile(
      'The file’s text encoding is not one that can be read. Save it as “CSV UTF-8” or .xlsx.',
    );
  return text.replace(/^\ufeff/, '');
}

/** The text in pieces, with no byte-order mark, and with every line end as "\n". */
export function* decodeText(bytes: Buffer, encoding: Encoding): Generator<string> {
  const decoder = encoding === 'windows-1252' ? null : new TextDecoder(encoding);
  let endedInReturn = false;
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + CHUNK_BYTES;
    while (!decoder && end < start + CHUNK_BYTES + 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end += 1;
    const piece = bytes.subarray(start, end);
    const text = decoder ? decoder.decode(piece, { stream: true }) : fromWindows1252(piece);
    yield (endedInReturn ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n');
    endedInReturn = text.endsWith('\r');
  }
}
