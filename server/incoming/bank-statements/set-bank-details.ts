import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import type { BankDetails } from '../../../shared/incoming/bank-statement-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { hasPayLink } from '../../payments/plan-changes/plan-link.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { storeBankDetails } from '../../plans/payer-details.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { PLAN_IS_OPEN } from '../../plans/standing.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { distinctiveWords } from './wording.ts';

/**
 * Sets how a manual plan is paid by bank transfer. Two payers cannot have the same reference, but one payer's plans
 * can, since the amount and the date still tell them apart.
 */
export function setBankDetails(
  app: App,
  { org, actor }: Caller,
  { planId, ...details }: BankDetails,
): Promise<void> {
  const { bankReference, isStandingOrder } = details;
  return inTransaction(app, async (tx) => {
    const ledger = await lockLedger(tx, org.id, planId);
    const { plan } = ledger;
    if (plan.collection !== 'manual')
      throw new AppError('conflict', 'Only a plan that its payer pays by hand has a bank reference.');
    if (!hasPayLink(plan)) throw new AppError('conflict', `This plan is ${plan.status}.`);
    if (bankReference) {
      const others = await query(
        tx.db,
        sql`select from payment_plans p where org_id = ${org.id} and person_id <> ${plan.personId} and ${PLAN_IS_OPEN}
              and bank_reference is not null
              and regexp_replace(upper(bank_reference), '[^A-Z0-9]', '', 'g') = ${referenceKey(bankReference)} limit 1`,
      );
      const isDistinctive = distinctiveWords(bankReference).length > 0 || /\d/.test(bankReference);
      refuseProblems({
        ...(!isDistinctive && { bankReference: 'Anyone might write that. Add a name or a number.' }),
        ...(others.length > 0 && { bankReference: 'Someone else’s plan has that reference.' }),
      });
    }
    await storeBankDetails(tx, plan, details);
    // The reference is left out of the log, since it often holds the payer's name.
    await recordAudit(tx, [
      planAudit(actor, ledger, { action: 'plan.bank_details_changed', details: { isStandingOrder } }),
    ]);
  });
}
