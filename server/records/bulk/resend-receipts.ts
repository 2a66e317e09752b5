import type { BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { receiptEmail } from '../../payments/settling/contribution-and-emails.ts';
import { People } from '../../people/tables.ts';
import { lacksReceipt } from '../../plans/contributions/receipt-policy.ts';
import { type Contribution, Contributions } from '../../plans/contributions/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { allFound, forEachRow } from './for-each-row.ts';

const COPIES: RateLimit = { name: 'receipt-copies', most: 3, windowMs: HOUR_MS };

export async function resendReceipts(app: App, caller: Caller, ids: string[]): Promise<BulkResult> {
  const found = allFound(
    ids,
    await app.db.find(Contributions, { orgId: caller.org.id, id: { $in: ids } }, { orderBy: { id: 'asc' } }),
  );
  return forEachRow(
    found.map((each) => ({ ...each, name: each.description })),
    async (contribution) => {
      if (!(await isWithinLimit(app, COPIES, contribution.id)))
        throw new AppError(
          'rate_limited',
          `This receipt has been resent ${COPIES.most} times in the last hour.`,
        );
      await inTransaction(app, (tx) => resend(tx, caller, contribution));
    },
  );
}

/**
 * The receipt goes to the person's current e-mail address. It leaves out the plan's balance, which may have changed
 * since the payment.
 */
async function resend(tx: Transaction, { org, actor }: Caller, contribution: Contribution): Promise<void> {
  const { id, receiptNumber, personId, paymentPlanId } = contribution;
  if (receiptNumber === null) throw new AppError('conflict', 'Only a payment has a receipt.');
  if ((await tx.db.count(Contributions, { orgId: org.id, originalId: id })) > 0) {
    throw new AppError('conflict', 'Some of this payment went back, so its receipt would overstate it.');
  }
  const person = await tx.db.findOneOrFail(People, { orgId: org.id, id: personId });
  if (person.erasedAt) throw new AppError('conflict', 'This person has been erased.');

  const isCopy =
    (
      await query(
        tx.db,
        sql`select from contributions c where c.id = ${id} and ${lacksReceipt(org.id, sql`c`)}`,
      )
    ).length === 0;
  const standing = {
    payerName: person.name,
    balanceCents: null,
    nextPayment: null,
    rescheduled: false,
    note: isCopy ? 'This is a copy of an earlier receipt.' : null,
  };
  await queueEmails(tx, [
    {
      ...receiptEmail({ ...contribution, receiptNumber }, person.email, standing),
      dedupeKey: `receipt_copy:${newId()}`,
    },
  ]);
  await recordAudit(tx, [
    {
      orgId: org.id,
      actor,
      action: 'contribution.receipt_resent',
      subjectId: id,
      planId: paymentPlanId ?? undefined,
    },
  ]);
}
