import {
  contributionFilter,
  contributionRow,
  refundInput,
  refundResult,
} from '../../../shared/schemas/contribution.ts';
import { planFilter, planList, planView } from '../../../shared/schemas/plan.ts';
import { byId, pageOf } from '../../../shared/schemas/values.ts';
import { listContributions } from '../../contributions/list-contributions.ts';
import { listPlans } from '../../plans/list-plans.ts';
import { viewPlan } from '../../plans/view-plan.ts';
import { refundPayment } from '../../reversals/refund-payment.ts';
import { permitted, router } from '../trpc.ts';

export const plansRouter = router({
  list: permitted('payment_plans.view')
    .input(planFilter.prefault({}))
    .output(planList)
    .query(({ ctx, input }) => listPlans(ctx.app, ctx.caller, input)),
  get: permitted('payment_plans.view')
    .input(byId)
    .output(planView)
    .query(({ ctx, input }) => viewPlan(ctx.app, ctx.caller, input.id)),
});

export const contributionsRouter = router({
  refund: permitted('payments.refund')
    .input(refundInput)
    .output(refundResult)
    .mutation(({ ctx, input }) => refundPayment(ctx.app, ctx.caller, input)),
  list: permitted('payment_plans.view')
    .input(contributionFilter.prefault({}))
    .output(pageOf(contributionRow))
    .query(({ ctx, input }) => listContributions(ctx.app, ctx.caller, input)),
});
