import { createHash } from 'node:crypto';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { AppError } from '../../platform/errors.ts';
import { fileProblem } from './file-problem.ts';
import {
  CHECKSUM_BYTES,
  FORMAT,
  header,
  type Header,
  LENGTH_BYTES,
  MAX_BLOCK_BYTES,
  MAX_HEADER_BYTES,
  MAX_PACKED_BYTES,
  SIGNATURE,
  type TableLayout,
} from './format.ts';

const unpack = promisify(gunzip);
const FIRST_LINE = new RegExp(`^${SIGNATURE}([1-9]\\d{0,3})\n`);

export interface BackupFile {
  file: string;
  header: Header;
  checksum: string;
}

/** Hands each table's COPY text to `take`, which must read all of it. It can be trusted only once this returns. */
export async function readBackup(
  file: string,
  take: (table: TableLayout, rows: AsyncIterable<Buffer>) => Promise<void>,
): Promise<BackupFile> {
  const onDisk = <Result>(step: Promise<Result>): Promise<Result> =>
    step.catch((error: unknown) => {
      throw fileProblem(error, 'read', file);
    });
  const handle = await onDisk(openRegularFile(file));
  const hash = createHash('sha256');
  let position = 0;

  const peek = async (length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await onDisk(handle.read(Buffer.alloc(length), 0, length, position));
    return buffer.subarray(0, bytesRead);
  };
  const next = async (length: number): Promise<Buffer> => {
    const bytes = await peek(length);
    if (bytes.length < length) throw cutShort(file);
    position += length;
    hash.update(bytes);
    return bytes;
  };
  async function* rows(): AsyncGenerator<Buffer> {
    for (;;) {
      const length = (await next(LENGTH_BYTES)).readUInt32BE();
      if (length === 0) return;
      if (length > MAX_PACKED_BYTES) throw damaged(file, 'a block is larger than the format allows');
      yield await unpack(await next(length), { maxOutputLength: MAX_BLOCK_BYTES }).catch(() => {
        throw damaged(file, 'a block cannot be unpacked');
      });
    }
  }

  try {
    await next(firstLineLength(file, await peek(SIGNATURE.length + 5)));
    const header = parseHeader(file, await next(headerLength(file, await peek(MAX_HEADER_BYTES))));
    for (const table of header.tables) await take(table, rows());

    const checksum = hash.digest('hex');
    const ending = await peek(CHECKSUM_BYTES + 1);
    if (ending.length < CHECKSUM_BYTES) throw cutShort(file);
    if (ending.length > CHECKSUM_BYTES) throw damaged(file, 'it goes on past its end');
    if (ending.toString('hex') !== checksum) throw damaged(file, 'its checksum does not match');
    return { file, header, checksum };
  } finally {
    await handle.close();
  }
}

async function openRegularFile(file: string): Promise<FileHandle> {
  const found = await stat(file);
  if (found.isDirectory()) throw new AppError('invalid', `${file} is a folder. Name a backup inside it.`);
  if (!found.isFile())
    throw new AppError('invalid', `${file} is a pipe or a device. Save the backup as a file first.`);
  return open(file);
}

function firstLineLength(file: string, start: Buffer): number {
  if (start.length === 0) throw new AppError('invalid', `${file} is empty.`);
  const text = start.toString('latin1');
  const [line, format] = FIRST_LINE.exec(text) ?? [];
  if (!line) {
    if (`${SIGNATURE}${FORMAT}`.startsWith(text)) throw cutShort(file);
    if (text.startsWith(SIGNATURE))
      throw damaged(file, 'its first line was changed, perhaps by a copy as text');
    throw new AppError('invalid', `${file} is not a Pledgeline backup.`);
  }
  if (Number(format) > FORMAT) {
    throw new AppError(
      'invalid',
      `${file} is in backup format ${Number(format)}, and this Pledgeline reads only format ${FORMAT}. Upgrade first.`,
    );
  }
  return line.length;
}

function headerLength(file: string, start: Buffer): number {
  const end = start.indexOf('\n');
  if (end >= 0) return end + 1;
  throw start.length < MAX_HEADER_BYTES ? cutShort(file) : damaged(file, 'its header is larger than 1 MiB');
}

function parseHeader(file: string, line: Buffer): Header {
  try {
    return header.parse(JSON.parse(line.toString()));
  } catch {
    throw damaged(file, 'its header cannot be read');
  }
}

function cutShort(file: string): AppError {
  return damaged(file, 'it ends too soon, as if a copy was cut short');
}

function damaged(file: string, cause: string): AppError {
  return new AppError('invalid', `${file} is damaged: ${cause}. Use another copy or an earlier backup.`);
}
