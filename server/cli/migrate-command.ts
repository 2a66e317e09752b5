import { systemClock } from '../platform/clock.ts';
import { readConfig } from '../platform/config.ts';
import type { Lifetime } from './lifetime.ts';
import { openApp } from './open-app.ts';

export async function migrateCommand(lifetime: Lifetime): Promise<void> {
  const { migrated } = await openApp(lifetime, readConfig(process.env), systemClock);
  for (const name of migrated) console.log(`Applied ${name}`);
  console.log('The database is up to date.');
}
