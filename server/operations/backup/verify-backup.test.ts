import { randomBytes } from 'node:crypto';
import { readFile, truncate, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/processes.ts';
import { encodeBackup } from './encode-backup.ts';
import { MAX_BLOCK_BYTES } from './format.ts';
import { readBackup } from './read-backup.ts';
import { verifyBackup } from './verify-backup.ts';

const HEADER = {
  createdAt: '2027-01-10T16:00:00.000Z',
  migrations: ['0001-organizations'],
  tables: [{ name: 'funds', columns: ['name'] }],
};
const START = `PLEDGELINE BACKUP 1\n${JSON.stringify(HEADER)}\n`;

const verify = (file) => verifyBackup(file, new AbortController().signal);

async function sampleFile({ header = HEADER, rows = Buffer.from('General\nRoof\n') } = {}) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const file = path.join(folder, 'camp.backup');
  await writeFile(
    file,
    encodeBackup(header, () => [rows]),
  );
  return { folder, file, bytes: await readFile(file) };
}

test.each([0, 1, MAX_BLOCK_BYTES, 2 * MAX_BLOCK_BYTES + 1])(
  '%i bytes that do not compress come back as written',
  async (size) => {
    const rows = randomBytes(size);
    const { file } = await sampleFile({ rows });
    const blocks = [];
    await readBackup(file, async (_table, read) => {
      for await (const block of read) blocks.push(block);
    });
    expect(Buffer.concat(blocks).equals(rows)).toBe(true);
  },
);

test('no byte can be changed, and no ending cut off, without the file being refused', async () => {
  const { file, bytes } = await sampleFile();
  const masks = fc.sample(fc.integer({ min: 1, max: 255 }), { seed: 7, numRuns: bytes.length });
  for (const [at, mask] of masks.entries()) {
    await writeFile(
      file,
      bytes.map((byte, index) => (index === at ? byte ^ mask : byte)),
    );
    await expect(verify(file), `byte ${at}`).rejects.toThrow(/damaged|not a Pledgeline backup|backup format/);
    await writeFile(file, bytes.subarray(0, at));
    await expect(verify(file), `${at} bytes`).rejects.toThrow(at === 0 ? /is empty/ : /ends too soon/);
  }
});

test('a refusal names its cause', async () => {
  const { file, folder, bytes } = await sampleFile();
  const bomb = gzipSync(Buffer.alloc(MAX_BLOCK_BYTES + 1));
  const length = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

  for (const [parts, cause] of [
    [['name,amount\nAnn,100\n'], /is not a Pledgeline backup/],
    [['PLEDGELINE BACKUP 2\n'], /format 2.*Upgrade first/],
    [[START.replaceAll('\n', '\r\n')], /a copy as text/],
    [['PLEDGELINE BACKUP 1\n{}\n'], /header cannot be read/],
    [[START, length(0xffffffff)], /block is larger/],
    [[START, length(bomb.length), bomb], /cannot be unpacked/],
    [[bytes, '\n'], /past its end/],
  ]) {
    await writeFile(file, parts);
    await expect(verify(file)).rejects.toThrow(cause);
  }
  await expect(verify(folder)).rejects.toThrow(/is a folder/);
  await expect(verify(path.join(folder, 'missing'))).rejects.toThrow(/no such file/);
});

test('a header is refused at its limit, however much follows', async () => {
  const { file } = await sampleFile();
  await writeFile(file, 'PLEDGELINE BACKUP 1\n');
  await truncate(file, 8 * 1024 * 1024);
  await expect(verify(file)).rejects.toThrow(/header is larger than 1 MiB/);
});

test.each(['9999-future', 'constructor'])(
  'a backup with the unknown migration %s needs a newer release',
  async (name) => {
    const { file } = await sampleFile({ header: { ...HEADER, migrations: [name] } });
    await expect(verify(file)).rejects.toThrow(`newer Pledgeline (it has ${name})`);
  },
);
