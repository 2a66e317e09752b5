import type { NewOrg } from '../../../shared/orgs/org-schemas.ts';
import { createOrg } from '../../orgs/create-org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { createPasswordLink } from './password-links.ts';
import { findOrCreateUser } from './users.ts';

/** The operator's way to add an organization. Returns the link at which its admin sets a password. */
export function addOrg(app: App, input: NewOrg): Promise<{ passwordUrl: string; hasPassword: boolean }> {
  return inTransaction(app, async (tx) => {
    const admin = await findOrCreateUser(tx, { email: input.adminEmail, name: input.adminEmail });
    await createOrg(tx, { ...input, adminId: admin.id });
    return { passwordUrl: await createPasswordLink(tx, admin.id), hasPassword: admin.hasPassword };
  });
}
