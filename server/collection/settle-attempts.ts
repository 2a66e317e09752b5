import { LockMode } from '@mikro-orm/postgresql';
import { describeMethod } from '../../shared/describe-method.ts';
import { recordAudit } from '../audit/audit-log.ts';
import { takeReceiptNumbers } from '../contributions/receipt-numbers.ts';
import { Allocations, Contributions } from '../contributions/tables.ts';
import { type Checkout, Checkouts } from '../enrollment/tables.ts';
import { queueEmails } from '../mail/queue-emails.ts';
import { staffEmailsOf, todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { paymentMethodsById } from '../people/payment-methods.ts';
import { type Ledger, releaseInstallments } from '../plans/ledger.ts';
import { type Ledgers, lockLedgers, storeLedgers } from '../plans/ledger-store.ts';
import { type App, inTransaction, type Transaction } from '../platform/app.ts';
import { insertRows, updateRows } from '../platform/database/write-rows.ts';
import { attemptAfter, type Finding } from './attempt-after.ts';
import { decideDecline } from './decide-decline.ts';
import { settleCheckoutSuccess, settlePlanSuccess } from './settle-success.ts';
import type { Occasion, Settlement } from './settlement.ts';
import { type Attempt, Attempts, isOpen } from './tables.ts';

export interface Report {
  attempt: Attempt;
  finding: Finding;
}

/**
 * The one place where news from a gateway changes the books. The outcome, the contribution, the plan, the audit rows
 * and the mail commit together. It is safe to repeat, in any order. Returns the attempts as they now stand.
 */
export async function settleAttempts(app: App, org: Organization, reports: Report[]): Promise<Attempt[]> {
  if (reports.length === 0) return [];
  try {
    return await inTransaction(app, (tx) => settleTogether(tx, org, reports));
  } catch (error) {
    if (reports.length === 1) throw error;
    // One bad row must not keep everyone else's payments off the books. What fails again stays open for the sweep.
    const settled: Attempt[] = [];
    for (const report of reports) {
      const alone = await settleAttempts(app, org, [report]).catch((err: unknown) => {
        app.log.error({ err, attemptId: report.attempt.id }, 'An attempt could not be settled');
        return [report.attempt];
      });
      settled.push(...alone);
    }
    return settled;
  }
}

async function settleTogether(tx: Transaction, org: Organization, reports: Report[]): Promise<Attempt[]> {
  const { checkouts, ledgers: stored, attempts } = await lockAll(tx, org, reports);
  const now = tx.clock.now();
  const today = todayAt(tx, org);
  const findings = new Map(reports.map(({ attempt, finding }) => [attempt.id, finding]));
  const steps = attempts.flatMap((before) => {
    const finding = findings.get(before.id);
    return finding ? [{ before, finding, attempt: attemptAfter(before, finding, now) }] : [];
  });
  const ended = steps.filter(({ before, attempt }) => attempt.status !== before.status && !isOpen(attempt));

  const paidCount = ended.filter(
    ({ attempt }) => attempt.status === 'succeeded' && attempt.amountCents > 0,
  ).length;
  let receiptNumber = paidCount > 0 ? await takeReceiptNumbers(tx, org.id, paidCount) : 0;
  const methods = await paymentMethodsById(
    tx,
    org.id,
    ended.map(({ attempt }) => attempt.paymentMethodId),
  );
  const staffEmails = ended.some(({ attempt }) => attempt.status === 'declined')
    ? await staffEmailsOf(tx, org)
    : [];

  const ledgers: Ledgers = new Map(stored);
  const settlements: Settlement[] = [];
  for (const step of ended) {
    const { attempt, finding } = step;
    const method = finding.kind === 'succeeded' ? finding.method : null;
    const used = methods.get(attempt.paymentMethodId) ?? method;
    const occasion: Occasion = { org, now, today, attempt, methodDescription: used && describeMethod(used) };
    const owner = ledgers.get(attempt.paymentPlanId ?? '') ?? checkouts.get(attempt.checkoutId ?? '');
    if (!owner) throw new Error(`Attempt ${attempt.id} has neither a plan nor a checkout.`);

    const success = { occasion, method, takeReceiptNumber: () => receiptNumber++ };
    let settlement: Settlement;
    if (attempt.status !== 'succeeded') settlement = decideFailure(occasion, finding, owner, staffEmails);
    else if ('plan' in owner) settlement = await settlePlanSuccess(tx, success, owner);
    else settlement = await settleCheckoutSuccess(tx, success, owner);

    if (settlement.ledger) {
      ledgers.set(settlement.ledger.plan.id, settlement.ledger);
      step.attempt = { ...attempt, paymentPlanId: settlement.ledger.plan.id };
    }
    settlements.push(settlement);
  }

  const changed = steps.filter(({ before, attempt }) => attempt !== before).map(({ attempt }) => attempt);
  await updateRows(tx.db, Attempts, changed);
  await insertRows(
    tx.db,
    Contributions,
    settlements.flatMap((each) => each.contribution ?? []),
  );
  await insertRows(
    tx.db,
    Allocations,
    settlements.flatMap((each) => each.allocations ?? []),
  );
  await storeLedgers(tx, stored.values(), ledgers.values());
  await recordAudit(
    tx,
    settlements.flatMap((each) => each.audit ?? []),
  );
  await queueEmails(
    tx,
    settlements.flatMap((each) => each.emails ?? []),
  );
  return steps.map(({ attempt }) => attempt);
}

function decideFailure(
  occasion: Occasion,
  finding: Finding,
  owner: Ledger | Checkout,
  staffEmails: string[],
): Settlement {
  if (!('plan' in owner)) return {};
  if (finding.kind === 'declined') return decideDecline(occasion, owner, finding.decline, staffEmails);
  return { ledger: releaseInstallments(owner, occasion.attempt.id) };
}

/** Always in this order, and by id within each: checkouts, plans, attempts. The receipt counter comes last. */
async function lockAll(
  tx: Transaction,
  org: Organization,
  reports: Report[],
): Promise<{ checkouts: Map<string, Checkout>; ledgers: Ledgers; attempts: Attempt[] }> {
  const locking = { orderBy: { id: 'asc' }, lockMode: LockMode.PESSIMISTIC_WRITE } as const;
  const idsOf = (pick: (attempt: Attempt) => string | null): string[] =>
    reports.flatMap(({ attempt }) => pick(attempt) ?? []);
  const checkoutIds = idsOf((attempt) => attempt.checkoutId);
  const checkouts =
    checkoutIds.length > 0
      ? await tx.db.find(Checkouts, { orgId: org.id, id: { $in: checkoutIds } }, locking)
      : [];
  const ledgers = await lockLedgers(
    tx,
    org.id,
    idsOf((attempt) => attempt.paymentPlanId),
  );
  const attempts = await tx.db.find(
    Attempts,
    { orgId: org.id, id: { $in: idsOf((attempt) => attempt.id) } },
    locking,
  );
  return { checkouts: new Map(checkouts.map((checkout) => [checkout.id, checkout])), ledgers, attempts };
}
