import { describeMethod } from '../../shared/gateways/describe-method.ts';
import type { PlanRow, PlanView } from '../../shared/plans/plan-schemas.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import { Campaigns, Categories, Funds, type Organization } from '../orgs/tables.ts';
import { findPaymentMethod } from '../people/payment-methods.ts';
import { People } from '../people/tables.ts';
import type { App } from '../platform/app.ts';
import { queryOne, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { contributionsOf } from './contributions/list-contributions.ts';
import { balanceOf, orderTotalOf, overpaidOn } from './ledger.ts';
import { planRowColumns } from './list-plans.ts';
import { Authorizations, type Plan, Plans } from './tables.ts';
import { viewInstallments } from './view-installments.ts';

export async function getPlan({ db }: App, org: Organization, id: string): Promise<Plan> {
  const plan = await db.findOne(Plans, { orgId: org.id, id });
  if (!plan) throw new AppError('not_found', 'That plan does not exist.');
  return plan;
}

export async function viewPlan(app: App, { org }: Caller, id: string): Promise<PlanView> {
  const plan = await getPlan(app, org, id);
  const row = await queryOne<PlanRow>(
    app.db,
    sql`select ${planRowColumns(todayAt(app, org))} from payment_plans p where p.org_id = ${org.id} and p.id = ${id}`,
  );
  const [authorization = null, ...earlierAuthorizations] = await app.db.find(
    Authorizations,
    { orgId: org.id, paymentPlanId: id },
    { orderBy: { id: 'desc' } },
  );
  const method = await findPaymentMethod(app, org.id, plan.paymentMethodId);
  return {
    ...plan,
    ...row,
    fund: plan.fundId ? await app.db.findOne(Funds, { orgId: org.id, id: plan.fundId }) : null,
    category: plan.categoryId
      ? await app.db.findOne(Categories, { orgId: org.id, id: plan.categoryId })
      : null,
    campaign: plan.campaignId
      ? await app.db.findOne(Campaigns, { orgId: org.id, id: plan.campaignId })
      : null,
    softCredit: plan.softCreditPersonId
      ? await app.db.findOne(People, { orgId: org.id, id: plan.softCreditPersonId })
      : null,
    canceledAmountCents: plan.status === 'canceled' ? balanceOf(plan) : 0,
    authorization,
    earlierAuthorizations,
    needsAuthorization:
      !plan.isMirrored &&
      !plan.authorizationAccepted &&
      plan.status !== 'completed' &&
      plan.status !== 'canceled',
    paymentMethod: method && { ...method, description: describeMethod(method) },
    orderTotalCents: orderTotalOf(plan),
    overpaidCents: overpaidOn(plan),
    ...(await viewInstallments(app, plan)),
    contributions: await contributionsOf(app, org, { planId: id }),
  };
}
