import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { declarationWording, donorProblems } from '../../../shared/tax/gift-aid.ts';
import type { DonorDeclaration } from '../../../shared/tax/gift-aid-schemas.ts';
import { Templates } from '../../forms/templates/tables.ts';
import { giftAidOf } from '../../orgs/gift-aid-settings.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Person } from '../../people/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { addDeclaration } from './declarations.ts';

/** A declaration as it waits in a checkout's agreement. */
export interface AgreedDeclaration extends DonorDeclaration {
  charityName: string;
  declaredOn: CalendarDate;
  /** The payer proved the e-mail address with a code. */
  isProved: boolean;
}

/** Which of a form's options take a declaration: a Giving block's, and these templates'. */
export async function giftAidOnForm(
  { db }: App,
  org: Organization,
  templateIds: string[],
): Promise<{ charityName: string; templateIds: string[] } | null> {
  const settings = giftAidOf(org);
  if (!settings) return null;
  const gifts = await db.find(
    Templates,
    { orgId: org.id, id: templateIds, purpose: 'gift' },
    { fields: ['id'] },
  );
  return { charityName: settings.charityName, templateIds: gifts.map(({ id }) => id) };
}

/** Null when the page offered a declaration, or wording, that no longer holds. It looks nothing up about the payer. */
export function readDeclaration(
  app: App,
  org: Organization,
  {
    typed,
    purchase,
    isProved,
  }: {
    typed: DonorDeclaration;
    purchase: { purpose: Purpose; currency: Currency } | undefined;
    isProved: boolean;
  },
): AgreedDeclaration | null {
  const settings = giftAidOf(org);
  if (!settings || purchase?.purpose !== 'gift' || purchase.currency !== 'GBP') return null;
  if (typed.wording !== declarationWording(settings.charityName, typed.scope)) return null;
  refuseProblems(donorProblems(typed), 'giftAid.');
  return { ...typed, charityName: settings.charityName, declaredOn: todayAt(app, org), isProved };
}

/**
 * Anyone can type any e-mail address, so this covers only what was paid through the same checkout, until the owner of
 * the address has shown that it is theirs. Otherwise a stranger could have tax claimed on someone else's gifts.
 */
export async function recordCheckoutDeclaration(
  tx: Transaction,
  { charityName, isProved, ...agreed }: AgreedDeclaration,
  {
    orgId,
    person,
    submissionId,
    email,
  }: { orgId: string; person: Pick<Person, 'id' | 'email'>; submissionId: string; email: string },
): Promise<void> {
  await addDeclaration(
    tx,
    {
      ...agreed,
      orgId,
      personId: person.id,
      source: 'checkout',
      formSubmissionId: submissionId,
      contributionId: null,
      // An address that was merged into someone else opens nothing of theirs.
      verifiedAt: isProved && person.email === email ? tx.clock.now() : null,
    },
    { actor: { type: 'payer' }, email, charityName },
  );
}
