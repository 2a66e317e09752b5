import { giftAuthorizationText } from '../../../shared/forms/gift-offer.ts';
import { giftDateProblems } from '../../../shared/forms/giving.ts';
import type { NewGiftInput } from '../../../shared/payments/plan-change-schemas.ts';
import { cents, CURRENCIES } from '../../../shared/platform/money.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { usableMethodsOf } from '../../people/usable-methods.ts';
import { authorize } from '../../plans/authorization.ts';
import { blankPlan } from '../../plans/blank-plan.ts';
import { changePlan, type Ledger, scheduleOf } from '../../plans/ledger.ts';
import { newInstallment } from '../../plans/new-installment.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { type OriginalRequest, startPlan } from './start-plan.ts';

/** Passed only when the donor, and not staff, asks for the gift to be charged to one of the donor's saved methods. */
export interface DonorConsent {
  paymentMethodId: string;
  ip: string | null;
}

/**
 * Creates a pledge or a recurring gift without a form. A gift that is charged automatically stays pending until the
 * donor authorizes it.
 */
export function createGift(
  app: App,
  caller: Caller,
  input: NewGiftInput & OriginalRequest,
  donorConsent?: DonorConsent,
): Promise<{ id: string }> {
  const { org } = caller;
  const { kind, amountCents, startDate, collection } = input;
  const isRecurring = kind === 'recurring';
  const endDate = isRecurring ? input.endDate : null;
  const request = { ...input, paymentMethodId: donorConsent?.paymentMethodId };

  return startPlan(app, caller, request, async (tx, common, { today, now, formats }) => {
    const { minimumCents } = CURRENCIES[org.currency];
    refuseProblems({
      amountCents: amountCents < minimumCents ? `Enter ${formats.money(minimumCents)} or more.` : undefined,
      ...giftDateProblems({ startDate, endDate }, today),
    });
    const first = { installmentNumber: 1, amountCents, dueDate: startDate };
    const plan: Plan = {
      ...blankPlan(org.id, [first], now),
      ...common,
      kind,
      purpose: 'gift',
      collection,
      status: collection === 'automatic' ? 'pending' : 'active',
      totalAmountCents: amountCents,
      downPaymentAmountCents: cents(0),
      frequency: isRecurring ? input.frequency : 'monthly',
      intervalCount: isRecurring ? input.intervalCount : 1,
      anchorDate: startDate,
      endDate,
      authorizationText: giftAuthorizationText(collection === 'automatic', org.platformName),
    };
    const ledger = { plan, installments: [newInstallment(plan, first, now)] };
    return donorConsent && collection === 'automatic'
      ? authorizeOnSavedMethod(tx, org, ledger, donorConsent)
      : ledger;
  });
}

async function authorizeOnSavedMethod(
  tx: Transaction,
  org: Organization,
  ledger: Ledger,
  { paymentMethodId, ip }: DonorConsent,
): Promise<Ledger> {
  const usable = await usableMethodsOf(tx, org, ledger.plan.personId);
  if (!usable.some(({ id }) => id === paymentMethodId))
    refuseProblems({ paymentMethodId: 'That saved payment method cannot be used.' });
  const consent = { text: ledger.plan.authorizationText ?? '', schedule: scheduleOf(ledger), ip };
  return changePlan(authorize(ledger, consent, tx.clock.now()), { paymentMethodId, status: 'active' });
}
