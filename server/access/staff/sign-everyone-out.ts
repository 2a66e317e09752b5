import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

/** Ends every staff session of the installation, in all of its organizations. */
export async function signEveryoneOut({ db }: Transaction): Promise<void> {
  await query(db, sql`delete from staff_sessions`);
}
