import type { BulkReclassifyInput, BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Filing, filingProblems } from '../../orgs/classifications.ts';
import type { Caller } from '../../orgs/org.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { lockLedgers } from '../../plans/ledger-store.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { refilePlans, refilePayments } from '../../plans/refile.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { allFound } from './for-each-row.ts';

async function checkedFiling(app: App, caller: Caller, input: Filing): Promise<Filing> {
  const given = Object.entries<string | null | undefined>(filingOf(input)).filter(
    ([, id]) => id !== undefined,
  );
  if (given.length === 0)
    throw new AppError('invalid', 'Choose a fund, a category, a campaign or a soft credit to set.');
  const filing = Object.fromEntries(given);
  refuseProblems(await filingProblems(app, caller, filing));
  return filing;
}

function filingOf({ fundId, categoryId, campaignId, softCreditPersonId }: Filing): Filing {
  return { fundId, categoryId, campaignId, softCreditPersonId };
}

/** Affects only the plans' future payments. Payments already made are changed with `reclassifyContributions`. */
export function reclassifyPlans(app: App, caller: Caller, input: BulkReclassifyInput): Promise<BulkResult> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const ledgers = allFound(input.ids, [...(await lockLedgers(tx, org.id, input.ids)).values()]);
    const to = await checkedFiling(tx, caller, input);
    await refilePlans(tx, org.id, input.ids, to);
    await recordAudit(
      tx,
      ledgers.map((ledger) =>
        planAudit(actor, ledger, {
          action: 'plan.reclassified',
          details: { from: filingOf(ledger.plan), to },
        }),
      ),
    );
    return { done: ledgers.length, skipped: [] };
  });
}

/**
 * A payment and its refunds are reclassified together. Otherwise one fund would have the payment and another the
 * refund.
 */
export function reclassifyContributions(
  app: App,
  caller: Caller,
  input: BulkReclassifyInput,
): Promise<BulkResult> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const chosen = allFound(
      input.ids,
      await tx.db.find(Contributions, { orgId: org.id, id: { $in: input.ids } }),
    );
    const to = await checkedFiling(tx, caller, input);
    const paymentIds = chosen.map(({ id, originalId }) => originalId ?? id);
    const owned = { orgId: org.id };
    const rows = await tx.db.find(Contributions, {
      ...owned,
      $or: [{ id: { $in: paymentIds } }, { originalId: { $in: paymentIds } }],
    });
    await refilePayments(tx, org.id, paymentIds, to);
    await recordAudit(
      tx,
      rows.map((row) => ({
        ...owned,
        actor,
        action: 'contribution.reclassified',
        subjectId: row.id,
        planId: row.paymentPlanId ?? undefined,
        details: { from: filingOf(row), to },
      })),
    );
    return { done: chosen.length, skipped: [] };
  });
}
