import { existsSync } from 'node:fs';
import { declareProviders } from '../gateways/providers.ts';
import { type Diagnosis, diagnosesOf } from '../operations/health/diagnosis.ts';
import { examineInstallation } from '../operations/health/examine-installation.ts';
import type { Config } from '../platform/config.ts';
import { clusterIn } from '../platform/embedded-postgres/cluster.ts';
import { AppError } from '../platform/errors.ts';
import { appSecretFile } from '../platform/stored-app-secret.ts';
import { commandSettings } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';
import { connectApp } from './open-app.ts';

export async function doctorCommand(lifetime: Lifetime, { json }: { json?: boolean }): Promise<void> {
  const diagnoses: Diagnosis[] = [];
  for await (const diagnosis of examine(lifetime)) {
    diagnoses.push(diagnosis);
    if (!json) console.log(`${diagnosis.level.padEnd(8)} ${diagnosis.subject}: ${diagnosis.message}`);
  }
  const count = (level: Diagnosis['level']): number =>
    diagnoses.filter((each) => each.level === level).length;
  if (count('problem') > 0) process.exitCode = 1;
  console.log(
    json
      ? JSON.stringify({ findings: diagnoses })
      : `\nProblems: ${count('problem')}. Warnings: ${count('warning')}.`,
  );
}

async function* examine(lifetime: Lifetime): AsyncGenerator<Diagnosis> {
  let subject = 'Settings';
  try {
    const { config, clock } = await commandSettings();
    // A provider checks its own settings as it is declared.
    declareProviders(config);
    assertInstalled(config);
    yield diagnosesOf(subject).ok(`Valid, on Node.js ${process.versions.node}.`);
    subject = 'Database';
    yield* examineInstallation(await connectApp(lifetime, config, clock));
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    yield* error.message.split('\n').map(diagnosesOf(subject).problem);
  }
}

/** Connecting would make these, and so hide that the command was run in the wrong folder. */
function assertInstalled({ databaseUrl, appSecret, dataDir }: Config): void {
  const remedy =
    'Check DATA_DIR and the folder that this runs in. For a new installation, run `pledgeline migrate`.';
  if (!databaseUrl && !existsSync(clusterIn(dataDir).dir))
    throw new AppError('not_found', `DATABASE_URL is not set, and ${dataDir} holds no database. ${remedy}`);
  if (!appSecret && !existsSync(appSecretFile(dataDir)))
    throw new AppError('not_found', `APP_SECRET is not set, and ${dataDir} holds no secret. ${remedy}`);
}
