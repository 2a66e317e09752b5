import { execFile } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { AppError } from '../errors.ts';

export interface Account {
  uid: number;
  gid: number;
}

/**
 * PostgreSQL refuses to run as root, so root hands `dir` to an unprivileged account and gets that account back.
 * Everyone else runs it as themselves, and gets nothing.
 */
export async function accountFor(dir: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = await stat(dir);
  if (uid !== 0) return { uid, gid };

  const account = (await lookUp('postgres')) ?? (await lookUp('nobody'));
  if (!account) {
    throw new AppError(
      'unavailable',
      'PostgreSQL cannot run as root, and this machine has no "postgres" or "nobody" user. ' +
        'Run Pledgeline as an ordinary user, or set DATABASE_URL to use your own PostgreSQL.',
    );
  }
  // A folder that root copied back from a backup is not empty. It changes hands last, in case we are cut short.
  const contents = await readdir(dir, { recursive: true });
  for (const path of [...contents, '.']) await lchown(join(dir, path), account.uid, account.gid);
  return account;
}

async function lookUp(name: string): Promise<Account | undefined> {
  const id = async (flag: string): Promise<number> =>
    Number((await promisify(execFile)('id', [flag, name])).stdout);
  try {
    return { uid: await id('-u'), gid: await id('-g') };
  } catch {
    return undefined;
  }
}
