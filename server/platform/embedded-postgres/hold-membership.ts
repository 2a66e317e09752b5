import pg from 'pg';
import { HOST, SUPERUSER } from './cluster.ts';

const MEMBERS_LOCK = 1;
const RECONNECT_MS = 250;

interface Membership {
  release(): Promise<{ wasLast: boolean }>;
}

/** Each member holds a shared advisory lock, which PostgreSQL lets go by itself when the member is killed. */
export async function holdMembership(port: number, password: string): Promise<Membership> {
  let released = false;
  let connection = connect();
  await connection;

  async function connect(): Promise<pg.Client> {
    // Advisory locks belong to a database: in this one, ours meets none of the product's and blocks no restore.
    const client = new pg.Client({
      host: HOST,
      port,
      user: SUPERUSER,
      password,
      database: 'postgres',
      ssl: false,
      application_name: 'pledgeline member',
      connectionTimeoutMillis: 30_000,
    });
    client.on('error', () => undefined);
    try {
      await client.connect();
      await client.query('SELECT pg_advisory_lock_shared($1)', [MEMBERS_LOCK]);
    } catch (error) {
      await client.end();
      throw error;
    }
    return client.once('end', reconnectSoon);
  }

  // PostgreSQL drops every connection when one of its workers crashes, and we are still a member afterwards.
  function reconnectSoon(): void {
    setTimeout(() => {
      if (released) return;
      connection = connect();
      connection.catch(reconnectSoon);
    }, RECONNECT_MS).unref();
  }

  async function giveUp(client: pg.Client): Promise<boolean> {
    try {
      const alone = await client.query('SELECT WHERE pg_try_advisory_lock($1)', [MEMBERS_LOCK]);
      // Closing would free the locks only after a moment, in which the next to leave would still count us.
      await client.query('SELECT pg_advisory_unlock_all()');
      return alone.rowCount === 1;
    } finally {
      await client.end();
    }
  }

  return {
    release: async () => {
      if (released) return { wasLast: false };
      released = true;
      const wasLast = await connection
        .then(giveUp)
        .catch(() => connect().then(giveUp))
        // A server that cannot be reached is already down, or on its way.
        .catch(() => false);
      return { wasLast };
    },
  };
}
