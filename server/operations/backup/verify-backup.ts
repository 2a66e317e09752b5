import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { AppError } from '../../platform/errors.ts';
import { unknownMigration } from './migration-history.ts';
import { type BackupFile, readBackup } from './read-backup.ts';
import { unlessStopped } from './unless-stopped.ts';

/** Reads the whole file and needs no database, so a bad one is refused before anything is opened. */
export async function verifyBackup(file: string, stopping: AbortSignal): Promise<BackupFile> {
  const backup = await readBackup(file, (_table, rows) =>
    finished(Readable.from(unlessStopped(rows, stopping)).resume()),
  );
  const newer = unknownMigration(backup.header.migrations);
  if (newer)
    throw new AppError('conflict', `${file} is from a newer Pledgeline (it has ${newer}). Upgrade first.`);
  return backup;
}
