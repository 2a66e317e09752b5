import { attentionRow, webhookFilter, webhookRow } from '../../../shared/schemas/attention.ts';
import { byId, pageOf, paging } from '../../../shared/schemas/values.ts';
import { dismissAttention } from '../../attention/dismiss-attention.ts';
import { listAttention } from '../../attention/view-attention.ts';
import { sweep } from '../../collection/recover-attempts.ts';
import { resendEmail } from '../../mail/resend-email.ts';
import { replayWebhook } from '../../webhooks/replay-webhook.ts';
import { listWebhooks } from '../../webhooks/view-webhooks.ts';
import { router, staffProcedure } from '../trpc.ts';

export const attentionRouter = router({
  list: staffProcedure
    .input(paging.prefault({}))
    .output(pageOf(attentionRow))
    .query(({ ctx, input }) => listAttention(ctx.app, ctx.caller, input)),
  dismiss: staffProcedure
    .input(byId)
    .mutation(({ ctx, input }) => dismissAttention(ctx.app, ctx.caller, input.id)),
  recheck: staffProcedure.mutation(({ ctx }) => sweep(ctx.app, ctx.caller.org, 'unsure')),
});

export const webhooksRouter = router({
  list: staffProcedure
    .input(webhookFilter.prefault({}))
    .output(pageOf(webhookRow))
    .query(({ ctx, input }) => listWebhooks(ctx.app, ctx.caller, input)),
  replay: staffProcedure
    .input(byId)
    .mutation(({ ctx, input }) => replayWebhook(ctx.app, ctx.caller, input.id)),
});

export const emailsRouter = router({
  resend: staffProcedure.input(byId).mutation(({ ctx, input }) => resendEmail(ctx.app, ctx.caller, input.id)),
});
