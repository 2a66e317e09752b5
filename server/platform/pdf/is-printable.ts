import { inflateSync } from 'node:zlib';
import PDFDocument from 'pdfkit';

/** A small file can unpack to gigabytes, and PDFKit unpacks it while every other request waits. */
const MOST_PIXELS = 3000 * 3000;
const MOST_BYTES_A_PIXEL = 9;

/** PDFKit copies some PNGs unread, which would leave the damage for the payer's reader to find. */
function assertSoundPng(png: Buffer): void {
  const pixels = png.readUInt32BE(16) * png.readUInt32BE(20);
  if (pixels > MOST_PIXELS) throw new Error('The picture is too large');
  const data: Buffer[] = [];
  for (let at = 8, type = ''; type !== 'IEND';) {
    const end = at + 8 + png.readUInt32BE(at);
    type = png.toString('latin1', at + 4, at + 8);
    if (type === 'IDAT') data.push(png.subarray(at + 8, end));
    at = end + 4;
  }
  inflateSync(Buffer.concat(data), { maxOutputLength: pixels * MOST_BYTES_A_PIXEL });
}

/** It is tried on a spare document, because one in which a picture failed half-way never ends. */
export function isPrintable(picture: Buffer): boolean {
  try {
    if (picture.toString('latin1', 1, 4) === 'PNG') assertSoundPng(picture);
    new PDFDocument({ font: '' }).image(picture, 0, 0);
    return true;
  } catch {
    return false;
  }
}
