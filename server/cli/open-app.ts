import { declareProviders } from '../gateways/providers.ts';
import type { App } from '../platform/app.ts';
import type { Clock } from '../platform/clock.ts';
import type { Config } from '../platform/config.ts';
import { connectDatabase, type Connection } from '../platform/database/connect-database.ts';
import { migrate } from '../platform/database/migrate.ts';
import { joinEmbeddedPostgres } from '../platform/embedded-postgres/join-embedded-postgres.ts';
import { createLogger } from '../platform/logger.ts';
import { createSecrets } from '../platform/secrets.ts';
import { connectSmtp } from '../platform/smtp.ts';
import { storedAppSecret } from '../platform/stored-app-secret.ts';
import type { Lifetime } from './lifetime.ts';
import { TABLES } from './tables.ts';

/** Connects to the configured database, or to the embedded one, and brings its tables up to date. */
export async function openApp(
  lifetime: Lifetime,
  config: Config,
  clock: Clock,
): Promise<App & { migrated: string[] }> {
  const { connection, ...app } = await connectApp(lifetime, config, clock);
  return { ...app, migrated: await migrate(connection, app.log) };
}

/** Leaves the tables as they are. */
export async function connectApp(
  lifetime: Lifetime,
  config: Config,
  clock: Clock,
): Promise<App & { connection: Connection }> {
  const providers = declareProviders(config);
  const log = createLogger(config.logLevel);
  const connection = await connectDatabase(
    config.databaseUrl ?? (await embeddedUrl(lifetime, config)),
    TABLES,
    log,
  );
  lifetime.atEnd(() => connection.close());
  const smtp = config.smtpUrl ? connectSmtp(config.smtpUrl) : null;
  lifetime.atEnd(() => smtp?.close());
  return {
    connection,
    db: connection.orm.em,
    pool: connection.pool,
    clock,
    config,
    providers,
    secrets: createSecrets(
      config.appSecret ?? (await storedAppSecret(config.dataDir)),
      config.previousAppSecret,
    ),
    smtp,
    log,
    stopping: lifetime.stopping,
  };
}

async function embeddedUrl(lifetime: Lifetime, { dataDir }: Config): Promise<string> {
  const embedded = await joinEmbeddedPostgres(dataDir);
  lifetime.atEnd(() => embedded.leave());
  return embedded.url;
}
