import { z } from 'zod';
import {
  assignment,
  attentionFilter,
  attentionRow,
  webhookFilter,
  webhookRow,
} from '../../../shared/notifications/attention-schemas.ts';
import { byId, pageOf } from '../../../shared/platform/value-schemas.ts';
import { assignAttention } from '../../notifications/attention/assign-attention.ts';
import { dismissAttention } from '../../notifications/attention/dismiss-attention.ts';
import { resendEmail } from '../../notifications/mail/resend-email.ts';
import { sendWaitingNow } from '../../notifications/mail/send-waiting-now.ts';
import { recheckBooks } from '../../operations/invariants/recheck-books.ts';
import { listWebhooks } from '../../payments/provider-events/list-webhooks.ts';
import { replayWebhook } from '../../payments/provider-events/replay-webhook.ts';
import { sweep } from '../../payments/recovery/recover-attempts.ts';
import { countAttention, listAttention } from '../../reports/attention/view-attention.ts';
import { permitted, router } from '../trpc.ts';

export const attentionRouter = router({
  list: permitted('payment_plans.view')
    .input(attentionFilter.prefault({}))
    .output(pageOf(attentionRow))
    .query(({ ctx, input }) => listAttention(ctx.app, ctx.caller, input)),
  count: permitted('payment_plans.view')
    .output(z.number().int())
    .query(({ ctx }) => countAttention(ctx.app, ctx.caller)),
  assign: permitted('payment_plans.edit')
    .input(assignment)
    .mutation(({ ctx, input }) => assignAttention(ctx.app, ctx.caller, input)),
  dismiss: permitted('payment_plans.edit')
    .input(byId)
    .mutation(({ ctx, input }) => dismissAttention(ctx.app, ctx.caller, input.id)),
  recheck: permitted('payment_plans.edit').mutation(({ ctx }) => sweep(ctx.app, ctx.caller.org, 'unsure')),
  recheckBooks: permitted('payment_plans.edit')
    .output(z.object({ faults: z.int() }))
    .mutation(({ ctx }) => recheckBooks(ctx.app, ctx.caller)),
});

export const webhooksRouter = router({
  list: permitted('settings.manage')
    .input(webhookFilter.prefault({}))
    .output(pageOf(webhookRow))
    .query(({ ctx, input }) => listWebhooks(ctx.app, ctx.caller, input)),
  replay: permitted('settings.manage')
    .input(byId)
    .mutation(({ ctx, input }) => replayWebhook(ctx.app, ctx.caller, input.id)),
});

export const emailsRouter = router({
  resend: permitted('payment_plans.edit')
    .input(byId)
    .mutation(({ ctx, input }) => resendEmail(ctx.app, ctx.caller, input.id)),
  sendNow: permitted('payment_plans.edit')
    .output(z.object({ sent: z.int(), waiting: z.int() }))
    .mutation(({ ctx }) => sendWaitingNow(ctx.app, ctx.caller)),
});
