import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { withdrawWaitingPayments } from '../../payments/plan-changes/withdraw-payments.ts';
import { blockNewPayloads } from '../../payments/provider-events/may-keep-payload.ts';
import { People } from '../../people/tables.ts';
import { balanceOf, changeStatus } from '../../plans/ledger.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { Plans } from '../../plans/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { moveSoftCredits } from './move-soft-credits.ts';
import { lockPeople } from './person.ts';
import { scrubbing } from './scrubbing.ts';

/**
 * Removes what identifies a person and keeps every amount. Their plans are canceled, and fees that they still owed are
 * listed for staff under "Needs attention".
 */
export async function erasePerson(app: App, { org, actor }: Caller, id: string): Promise<void> {
  for (const plan of await app.db.find(Plans, { orgId: org.id, personId: id }))
    await withdrawWaitingPayments(app, org, plan.id);

  await inTransaction(app, async (tx) => {
    const { people, ledgers } = await lockPeople(tx, org, [id]);
    const inFlight = await query(
      tx.db,
      sql`select from payment_attempts a left join checkouts k on k.id = a.checkout_id left join form_submissions s on s.id = k.form_submission_id
          where a.org_id = ${org.id} and a.is_open
            and (a.payment_plan_id = any (${[...ledgers.keys()]}) or s.person_id = ${id} or k.agreement #>> '{payer,email}' = ${people[0]?.email})`,
    );
    if (inFlight.length > 0) {
      throw new AppError(
        'conflict',
        'A payment from this person is on its way. Cancel their plans now if you like, and erase them once it has an outcome.',
      );
    }

    const running = [...ledgers.values()].filter(
      ({ plan }) => plan.status !== 'completed' && plan.status !== 'canceled',
    );
    if (running.some(({ plan }) => plan.isMirrored))
      throw new AppError(
        'conflict',
        'A provider still charges a gift of this person’s. Cancel that first, then erase them.',
      );
    const settlements = running.map((before) => {
      const ledger = changeStatus(before, 'canceled', tx.clock.now());
      return { ledger, audit: auditOfLedgerChange(actor, before, ledger) };
    });
    await storeSettlements(tx, running, settlements);
    // Only fees are reported, because a promised gift is not a debt.
    for (const { plan } of running.filter((ledger) => ledger.plan.purpose === 'fee')) {
      await raiseAttention(tx, {
        orgId: org.id,
        kind: 'erased_debt',
        subject: plan.id,
        paymentPlanId: plan.id,
        amountCents: balanceOf(plan),
        currency: plan.currency,
      });
    }

    // Clear their soft credits, because a credit on a spouse's gift would reveal who the erased person was.
    await moveSoftCredits(tx, org.id, id, null);
    await blockNewPayloads(tx, org.id);
    const aliases = await tx.db.find(People, { orgId: org.id, mergedIntoId: id });
    for (const statement of scrubbing(
      org.id,
      id,
      [...people, ...aliases].map(({ email }) => email),
      tx.clock.now(),
    ))
      await query(tx.db, statement);
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'person.erased', subjectId: id }]);
  });
}
