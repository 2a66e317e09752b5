import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { FORMAT, type Header, LENGTH_BYTES, MAX_BLOCK_BYTES, SIGNATURE, type TableLayout } from './format.ts';

type RowsOf = (table: TableLayout) => AsyncIterable<Buffer>;

const pack = promisify(gzip);

export async function* encodeBackup(header: Header, rowsOf: RowsOf): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  for await (const part of partsOf(header, rowsOf)) {
    hash.update(part);
    yield part;
  }
  yield hash.digest();
}

async function* partsOf(header: Header, rowsOf: RowsOf): AsyncGenerator<Buffer> {
  yield Buffer.from(`${SIGNATURE}${FORMAT}\n${JSON.stringify(header)}\n`);
  for (const table of header.tables) {
    for await (const block of blocksOf(rowsOf(table))) yield withLength(await pack(block));
    yield withLength(Buffer.alloc(0));
  }
}

async function* blocksOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // One buffer serves every block, because each is packed before the next is asked for.
  const block = Buffer.alloc(MAX_BLOCK_BYTES);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length;) {
      const copied = chunk.copy(block, filled, taken);
      taken += copied;
      filled = (filled + copied) % block.length;
      if (filled === 0) yield block;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

function withLength(packed: Buffer): Buffer {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(packed.length);
  return Buffer.concat([length, packed]);
}
