import { cents, sumCents } from '../../../shared/platform/money.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { AuditEntry } from '../../orgs/audit/audit-log.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Person } from '../../people/tables.ts';
import {
  type ReceiptedContribution,
  instantReceived,
  newContribution,
} from '../../plans/contributions/new-contribution.ts';
import { takeReceiptNumbers } from '../../plans/contributions/receipt-numbers.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { lockLedger, storeLedgers } from '../../plans/ledger-store.ts';
import { type Settlement, storeSettlements } from '../../plans/settlement.ts';
import type { Plan } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { excludeEarlierGifts } from '../../tax/gift-aid/exclude-gift.ts';
import { describePayment } from '../attempts/describe-payment.ts';
import { contributionFieldsOf, receiptEmail, receiptDetailsOf } from '../settling/contribution-and-emails.ts';
import { decidePosting, withInstallmentFor } from './decide-posting.ts';
import { findImportedDuplicate } from './find-imported-duplicate.ts';
import { getItem, lockItem } from './item-store.ts';
import { ReviewItems, type ReviewItem } from './tables.ts';

/** Turns a review item into a contribution. An item that has been posted already is left as it is. */
export function postItem(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const seen = await getItem(tx, org, id);
    if (seen.status === 'posted') return;
    const locked = seen.paymentPlanId ? await lockLedger(tx, org.id, seen.paymentPlanId, 'all') : null;
    const personId = locked?.plan.personId ?? seen.personId;
    const [person] = await query<Person>(
      tx.db,
      sql`select * from people where org_id = ${org.id} and id = ${personId} for share`,
    );
    if (!person)
      throw new AppError('invalid', 'Choose who gave this.', { personId: 'Choose who gave this.' });

    const item = await lockItem(tx, org, id);
    if (item.status === 'posted') return;
    if (item.status === 'dismissed') throw new AppError('conflict', 'This payment has been dismissed.');
    if (item.paymentPlanId !== seen.paymentPlanId || item.personId !== seen.personId)
      throw new AppError('conflict', 'Someone has just changed this payment. Look at it again.');
    const posted = {
      id,
      orgId: org.id,
      status: 'posted' as const,
      personId,
      payerName: null,
      lastError: null,
    };
    const duplicateId = await findImportedDuplicate(tx, item, person.id);
    if (duplicateId)
      return updateRows(tx.db, ReviewItems, [
        { ...posted, contributionId: duplicateId, reversalsReadAt: tx.clock.now() },
      ]);

    const before = locked && withInstallmentFor(locked, item);
    if (locked && before) {
      await assertCanPostTo(tx, locked.plan, item);
      // A contribution refers to its installment, so store any new installment first.
      await storeLedgers(tx, [locked], [before]);
    }

    const { contribution, ...settlement } = await settlementOf(tx, org, item, person, before);
    const { amountCents } = contribution;
    const standing = settlement.ledger
      ? receiptDetailsOf(settlement.ledger, false)
      : { payerName: person.name, balanceCents: null, nextPayment: null, rescheduled: false, note: null };
    const audit: AuditEntry[] = [
      {
        orgId: org.id,
        actor,
        action: 'contribution.recorded',
        subjectId: contribution.id,
        // Leave an old payment off the plan's timeline, which would show it as made today.
        planId: item.isHistory ? undefined : before?.plan.id,
        details: { amountCents },
      },
    ];
    const emails =
      item.isHistory || person.erasedAt ? [] : [receiptEmail(contribution, person.email, standing)];
    await storeSettlements(tx, before ? [before] : [], [{ ...settlement, contribution, audit, emails }]);
    if (item.isHistory) await excludeEarlierGifts(tx, org.id, [contribution.id]);
    await updateRows(tx.db, ReviewItems, [{ ...posted, contributionId: contribution.id }]);
  });
}

/** Posts an item without staff. If posting is refused, the item stays in the review queue with the reason. */
export async function postOrLeaveForReview(app: App, caller: Caller, id: string): Promise<void> {
  try {
    await postItem(app, caller, id);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    await app.db.nativeUpdate(
      ReviewItems,
      { orgId: caller.org.id, id, status: 'waiting' },
      { reason: 'failed', lastError: error.message },
    );
  }
}

async function assertCanPostTo({ db }: Transaction, plan: Plan, { currency }: ReviewItem): Promise<void> {
  if (plan.currency !== currency)
    throw new AppError('conflict', `That plan is in ${plan.currency}, and this payment is in ${currency}.`);
  const undecided = await query(
    db,
    sql`select from payment_attempts where org_id = ${plan.orgId} and payment_plan_id = ${plan.id} and is_open and status <> 'pending' and amount_cents > 0`,
  );
  if (undecided.length > 0)
    throw new AppError(
      'conflict',
      'A payment on this plan is in progress. Try again when it has an outcome.',
    );
}

async function settlementOf(
  tx: Transaction,
  org: Organization,
  item: ReviewItem,
  person: Person,
  before: Ledger | null,
): Promise<Settlement & { contribution: ReceiptedContribution }> {
  const { amountCents, currency, receivedOn, gatewayAccountId } = item;
  const when = { now: tx.clock.now(), today: todayAt(tx, org) };
  const id = newId();
  const receivedAt = instantReceived(receivedOn, org.timeZone, when);
  const posted = before && decidePosting(before, item, { contributionId: id, paidAt: receivedAt, when });
  const paid =
    posted?.ledger.installments.filter((each) =>
      posted.allocations.some(({ installmentId }) => installmentId === each.id),
    ) ?? [];
  const filing = before && contributionFieldsOf(before.plan);
  const offlineMethod = item.source === 'bank_statement' ? 'transfer' : 'other';
  return {
    ...posted,
    contribution: newContribution({
      id,
      orgId: org.id,
      amountCents,
      currency,
      receivedAt,
      receivedOn,
      personId: person.id,
      purpose: filing?.purpose ?? 'gift',
      paymentPlanId: item.paymentPlanId,
      formSubmissionId: filing?.formSubmissionId ?? null,
      categoryId: filing?.categoryId ?? null,
      fundId: item.fundId ?? filing?.fundId ?? null,
      campaignId: item.campaignId ?? filing?.campaignId ?? null,
      softCreditPersonId: item.softCreditPersonId ?? filing?.softCreditPersonId ?? null,
      excessCents: cents(posted ? amountCents - sumCents(posted.allocations) : 0),
      receiptNumber: await takeReceiptNumbers(tx, org.id, 1),
      description: posted ? describePayment(posted.ledger.plan, paid) : 'Gift',
      methodDescription: gatewayAccountId && `${providerNamed(tx, item.source).title} subscription`,
      offlineMethod: gatewayAccountId ? null : offlineMethod,
      gatewayAccountId,
      gatewayPaymentId: gatewayAccountId && item.externalReference,
      installmentId: paid[0]?.id ?? null,
      createdAt: when.now,
    }),
  };
}
