import { z } from 'zod';
import {
  classification,
  classificationDraft,
  firstOrg,
  goCardlessKeys,
  logoUpload,
  orgSettings,
  sessionView,
  setupToken,
  stripeKeys,
} from '../../../shared/orgs/org-schemas.ts';
import { assertSetupIsOpen, completeSetup } from '../../access/staff/first-setup.ts';
import { listClassifications, saveClassification } from '../../orgs/classifications.ts';
import { connectGoCardless } from '../../orgs/connect-gocardless.ts';
import { connectStripe } from '../../orgs/connect-stripe.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { setLogo } from '../../orgs/logo.ts';
import { updateOrgSettings } from '../../orgs/update-org-settings.ts';
import { viewOrg } from '../../orgs/view-org.ts';
import { inPerson, memberProcedure, permitted, publicProcedure, router } from '../trpc.ts';

export const setupRouter = router({
  check: publicProcedure
    .input(setupToken)
    .output(z.literal('open'))
    .query(({ ctx, input }) => assertSetupIsOpen(ctx.app, input.token).then(() => 'open' as const)),
  complete: publicProcedure.input(firstOrg).mutation(({ ctx, input }) => completeSetup(ctx.app, input)),
});

export const sessionRouter = router({
  get: inPerson()
    .output(sessionView)
    .query(async ({ ctx }) => ({
      ...ctx.member,
      org: await viewOrg(ctx.app, ctx.caller.org),
      hold: await holdReason(ctx.app),
      demo: ctx.caller.org.isSample ? ctx.demo : null,
    })),
});

export const orgRouter = router({
  update: permitted('settings.manage')
    .input(orgSettings)
    .mutation(({ ctx, input }) => updateOrgSettings(ctx.app, ctx.caller, input)),
  setLogo: permitted('settings.manage')
    .input(logoUpload)
    .mutation(({ ctx, input }) => setLogo(ctx.app, ctx.caller, Buffer.from(input.base64, 'base64'))),
  removeLogo: permitted('settings.manage').mutation(({ ctx }) => setLogo(ctx.app, ctx.caller, null)),
  connectStripe: permitted('settings.manage')
    .input(stripeKeys)
    .output(z.object({ verified: z.boolean() }))
    .mutation(({ ctx, input }) => connectStripe(ctx.app, ctx.caller, input)),
  connectGoCardless: permitted('settings.manage')
    .input(goCardlessKeys)
    .output(z.object({ verified: z.boolean() }))
    .mutation(({ ctx, input }) => connectGoCardless(ctx.app, ctx.caller, input)),
});

const listing = memberProcedure.output(z.array(classification));
const saving = permitted('settings.manage').input(classificationDraft).output(classification);

export const fundsRouter = router({
  list: listing.query(({ ctx }) => listClassifications(ctx.app, ctx.caller, 'fund')),
  save: saving.mutation(({ ctx, input }) => saveClassification(ctx.app, ctx.caller, 'fund', input)),
});

export const campaignsRouter = router({
  list: listing.query(({ ctx }) => listClassifications(ctx.app, ctx.caller, 'campaign')),
  save: saving.mutation(({ ctx, input }) => saveClassification(ctx.app, ctx.caller, 'campaign', input)),
});

export const categoriesRouter = router({
  list: listing.query(({ ctx }) => listClassifications(ctx.app, ctx.caller, 'category')),
  save: saving.mutation(({ ctx, input }) => saveClassification(ctx.app, ctx.caller, 'category', input)),
});
