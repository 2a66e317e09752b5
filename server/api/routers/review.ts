import { z } from 'zod';
import { lineExplanation } from '../../../shared/incoming/bank-statement-schemas.ts';
import { planRef } from '../../../shared/payments/plan-change-schemas.ts';
import {
  reviewAdjustment,
  reviewFilter,
  reviewRow,
  reviewSummary,
  reviewFilterFor,
} from '../../../shared/payments/review-schemas.ts';
import { importProgress, mirrorView, postingSwitch } from '../../../shared/payments/subscription-schemas.ts';
import { byId, pageOf } from '../../../shared/platform/value-schemas.ts';
import { explainStatementLine, retryStatementLine } from '../../incoming/bank-statements/review-line.ts';
import { adjustItem, dismissItem, postReviewedItem } from '../../payments/review/staff-actions.ts';
import { listQueue, summarizeQueue } from '../../payments/review/view-queue.ts';
import { startSubscriptionImport } from '../../payments/subscriptions/import-subscriptions.ts';
import { setPosting, viewMirror } from '../../payments/subscriptions/posting-switch.ts';
import { retrySubscriptionPayment } from '../../payments/subscriptions/retry-subscription-payment.ts';
import { viewSubscriptionImports } from '../../payments/subscriptions/view-subscription-imports.ts';
import { permitted, router, parseInput } from '../trpc.ts';

const viewing = permitted('payment_plans.view');
const recording = permitted('payments.record');
const managing = permitted('settings.manage');

export const reviewRouter = router({
  list: viewing
    .input(reviewFilter.prefault({}))
    .output(pageOf(reviewRow))
    .query(({ ctx, input }) =>
      listQueue(ctx.app, ctx.caller, parseInput(reviewFilterFor(ctx.app.providers), input)),
    ),
  summary: viewing
    .input(reviewFilter.prefault({}))
    .output(reviewSummary)
    .query(({ ctx, input }) =>
      summarizeQueue(ctx.app, ctx.caller, parseInput(reviewFilterFor(ctx.app.providers), input)),
    ),
  explain: viewing
    .input(byId)
    .output(lineExplanation)
    .query(({ ctx, input }) => explainStatementLine(ctx.app, ctx.caller, input.id)),
  adjust: recording
    .input(reviewAdjustment)
    .mutation(({ ctx, input }) => adjustItem(ctx.app, ctx.caller, input)),
  post: recording.input(byId).mutation(({ ctx, input }) => postReviewedItem(ctx.app, ctx.caller, input.id)),
  retry: recording
    .input(byId)
    .output(z.object({ isPosted: z.boolean() }))
    .mutation(
      async ({ ctx, input }) =>
        (await retryStatementLine(ctx.app, ctx.caller, input.id)) ??
        retrySubscriptionPayment(ctx.app, ctx.caller, input.id),
    ),
  dismiss: recording.input(byId).mutation(({ ctx, input }) => dismissItem(ctx.app, ctx.caller, input.id)),
});

export const subscriptionsRouter = router({
  imports: managing
    .output(z.array(importProgress))
    .query(({ ctx }) => viewSubscriptionImports(ctx.app, ctx.caller)),
  import: managing
    .input(byId)
    .mutation(({ ctx, input }) => startSubscriptionImport(ctx.app, ctx.caller, input.id)),
  get: viewing
    .input(planRef)
    .output(mirrorView)
    .query(({ ctx, input }) => viewMirror(ctx.app, ctx.caller, input.planId)),
  setPosting: recording
    .input(postingSwitch)
    .mutation(({ ctx, input }) => setPosting(ctx.app, ctx.caller, input)),
});
