import { z } from 'zod';
import {
  classification,
  classificationDraft,
  firstOrg,
  logoUpload,
  orgSettings,
  sessionView,
  setupToken,
  stripeKeys,
} from '../../../shared/schemas/org.ts';
import { holdReason } from '../../installation/hold.ts';
import { listClassifications, saveClassification } from '../../orgs/classifications.ts';
import { connectStripe } from '../../orgs/connect-stripe.ts';
import { setLogo } from '../../orgs/logo.ts';
import { updateOrgSettings } from '../../orgs/update-org-settings.ts';
import { viewOrg } from '../../orgs/view-org.ts';
import { assertSetupIsOpen, completeSetup } from '../../staff/first-setup.ts';
import { publicProcedure, router, staffProcedure } from '../trpc.ts';

export const setupRouter = router({
  check: publicProcedure
    .input(setupToken)
    .output(z.literal('open'))
    .query(({ ctx, input }) => assertSetupIsOpen(ctx.app, input.token).then(() => 'open' as const)),
  complete: publicProcedure.input(firstOrg).mutation(({ ctx, input }) => completeSetup(ctx.app, input)),
});

export const sessionRouter = router({
  get: staffProcedure.output(sessionView).query(async ({ ctx }) => ({
    ...ctx.member,
    org: await viewOrg(ctx.app, ctx.caller.org),
    hold: await holdReason(ctx.app),
    demo: ctx.caller.org.isSample ? ctx.demo : null,
  })),
});

export const orgRouter = router({
  update: staffProcedure
    .input(orgSettings)
    .mutation(({ ctx, input }) => updateOrgSettings(ctx.app, ctx.caller, input)),
  setLogo: staffProcedure
    .input(logoUpload)
    .mutation(({ ctx, input }) => setLogo(ctx.app, ctx.caller, Buffer.from(input.base64, 'base64'))),
  removeLogo: staffProcedure.mutation(({ ctx }) => setLogo(ctx.app, ctx.caller, null)),
  connectStripe: staffProcedure
    .input(stripeKeys)
    .output(z.object({ verified: z.boolean() }))
    .mutation(({ ctx, input }) => connectStripe(ctx.app, ctx.caller, input)),
});

const listing = staffProcedure.output(z.array(classification));
const saving = staffProcedure.input(classificationDraft).output(classification);

export const fundsRouter = router({
  list: listing.query(({ ctx }) => listClassifications(ctx.app, ctx.caller, 'fund')),
  save: saving.mutation(({ ctx, input }) => saveClassification(ctx.app, ctx.caller, 'fund', input)),
});

export const categoriesRouter = router({
  list: listing.query(({ ctx }) => listClassifications(ctx.app, ctx.caller, 'category')),
  save: saving.mutation(({ ctx, input }) => saveClassification(ctx.app, ctx.caller, 'category', input)),
});
