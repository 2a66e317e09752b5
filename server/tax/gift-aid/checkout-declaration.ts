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

/** A declaration as it is stored in a checkout's agreement until the checkout completes. */
export interface AgreedDeclaration extends DonorDeclaration {
  charityName: string;
  declaredOn: CalendarDate;
  /** The payer proved the e-mail address with a code. */
  isProved: boolean;
}

/**
 * Returns the charity's name and which of these templates are for gifts, and so can take a declaration. A Giving block
 * always can. Returns null if Gift Aid is off.
 */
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

/**
 * Checks a declaration that was typed at checkout, without looking up the payer. Returns null if Gift Aid does not
 * apply to the purchase, or if the page showed wording that is out of date.
 */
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
 * Anyone can type any e-mail address, so until its owner has proved that it is theirs, the declaration covers only what
 * was paid through the same checkout. Otherwise a stranger could have tax claimed on someone else's gifts.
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
      // Proving an e-mail address that was merged into another person does not verify a declaration for that person.
      verifiedAt: isProved && person.email === email ? tx.clock.now() : null,
    },
    { actor: { type: 'payer' }, email, charityName },
  );
}
