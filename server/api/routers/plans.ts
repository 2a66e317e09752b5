import { refundInput, refundResult } from '../../../shared/plans/contribution-schemas.ts';
import { planView } from '../../../shared/plans/plan-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { refundPayment } from '../../payments/reversals/refund-payment.ts';
import { viewPlan } from '../../plans/view-plan.ts';
import { permitted, router } from '../trpc.ts';
import { contributionListProcedures, planListProcedures } from './lists.ts';
import { contributionActionProcedures, planActionProcedures } from './plan-actions.ts';

export const plansRouter = router({
  ...planActionProcedures,
  ...planListProcedures,
  get: permitted('payment_plans.view')
    .input(byId)
    .output(planView)
    .query(({ ctx, input }) => viewPlan(ctx.app, ctx.caller, input.id)),
});

export const contributionsRouter = router({
  ...contributionActionProcedures,
  refund: permitted('payments.refund')
    .input(refundInput)
    .output(refundResult)
    .mutation(({ ctx, input }) => refundPayment(ctx.app, ctx.caller, input)),
  ...contributionListProcedures,
});
