import { AsyncResource } from 'node:async_hooks';
import { appRouter } from '../../api/app-router.ts';
import { TABLES } from '../../cli/tables.ts';
import type { App } from '../../platform/app.ts';
import { connectDatabase } from '../../platform/database/connect-database.ts';
import type { Statement, Watch } from './steps.ts';

/**
 * A server process that can be killed or held still from outside, by way of its database connections. The server's
 * code knows nothing of it. `onError` hears of every statement that PostgreSQL refuses, even if the server hides that.
 */
export async function openProcess(base: App, onError: (error: Error) => void) {
  const connection = await connectDatabase(base.config.databaseUrl, TABLES, base.log);
  const app: App = { ...base, db: connection.orm.em, pool: connection.pool };
  let trap: { watch: Watch; spring: () => unknown; sparesLocks: boolean } | null = null;
  let isDead = false;

  async function springTrap() {
    const { spring } = trap;
    trap = null;
    await spring();
  }

  function intercept(client) {
    const send = client.query.bind(client);
    let isInTransaction = false;
    async function run(statement: Statement) {
      const moment = trap?.watch(statement);
      if (moment === 'before' && !(trap.sparesLocks && isInTransaction)) await springTrap();
      const endsTransaction = /^(COMMIT|ROLLBACK);?$/.test(statement.text);
      if (isDead) {
        // What PostgreSQL does when a connection drops.
        if (isInTransaction) await send('ROLLBACK');
        isInTransaction = false;
        throw new Error('The process is dead.');
      }
      isInTransaction = statement.text.startsWith('BEGIN') || (isInTransaction && !endsTransaction);
      const result = await send(statement).catch((error) => {
        onError(error);
        throw error;
      });
      if (moment === 'after') await springTrap();
      if (isDead) throw new Error('The process is dead.');
      return result;
    }
    client.query = (statement, done) => void run(statement).then((result) => done(null, result), done);
  }

  const intercepted = new WeakSet();
  const { client: knex } = connection.orm.em.getKnex();
  const acquire = knex.acquireConnection.bind(knex);
  knex.acquireConnection = async () => {
    const client = await acquire();
    if (!intercepted.has(client)) intercept(client);
    intercepted.add(client);
    return client;
  };

  return {
    app,
    api: (user = null, ip = null) =>
      appRouter.createCaller({ app, ip, orgId: null, demo: null, user: async () => user }),
    /** Nothing of the work reaches the database from that point on. The next work is a new process's. */
    async killAt(watch: Watch, work: () => Promise<unknown>) {
      trap = { watch, spring: () => (isDead = true), sparesLocks: false };
      try {
        const result = await work().catch((error) => (isDead ? null : Promise.reject(error)));
        return { hasDied: isDead, result: isDead ? null : result };
      } finally {
        trap = null;
        isDead = false;
      }
    },
    /** A race with a chosen winner: the work stands still at that point, outside any transaction, for `meanwhile`. */
    async stallAt(watch: Watch, work: () => Promise<unknown>, meanwhile: () => Promise<unknown>) {
      // Bound here, or the ORM would take it for part of the transaction that is about to begin.
      const spring = AsyncResource.bind(() => meanwhile().catch(onError));
      trap = { watch, spring, sparesLocks: true };
      await work().finally(() => (trap = null));
    },
    close: () => connection.close(),
  };
}
