import { access, constants, mkdir, realpath } from 'node:fs/promises';
import { lock } from 'proper-lockfile';
import { AppError, messageOf } from '../errors.ts';
import { clusterIn, databaseUrl } from './cluster.ts';
import { ensureCluster } from './ensure-cluster.ts';
import { holdMembership } from './hold-membership.ts';
import { ensureServer, stopServer } from './server-process.ts';

interface EmbeddedPostgres {
  url: string;
  /** Stops the server if nobody else has joined it. Safe to call twice. */
  leave(): Promise<void>;
}

/** Starts the PostgreSQL server that keeps its data in `dataDir`, or joins the one already running there. */
export async function joinEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const cluster = clusterIn(await prepareDataDir(dataDir));

  const { url, membership } = await inTurn(cluster.dir, 'start', async () => {
    const password = await ensureCluster(cluster);
    const port = await ensureServer(cluster);
    return { url: databaseUrl(port, password), membership: await holdMembership(port, password) };
  });

  let left: Promise<void> | undefined;
  return {
    url,
    leave: () =>
      (left ??= inTurn(cluster.dir, 'stop', async () => {
        const { wasLast } = await membership.release();
        if (wasLast) await stopServer(cluster);
      }).finally(() => membership.release())),
  };
}

async function prepareDataDir(dataDir: string): Promise<string> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await access(dataDir, constants.R_OK | constants.W_OK | constants.X_OK);
    return await realpath(dataDir);
  } catch (error) {
    throw new AppError(
      'unavailable',
      `Cannot keep data in ${dataDir} (${messageOf(error)}). Set DATA_DIR to a folder that this user can write to.`,
    );
  }
}

/** Processes take turns, so that nobody joins a server that another has just decided to stop. */
async function inTurn<T>(clusterDir: string, verb: 'start' | 'stop', work: () => Promise<T>): Promise<T> {
  try {
    const release = await lock(clusterDir, {
      realpath: false,
      retries: { retries: 3000, factor: 1, minTimeout: 100 },
      // A turn lost to a suspended machine is no reason to crash: PostgreSQL's own lock still guards the data.
      onCompromised: () => undefined,
    });
    return await work().finally(() => release().catch(() => undefined));
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw new AppError(
      'unavailable',
      `The embedded database in ${clusterDir} did not ${verb}: ${messageOf(error)}\n` +
        'Check that the disk has room and that this user owns the folder, or set DATABASE_URL to use your own PostgreSQL.',
    );
  }
}
