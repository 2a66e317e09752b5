import {
  lineExplanation,
  payoutDetail,
  payoutFilter,
  payoutLineRow,
  payoutList,
} from '../../../shared/payments/payout-schemas.ts';
import { byId, pageOf, paging } from '../../../shared/platform/value-schemas.ts';
import { checkPayouts } from '../../payments/payouts/check-payouts.ts';
import { explainLine } from '../../payments/payouts/explain-line.ts';
import { getPayout, listLines, listPayouts } from '../../payments/payouts/view-payouts.ts';
import { permitted, router } from '../trpc.ts';

export const payoutsRouter = router({
  list: permitted('payment_plans.view')
    .input(payoutFilter.prefault({}))
    .output(payoutList)
    .query(({ ctx, input }) => listPayouts(ctx.app, ctx.caller, input)),
  get: permitted('payment_plans.view')
    .input(byId)
    .output(payoutDetail)
    .query(({ ctx, input }) => getPayout(ctx.app, ctx.caller, input.id)),
  lines: permitted('payment_plans.view')
    .input(paging.extend(byId.shape))
    .output(pageOf(payoutLineRow))
    .query(({ ctx, input }) => listLines(ctx.app, ctx.caller, input)),
  explainLine: permitted('payments.record')
    .input(lineExplanation)
    .mutation(({ ctx, input }) => explainLine(ctx.app, ctx.caller, input)),
  check: permitted('payments.record').mutation(({ ctx }) => checkPayouts(ctx.app, ctx.caller)),
});
