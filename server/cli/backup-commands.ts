import path from 'node:path';
import { createBackup } from '../operations/backup/create-backup.ts';
import { restoreBackup } from '../operations/backup/restore-backup.ts';
import { orgsWithUnreadableKeys } from '../operations/backup/unreadable-keys.ts';
import { verifyBackup } from '../operations/backup/verify-backup.ts';
import { Organizations } from '../orgs/tables.ts';
import type { Config } from '../platform/config.ts';
import { appSecretFile } from '../platform/stored-app-secret.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function backupCommand(lifetime: Lifetime, file: string): Promise<void> {
  const app = await joinApp(lifetime);
  const target = path.resolve(file);
  await createBackup(app, target);

  const orgCount = await app.db.count(Organizations);
  console.log(`Backed up ${orgCount} ${orgCount === 1 ? 'organization' : 'organizations'} to ${target}.`);
  if (orgCount === 0)
    console.error('This database is empty. If it should not be, check DATA_DIR and DATABASE_URL.');
  console.log('The file holds personal details and is not encrypted. Keep it private, on another machine.');
  console.log(
    `Keep ${app.config.appSecret ? 'APP_SECRET' : appSecretFile(app.config.dataDir)} too, in a separate place. ` +
      'It is not in the backup, and the gateway keys cannot be read without it.',
  );
}

export async function restoreCommand(lifetime: Lifetime, file: string): Promise<void> {
  const backup = await verifyBackup(path.resolve(file), lifetime.stopping);
  const app = await joinApp(lifetime);
  const migrated = await restoreBackup(app, backup, (saved) =>
    console.log(`Saved what the database holds now to ${saved}. Restore that file to undo this.`),
  );
  for (const name of migrated) console.log(`Applied ${name}`);
  console.log(nextSteps(backup.header.createdAt));

  const locked = await orgsWithUnreadableKeys(app);
  if (locked.length > 0) console.error(secretProblem(app.config, locked));
}

function nextSteps(createdAt: string): string {
  const time = `${createdAt.slice(0, 10)} ${createdAt.slice(11, 19)} UTC`;
  return `Restored the backup of ${time}.

Charging and mail are on hold. Next:

  1. Enter again whatever was done since ${time}, such as cancellations, checks and new sign-ups.
     Leave out payments made through the gateway: Pledgeline reads those from the gateway.
  2. Run \`pledgeline confirm\` to start charging and mail again.
`;
}

function secretProblem(config: Config, slugs: string[]): string {
  const [current, remedy] = config.appSecret
    ? ['APP_SECRET', 'Set APP_SECRET to the secret of the installation that made the backup']
    : [
        `The secret in ${appSecretFile(config.dataDir)}`,
        'Replace that file with the app-secret of the installation that made the backup, or set APP_SECRET to its secret',
      ];
  return [
    `${current} cannot read the restored gateway keys, so no payment can be taken.`,
    `${remedy}, and restart Pledgeline. There is no need to restore again.`,
    'If you have rotated it since, set APP_SECRET_PREVIOUS to the old one instead, and run `pledgeline rotate-secret`.',
    'If that secret is lost, links in earlier mail no longer work, and the keys must be stored again:',
    ...slugs.map((slug) => `  pledgeline org connect stripe --org ${slug}`),
  ].join('\n');
}
