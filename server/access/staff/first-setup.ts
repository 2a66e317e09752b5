import type { FirstOrg } from '../../../shared/orgs/org-schemas.ts';
import { createOrg } from '../../orgs/create-org.ts';
import { hasRealOrg } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { readLink, signLink } from '../../platform/signed-links.ts';
import { findOrCreateUser, setPassword } from './users.ts';

/** Null once there is an organization: that is what makes the link work only once. */
export async function setupLink(app: App): Promise<string | null> {
  return (await hasRealOrg(app)) ? null : signLink(app, 'setup', 'first');
}

export async function assertSetupIsOpen(app: App, token: string): Promise<void> {
  const link = readLink(app, 'setup', token);
  if (!link)
    throw new AppError(
      'not_found',
      'This setup link is not valid. Copy the whole link that the server printed.',
    );
  if (await hasRealOrg(app))
    throw new AppError('conflict', 'Pledgeline has been set up already. Sign in instead.');
  if (link.isExpired)
    throw new AppError('forbidden', 'This setup link has expired. Restart the server for a new one.');
}

export function completeSetup(app: App, input: FirstOrg): Promise<void> {
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext('pledgeline setup'))`);
    await assertSetupIsOpen(tx, input.token);
    const admin = await findOrCreateUser(tx, { email: input.adminEmail, name: input.adminName });
    await setPassword(tx, admin.id, input.password);
    await createOrg(tx, { ...input, adminId: admin.id });
  });
}
