import { hashPassword } from 'better-auth/crypto';
import type { Transaction } from '../../platform/app.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';

/** An address that already has a user keeps that user, with their name and password. */
export function findOrCreateUser(
  { db }: Transaction,
  user: { email: string; name: string },
): Promise<{ id: string; hasPassword: boolean }> {
  return queryOne(
    db,
    sql`insert into staff_users as u (email, name) values (${user.email}, ${user.name})
        on conflict (email) do update set email = excluded.email
        returning id, exists (select from staff_credentials c where c.user_id = u.id) as has_password`,
  );
}

export async function setPassword({ db }: Transaction, userId: string, password: string): Promise<void> {
  await query(
    db,
    sql`insert into staff_credentials (user_id, provider_id, account_id, password)
        values (${userId}, 'credential', ${userId}, ${await hashPassword(password)})
        on conflict (user_id, provider_id) do update set password = excluded.password`,
  );
}
