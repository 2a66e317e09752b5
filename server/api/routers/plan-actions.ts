import type { TRPCMutationProcedure } from '@trpc/server';
import { z } from 'zod';
import { bankDetails } from '../../../shared/incoming/bank-statement-schemas.ts';
import { linkToken } from '../../../shared/payer/checkout-schemas.ts';
import {
  bulkInput,
  bulkPostponeInput,
  bulkReclassifyInput,
  bulkResult,
  CHANGE_PERMISSIONS,
  changePreview,
  changeRequest,
  changeResult,
  type ChangeResult,
  CHANGES,
  type ChangeType,
  newGiftInput,
  newPlanInput,
  planActions,
  planChange,
  planRef,
  previewInput,
  proposalView,
} from '../../../shared/payments/plan-change-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { timelineEntry } from '../../../shared/reports/history-schemas.ts';
import { setBankDetails } from '../../incoming/bank-statements/set-bank-details.ts';
import { createGift } from '../../payments/plan-changes/create-gift.ts';
import { createPlan } from '../../payments/plan-changes/create-plan.ts';
import { makeChange } from '../../payments/plan-changes/make-change.ts';
import { copyPlanLink, sendPlanLink } from '../../payments/plan-changes/plan-link.ts';
import { previewChange } from '../../payments/plan-changes/preview-change.ts';
import { acceptProposal, viewProposal, withdrawProposal } from '../../payments/plan-changes/proposals.ts';
import { viewActions } from '../../payments/plan-changes/view-actions.ts';
import { bulkPostpone, bulkSendLink } from '../../records/bulk/plan-bulk.ts';
import { reclassifyContributions, reclassifyPlans } from '../../records/bulk/reclassify.ts';
import { resendReceipts } from '../../records/bulk/resend-receipts.ts';
import { planTimeline } from '../../reports/history/plan-timeline.ts';
import { permitted, publicProcedure, router } from '../trpc.ts';

const viewing = permitted('payment_plans.view');
const editing = permitted('payment_plans.edit');
const recording = permitted('payments.record');

type ChangeProcedure<Type extends ChangeType> = TRPCMutationProcedure<{
  input: z.input<typeof changeRequest> & Omit<Extract<z.input<typeof planChange>, { type: Type }>, 'type'>;
  output: ChangeResult;
  meta: object;
}>;

/** `plans.pause`, `plans.recordPayment` and the rest: each takes the common request and its own settings. */
function changing<Type extends ChangeType>(type: Type): ChangeProcedure<Type> {
  const settings: z.ZodRawShape = CHANGES[type].shape;
  return permitted(CHANGE_PERMISSIONS[type])
    .input(z.object({ ...settings, ...changeRequest.shape }))
    .output(changeResult)
    .mutation(({ ctx, input }) =>
      makeChange(ctx.app, ctx.caller, input, planChange.parse({ ...input, type })),
    ) as unknown as ChangeProcedure<Type>;
}

export const planActionProcedures = {
  actions: viewing
    .input(planRef)
    .output(planActions)
    .query(({ ctx, input }) => viewActions(ctx.app, ctx.caller, input.planId)),
  timeline: viewing
    .input(planRef)
    .output(z.array(timelineEntry))
    .query(({ ctx, input }) => planTimeline(ctx.app, ctx.caller, input.planId)),
  preview: viewing
    .input(previewInput)
    .output(changePreview)
    .query(({ ctx, input }) => previewChange(ctx.app, ctx.caller, input.planId, input.change)),
  pause: changing('pause'),
  resume: changing('resume'),
  cancel: changing('cancel'),
  retry: changing('retry'),
  chargeNow: changing('chargeNow'),
  changeNextDate: changing('changeNextDate'),
  postpone: changing('postpone'),
  skip: changing('skip'),
  respread: changing('respread'),
  forgive: changing('forgive'),
  changeAmount: changing('changeAmount'),
  changeTotal: changing('changeTotal'),
  recordPayment: changing('recordPayment'),
  reversePayment: changing('reversePayment'),
  withdrawProposal: editing
    .input(planRef)
    .mutation(({ ctx, input }) => withdrawProposal(ctx.app, ctx.caller, input.planId)),
  copyLink: editing
    .input(planRef)
    .output(z.object({ url: z.string() }))
    .mutation(({ ctx, input }) => copyPlanLink(ctx.app, ctx.caller, input.planId)),
  sendLink: editing
    .input(planRef)
    .mutation(({ ctx, input }) => sendPlanLink(ctx.app, ctx.caller, input.planId)),
  create: permitted('payment_plans.create')
    .input(newPlanInput)
    .output(byId)
    .mutation(({ ctx, input }) => createPlan(ctx.app, ctx.caller, input)),
  createGift: permitted('payment_plans.create')
    .input(newGiftInput)
    .output(byId)
    .mutation(({ ctx, input }) => createGift(ctx.app, ctx.caller, input)),
  setBankDetails: editing
    .input(bankDetails)
    .mutation(({ ctx, input }) => setBankDetails(ctx.app, ctx.caller, input)),
  bulkSendLink: editing
    .input(bulkInput)
    .output(bulkResult)
    .mutation(({ ctx, input }) => bulkSendLink(ctx.app, ctx.caller, input.ids)),
  bulkPostpone: editing
    .input(bulkPostponeInput)
    .output(bulkResult)
    .mutation(({ ctx, input }) => bulkPostpone(ctx.app, ctx.caller, input.ids, input.periods)),
  bulkReclassify: editing
    .input(bulkReclassifyInput)
    .output(bulkResult)
    .mutation(({ ctx, input }) => reclassifyPlans(ctx.app, ctx.caller, input)),
};

export const contributionActionProcedures = {
  bulkReclassify: recording
    .input(bulkReclassifyInput)
    .output(bulkResult)
    .mutation(({ ctx, input }) => reclassifyContributions(ctx.app, ctx.caller, input)),
  bulkResendReceipt: recording
    .input(bulkInput)
    .output(bulkResult)
    .mutation(({ ctx, input }) => resendReceipts(ctx.app, ctx.caller, input.ids)),
};

export const proposalRouter = router({
  get: publicProcedure
    .input(linkToken)
    .output(proposalView)
    .query(({ ctx, input }) => viewProposal(ctx.app, input.token)),
  accept: publicProcedure
    .input(linkToken)
    .mutation(({ ctx, input }) => acceptProposal(ctx.app, input.token, ctx.ip)),
});
