import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

/** Also ends their sessions, since the lost phone may hold one. */
export function resetTwoFactor(app: App, email: string): Promise<void> {
  return inTransaction(app, async ({ db }) => {
    const [user] = await query<{ id: string }>(
      db,
      sql`update staff_users set two_factor_enabled = false where email = ${email.trim().toLowerCase()} returning id`,
    );
    if (!user) throw new AppError('not_found', `No one signs in as ${email}.`);
    await query(db, sql`delete from staff_two_factors where user_id = ${user.id}`);
    await query(db, sql`delete from staff_sessions where user_id = ${user.id}`);
  });
}
