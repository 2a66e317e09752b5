import type pg from 'pg';
import type { App } from '../../platform/app.ts';

/** How values are spelled must not depend on the server, and its time limits are not meant for work this long. */
const SETTINGS = {
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '3',
  // A policy that would hide rows then raises an error.
  row_security: 'off',
  default_transaction_isolation: 'read committed',
  statement_timeout: '0',
  lock_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  transaction_timeout: '0',
};

/** A connection that is closed afterward, which rolls back whatever was not committed, even in mid-COPY. */
export async function withSession<Result>(
  { pool }: App,
  work: (session: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  const session = await pool.connect();
  try {
    // The join leaves out settings that an older PostgreSQL does not have.
    await session.query(
      'select set_config(key, value, false) from json_each_text($1) join pg_settings on name = key',
      [SETTINGS],
    );
    return await work(session);
  } finally {
    session.release(true);
  }
}
