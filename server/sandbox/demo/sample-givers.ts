import type { FormView } from '../../../shared/forms/form-schemas.ts';
import { addMonths, instantOf, withDayOfMonth } from '../../../shared/platform/calendar.ts';
import { staffDeclaration } from '../../../shared/tax/gift-aid-schemas.ts';
import { todayAt } from '../../orgs/org.ts';
import { People } from '../../people/tables.ts';
import { enterDeclaration } from '../../tax/gift-aid/staff-declarations.ts';
import { submitForm } from './act-as-payer.ts';
import type { Demo } from './live-day.ts';

const NOON = 12;

// Invented people. One paper declaration lacks its postcode, and one giver has made none.
const GIVERS = [
  { name: 'Siân Sample', story: 'pays', home: { title: 'Mrs', house: '12', postcode: 'ZZ1 1AA' } },
  {
    name: 'Tom Example',
    story: 'pays_in_full',
    home: { title: 'Mr', house: 'Rose Cottage', postcode: 'ZZ1 2BB' },
  },
  { name: 'Ada Testwell', story: 'pays', home: { house: '7' } },
  { name: 'Kofi Demo', story: 'pays_in_full', home: null },
] as const;

function emailOf(name: string): string {
  return `${name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(' ', '.')}@example.org`;
}

/** Gifts made today, and their givers' Gift Aid declarations. */
export async function giveToSampleCharity(demo: Demo, form: FormView): Promise<void> {
  const { app, org } = demo;
  for (const [place, { name, story, home }] of GIVERS.entries()) {
    const email = emailOf(name);
    await submitForm(demo, form, { name, email, story, daysAgo: place + 1 });
    if (!home) continue;
    const [firstName, lastName] = name.split(' ');
    const declaration = staffDeclaration.parse({
      ...home,
      firstName,
      lastName,
      address: 'Sample Lane, Exampleton',
      personId: (await app.db.findOneOrFail(People, { orgId: org.id, email })).id,
      source: 'written',
      scope: 'past_and_future',
      declaredOn: todayAt(app, org),
    });
    await enterDeclaration(app, { org, actor: { type: 'operator' } }, declaration);
  }
}

/** One at each provider, from before Pledgeline. They are left for the visitor to mirror. */
export function subscribeToSampleCharity(
  { app, org, sandbox: { stripe, gocardless } }: Demo,
  { secretKey, accessToken }: { secretKey: string; accessToken: string },
): void {
  const payer = (name: string): { name: string; email: string } => ({ name, email: emailOf(name) });
  const start = withDayOfMonth(addMonths(todayAt(app, org), -3), 5);
  const startedAt = instantOf(start, NOON, org.timeZone);
  stripe.createSubscription(secretKey, {
    ...payer('Ruth Mockford'),
    amount: 2500,
    currency: 'gbp',
    startedAt,
  });
  const mandateId = gocardless.createMandate(accessToken, payer('Owen Placeholder'));
  gocardless.createSubscription(mandateId, { amount: 1500, startDate: start });
  // What happened before the account was connected would not have been announced to us.
  stripe.takeWebhooks(secretKey);
  gocardless.takeWebhooks(accessToken);
}
