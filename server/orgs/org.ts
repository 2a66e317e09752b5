import { type Permission, PERMISSION_LABELS } from '../../shared/access/permissions.ts';
import { readableAccent } from '../../shared/orgs/brand-color.ts';
import type { PublicOrg } from '../../shared/orgs/org-schemas.ts';
import { type CalendarDate, dateIn } from '../../shared/platform/calendar.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import type { Actor } from './audit/audit-log.ts';
import { type Organization, Organizations } from './tables.ts';

/** Who is acting, and for which organization. Every staff operation is scoped by one. */
export interface Caller {
  org: Organization;
  actor: Actor;
  /** Absent for the operator, who may do anything. */
  permissions?: readonly Permission[];
}

export function isPermitted({ permissions }: Caller, permission: Permission): boolean {
  return permissions?.includes(permission) ?? true;
}

export function assertPermitted(caller: Caller, permission: Permission): void {
  if (isPermitted(caller, permission)) return;
  if (caller.actor.type === 'api_key')
    throw new AppError('forbidden', `This API key does not have the permission ${permission}.`);
  throw new AppError(
    'forbidden',
    `Your role does not allow this. Ask an admin for the permission “${PERMISSION_LABELS[permission]}”.`,
  );
}

export function getOrg({ db }: App, id: string): Promise<Organization> {
  return db.findOneOrFail(Organizations, { id });
}

export async function getOrgBySlug({ db }: App, slug: string): Promise<Organization> {
  const org = await db.findOne(Organizations, { slug });
  if (!org) throw new AppError('not_found', `No organization has the short name “${slug}”.`);
  return org;
}

export function todayAt({ clock }: App, org: Organization): CalendarDate {
  return dateIn(org.timeZone, clock.now());
}

/**
 * The demo's sample organization has keys for the sandbox only, so it is treated as inactive wherever the gateways are
 * real.
 */
export function isSampleOutsideDemo({ providers }: App, org: Organization): boolean {
  return org.isSample && !providers.some(({ servesSampleOrg }) => servesSampleOrg);
}

export async function listActiveOrgs(app: App): Promise<Organization[]> {
  const orgs = await app.db.findAll(Organizations, { orderBy: { slug: 'asc' } });
  return orgs.filter((org) => !isSampleOutsideDemo(app, org));
}

export async function hasRealOrg({ db }: App): Promise<boolean> {
  return (await db.count(Organizations, { isSample: false })) > 0;
}

export function publicOrgOf({ config }: App, org: Organization): PublicOrg {
  return {
    name: org.name,
    locale: org.locale,
    country: org.country,
    accentColor: readableAccent(org.brandColor),
    logoUrl: org.logoDigest && `${config.frontendUrl}/logos/${org.id}/${org.logoDigest}`,
    contactEmail: org.contactEmail,
  };
}

/** Returns the e-mail addresses of the staff whose role lets them deal with a payment that has gone wrong. */
export async function staffEmailsOf({ db }: App, org: Organization): Promise<string[]> {
  const staff = await query<{ email: string }>(
    db,
    sql`select u.email from memberships m join staff_users u on u.id = m.user_id left join roles r on r.id = m.role_id
        where m.org_id = ${org.id} and (m.role in ('admin', 'finance') or r.permissions @> '"payment_plans.edit"')`,
  );
  return staff.map(({ email }) => email);
}
