import type { RoleView } from '../../shared/access/team-schemas.ts';
import { admitKey } from '../access/api-keys/admit-key.ts';
import type { StaffUser } from '../access/staff/auth.ts';
import { orgsOfUser } from '../access/staff/memberships.ts';
import { roleOfUser } from '../access/team/roles.ts';
import type { Caller } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import type { Context } from './context.ts';

interface Admission {
  caller: Caller;
  member: { user: StaffUser; orgs: Organization[]; role: RoleView };
}

/** The user as a member of the organization that they ask for, or else of their first. */
export async function admitMember(
  app: App,
  user: StaffUser | null,
  orgId: string | null,
): Promise<Admission> {
  if (!user) throw new AppError('unauthenticated', 'Sign in to continue.');
  const orgs = await orgsOfUser(app, user.id);
  const org = orgs.find(({ id }) => id === (orgId ?? id));
  if (!org) throw new AppError('forbidden', 'You are not a member of this organization.');

  const role = await roleOfUser(app, org, user.id);
  const caller: Caller = { org, actor: { type: 'staff', id: user.id }, permissions: role.permissions };
  return { caller, member: { user, orgs, role } };
}

/** The request's API key if it has a bearer token, and otherwise the signed-in member. */
export async function admitCaller(
  request: Pick<Context, 'app' | 'bearer' | 'user' | 'orgId'>,
): Promise<Caller> {
  const { app, bearer, orgId } = request;
  if (typeof bearer !== 'string') return (await admitMember(app, await request.user(), orgId)).caller;
  const caller = await admitKey(app, bearer);
  if (orgId && orgId !== caller.org.id)
    throw new AppError('forbidden', 'This API key is another organization’s.');
  return caller;
}
