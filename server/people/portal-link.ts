import { NIL } from 'uuid';
import { getOrg } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { readLink, signToken } from '../platform/signed-links.ts';
import { People, type Person } from './tables.ts';

// A portal link is tied to a person and to the e-mail address that it was sent to, so it stops working when their
// e-mail address changes.

function subjectOf({ secrets }: App, person: Person): string {
  return subjectWith(person, secrets.sign(`portal ${person.email}`));
}

function isSubjectOf({ secrets }: App, person: Person, subject: string | undefined): boolean {
  return secrets.signatures(`portal ${person.email}`).some((each) => subjectWith(person, each) === subject);
}

function subjectWith({ id }: Person, signature: string): string {
  return `${id}${signature.slice(0, 12)}`;
}

/** The page on which anyone can ask to be e-mailed their portal link. */
export function portalUrl({ config }: App, org: Organization): string {
  return `${config.frontendUrl}/portal/${org.slug}`;
}

/**
 * Returns null if no person has this e-mail address. An e-mail address that staff have merged into another person gets
 * no link to that person's portal.
 */
export async function portalLinkFor(app: App, org: Organization, email: string): Promise<string | null> {
  const person = await app.db.findOne(People, { orgId: org.id, email, mergedIntoId: null });
  return person && `${portalUrl(app, org)}/${signToken(app, 'portal', subjectOf(app, person))}`;
}

export interface Visitor {
  org: Organization;
  person: Person;
}

/**
 * Returns the person whom a portal link names, and their organization. The lookup is not scoped to an organization,
 * because the link's signature is what grants access.
 */
export async function admitVisitor(app: App, token: string): Promise<Visitor> {
  const link = readLink(app, 'portal', token);
  const person =
    link && !link.isExpired
      ? await app.db.findOne(People, { id: link.subject.slice(0, NIL.length), mergedIntoId: null })
      : null;
  if (!person || !isSubjectOf(app, person, link?.subject))
    throw new AppError(
      'unauthenticated',
      'This link has expired, or was not copied whole. Ask for a new one.',
    );
  return { org: await getOrg(app, person.orgId), person };
}
