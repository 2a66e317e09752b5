import type { NewPlanInput } from '../../../shared/payments/plan-change-schemas.ts';
import { providersFor } from '../../gateways/find-provider.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { type Filing, filingProblems } from '../../orgs/classifications.ts';
import { currentAccounts } from '../../orgs/gateway-accounts.ts';
import type { Caller } from '../../orgs/org.ts';
import { findOrCreatePerson } from '../../people/find-or-create-people.ts';
import { recordAuthorization } from '../../plans/authorization.ts';
import { type Ledger, withNextChargeDate } from '../../plans/ledger.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { storeNewPlans } from '../../plans/store-new-plans.ts';
import type { Plan } from '../../plans/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { type ChangeContext, changeContextOf } from './change-decision.ts';
import { queuePlanLink } from './plan-link.ts';
import { PlanChanges, type StoredChange } from './tables.ts';

/**
 * `asked` is the request as its caller sent it. When a request is completed from rows that may change, such as the
 * payer's name, a repeat is recognized by `asked` alone.
 */
export interface OriginalRequest {
  asked?: object;
}

type NewPlanRequest = Pick<NewPlanInput, 'requestKey' | 'payer' | 'name'> & Filing & OriginalRequest;

/** The fields that are filled in the same way for every plan that is made without a form. */
export type CommonPlanFields = Pick<
  Plan,
  | 'personId'
  | 'donorName'
  | 'donorEmail'
  | 'donorPhone'
  | 'name'
  | 'currency'
  | 'fundId'
  | 'categoryId'
  | 'campaignId'
  | 'softCreditPersonId'
  | 'reminderDaysBefore'
  | 'maxRetryAttempts'
>;

/** Stores the plan that `build` makes, once for each request key, and e-mails the payer an invitation. */
export function startPlan(
  app: App,
  caller: Caller,
  request: NewPlanRequest,
  build: (tx: Transaction, common: CommonPlanFields, context: ChangeContext) => Ledger | Promise<Ledger>,
): Promise<{ id: string }> {
  const { org, actor } = caller;
  const { requestKey } = request;
  const basis = `request:${digestOf([request.asked ?? request])}`;
  return inTransaction(app, async (tx) => {
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`new plan ${requestKey}`}))`);
    const repeated = await tx.db.findOne(PlanChanges, { orgId: org.id, requestKey });
    if (repeated && repeated.basis !== basis && !predatesDigests(repeated))
      throw new AppError('conflict', 'This request key was used for something else.');
    if (repeated) return { id: repeated.paymentPlanId };
    refuseProblems(await filingProblems(tx, caller, request));

    const context = changeContextOf(tx, org, org.currency);
    const person = await findOrCreatePerson(tx, org.id, request.payer);
    const { name, fundId = null, categoryId = null, campaignId = null, softCreditPersonId = null } = request;
    const { currency, reminderDaysBefore, maxRetryAttempts } = org;
    const payer = {
      personId: person.id,
      donorName: person.name,
      donorEmail: person.email,
      donorPhone: person.phone,
    };
    const common = {
      ...payer,
      name,
      currency,
      fundId,
      categoryId,
      campaignId,
      softCreditPersonId,
      reminderDaysBefore,
      maxRetryAttempts,
    };
    const ledger = withNextChargeDate(await build(tx, common, context));
    const { plan } = ledger;
    if (plan.collection !== 'provider' && (await currentAccounts(tx, org)).length === 0)
      throw new AppError(
        'conflict',
        `Connect ${providersFor(tx, org)} in Settings first, so that the payer has a way to pay.`,
      );

    await storeNewPlans(tx, [ledger], { publishesEvents: true });
    await insertRows(tx.db, PlanChanges, [
      {
        id: newId(),
        orgId: org.id,
        paymentPlanId: plan.id,
        requestKey,
        change: { type: 'create' },
        note: null,
        status: 'applied',
        basis,
        decidedOn: context.today,
        createdAt: context.now,
      },
    ]);
    await recordAudit(tx, [
      planAudit(actor, ledger, {
        action: 'plan.created',
        details: { totalAmountCents: plan.totalAmountCents },
      }),
    ]);
    if (plan.authorizationAccepted) await recordAuthorization(tx, plan);
    await queuePlanLink(tx, ledger, { isNew: true });
    return plan;
  });
}

/** An earlier release stored no digest of the request, so for its rows the request key alone identifies a repeat. */
function predatesDigests({ change, basis }: StoredChange): boolean {
  return change.type === 'create' && !basis.startsWith('request:');
}
