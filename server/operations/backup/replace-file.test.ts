import { lstat, readdir, readFile, stat, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../testing/processes.ts';
import { fileProblem } from './file-problem.ts';
import { replaceFile } from './replace-file.ts';

const [OLD, NEW] = ['PLEDGELINE BACKUP 1\nold', 'PLEDGELINE BACKUP 1\nnew'];

async function existing(content) {
  const { folder, remove } = await scratchFolder();
  onTestFinished(remove);
  const file = path.join(folder, 'camp.backup');
  await writeFile(file, content);
  return { folder, file };
}

test('a backup replaces an earlier one, through a link too, and only its owner can read it', async () => {
  const { folder, file } = await existing(OLD);
  const link = path.join(folder, 'latest');
  await symlink(file, link);
  await replaceFile(link, [NEW]);
  expect(await readFile(file, 'utf8')).toBe(NEW);
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect((await lstat(link)).isSymbolicLink()).toBe(true);
});

test('a backup that fails halfway leaves the earlier one and nothing else', async () => {
  const { folder, file } = await existing(OLD);
  async function* halfway() {
    yield NEW;
    throw new Error('Connection lost');
  }
  await expect(replaceFile(file, halfway())).rejects.toThrow('Connection lost');
  expect(await readFile(file, 'utf8')).toBe(OLD);
  expect(await readdir(folder)).toEqual(['camp.backup']);
});

test('another kind of file, a folder and a missing folder are refused', async () => {
  const { folder, file } = await existing('Minutes of the board');
  await expect(replaceFile(file, [NEW])).rejects.toThrow(/not a Pledgeline backup/);
  await expect(replaceFile(folder, [NEW])).rejects.toThrow(/is a folder/);
  await expect(replaceFile(path.join(folder, 'no/such'), [NEW])).rejects.toThrow(/folder does not exist/);
  expect(await readFile(file, 'utf8')).toBe('Minutes of the board');
});

test.each([
  ['ENOSPC', 'the disk is full'],
  ['EACCES', 'this user does not have permission'],
])('%s is put into words', (code, words) => {
  const error = Object.assign(new Error(code), { code, syscall: 'write' });
  expect(fileProblem(error, 'write', 'camp.backup')).toMatchObject({
    name: 'AppError',
    message: `Cannot write camp.backup: ${words}.`,
  });
});
