import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { AppError } from '../../platform/errors.ts';
import { fileProblem } from './file-problem.ts';
import { SIGNATURE } from './format.ts';

/** The file appears whole or not at all, and an earlier backup of that name stays until then. */
export async function replaceFile(file: string, content: AsyncIterable<Buffer>): Promise<void> {
  const onDisk = <Result>(step: Promise<Result>): Promise<Result> =>
    step.catch((error: unknown) => {
      throw fileProblem(error, 'write', file);
    });

  const target = await onDisk(findTarget(file));
  const folder = path.dirname(target);
  const draft = path.join(folder, `.pledgeline-${randomBytes(6).toString('hex')}.partial`);
  const handle = await onDisk(open(draft, 'wx', 0o600));
  try {
    for await (const bytes of content) await onDisk(handle.appendFile(bytes));
    await onDisk(handle.sync());
    await onDisk(handle.close());
    await onDisk(rename(draft, target));
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
  // Windows, some network disks and write-only folders cannot do this, and the backup is whole all the same.
  await syncFolder(folder).catch(() => undefined);
}

/** Follows a symbolic link, which a rename would otherwise replace. */
async function findTarget(file: string): Promise<string> {
  const existing = await stat(file).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  });
  if (!existing) return file;
  if (existing.isDirectory()) throw new AppError('invalid', `${file} is a folder. Name a file inside it.`);
  if (!existing.isFile() || !(await startsAsBackup(file))) {
    throw new AppError(
      'conflict',
      `${file} exists and is not a Pledgeline backup, so it will not be overwritten. Choose another name.`,
    );
  }
  return realpath(file);
}

async function startsAsBackup(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(SIGNATURE.length)).finally(() => handle.close());
  return buffer.toString() === SIGNATURE;
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}
