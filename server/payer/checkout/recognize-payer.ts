import type { KnownPayer } from '../../../shared/forms/eligibility.ts';
import type { Organization } from '../../orgs/tables.ts';
import { findPerson } from '../../people/match-people.ts';
import { GroupMembers, type PaymentMethod } from '../../people/tables.ts';
import { usableMethodsOf } from '../../people/usable-methods.ts';
import type { App } from '../../platform/app.ts';

/** Looks up a payer by an e-mail address that they have verified. Returns null if no person has it. */
export async function recognizePayer(
  app: App,
  org: Organization,
  email: string,
): Promise<(KnownPayer & { savedMethods: PaymentMethod[] }) | null> {
  const person = await findPerson(app, org.id, email);
  if (!person) return null;
  const memberships = await app.db.find(GroupMembers, { orgId: org.id, personId: person.id });
  return {
    paymentPlanEnabled: person.paymentPlanEnabled,
    groupIds: memberships.map(({ groupId }) => groupId),
    // Staff can attach any e-mail address to a person by merging, so only the person's main one gives access to their
    // saved methods.
    savedMethods: person.email === email ? await usableMethodsOf(app, org, person.id) : [],
  };
}
