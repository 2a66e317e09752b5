import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { billingDate, fewestDaysApart, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { addDays, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { cents } from '../../../shared/platform/money.ts';
import type { SubscriptionFacts } from '../../gateways/subscriptions.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { getOrg } from '../../orgs/org.ts';
import { GatewayAccounts } from '../../orgs/tables.ts';
import { PaymentMethods } from '../../people/tables.ts';
import { authorize, recordAuthorization } from '../../plans/authorization.ts';
import { changePlan, type Ledger } from '../../plans/ledger.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { withoutGiftsPastEnd } from '../../plans/recurring-gift.ts';
import type { Plan } from '../../plans/tables.ts';
import { endIfNothingOwed, type NowAndToday } from '../../plans/update-plan-status.ts';
import type { Transaction } from '../../platform/app.ts';
import { withExpectedGift } from './follow-provider.ts';
import type { Subscription } from './tables.ts';

/** A provider can take a period's payment this many days early, to keep it on a working day. */
const MOST_DAYS_EARLY = 4;

/**
 * Returns the first billing date that we may charge: one that no payment at the provider is for, whether that payment
 * succeeded, failed or is pending. Pure.
 */
export function firstDateToCharge(
  plan: Plan,
  { payments }: Pick<SubscriptionFacts, 'payments'>,
  today: CalendarDate,
): CalendarDate {
  const marginDays = Math.min(MOST_DAYS_EARLY, fewestDaysApart(plan) - 1);
  const covered = payments.map(({ dueOn }) => addDays(dueOn, marginDays)).reduce(laterOf, addDays(today, -1));
  return billingDate(plan, firstPeriodAfter(plan, covered));
}

/**
 * Turns a mirrored gift into one that we charge. Call it only once the provider has said that the subscription has
 * ended.
 */
export async function takeOver(
  tx: Transaction,
  before: Ledger,
  { methodId, consent }: NonNullable<Subscription['successor']>,
  facts: SubscriptionFacts,
  when: NowAndToday,
): Promise<Ledger> {
  const { orgId, installmentAmountCents } = before.plan;
  // The amount may have been raised at the provider since the donor authorized us, so charge no more than they
  // authorized.
  const amountCents = cents(
    Math.min(installmentAmountCents, consent.schedule.at(-1)?.amountCents ?? Infinity),
  );
  const dueDate = firstDateToCharge(before.plan, facts, when.today);
  const scheduled = withoutGiftsPastEnd(
    withExpectedGift(before, { dueDate, amountCents, hasFailed: false }, when.now),
  );
  const method = await tx.db.findOne(PaymentMethods, { orgId, id: methodId, removedAt: null });
  const account = method && (await tx.db.findOne(GatewayAccounts, { orgId, id: method.gatewayAccountId }));
  const { maxRetryAttempts, reminderDaysBefore } = await getOrg(tx, orgId);
  const ours = changePlan(authorize(scheduled, consent, when.now), {
    isMirrored: false,
    installmentAmountCents: amountCents,
    collection: 'automatic',
    status: method ? 'active' : 'failed',
    pausedUntil: null,
    isPausedByPayer: false,
    paymentMethodId: method?.id ?? null,
    gatewayProvider: account?.provider ?? before.plan.gatewayProvider,
    maxRetryAttempts,
    reminderDaysBefore,
  });
  await recordAuthorization(tx, ours.plan);
  await recordAudit(tx, [planAudit({ type: 'payer' }, ours, { action: 'plan.taken_over' })]);
  if (method)
    await queueEmails(tx, [
      planEmail(ours.plan, `takeover:${ours.plan.id}`, {
        kind: 'method_replaced',
        methodDescription: describeMethod(method),
      }),
    ]);
  return endIfNothingOwed(ours, when);
}
