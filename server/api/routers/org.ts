import { z } from 'zod';
import { providerKeys } from '../../../shared/gateways/provider-schemas.ts';
import {
  classification,
  classificationDraft,
  firstOrg,
  logoUpload,
  orgSettings,
  setupToken,
} from '../../../shared/orgs/org-schemas.ts';
import { assertSetupIsOpen, completeSetup } from '../../access/staff/first-setup.ts';
import { goCardlessKeys } from '../../gateways/gocardless/gocardless-keys.ts';
import { stripeKeys } from '../../gateways/stripe/stripe-keys.ts';
import { listClassifications, saveClassification } from '../../orgs/classifications.ts';
import { connectProvider } from '../../orgs/connect-provider.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { setLogo } from '../../orgs/logo.ts';
import { updateOrgSettings } from '../../orgs/update-org-settings.ts';
import { viewOrg } from '../../orgs/view-org.ts';
import { aliasedSessionView, withAliases } from '../provider-aliases.ts';
import { registeredProvider } from '../registered-provider.ts';
import { inPerson, memberProcedure, permitted, publicProcedure, router, parseInput } from '../trpc.ts';

export const setupRouter = router({
  check: publicProcedure
    .input(setupToken)
    .output(z.literal('open'))
    .query(({ ctx, input }) => assertSetupIsOpen(ctx.app, input.token).then(() => 'open' as const)),
  complete: publicProcedure.input(firstOrg).mutation(({ ctx, input }) => completeSetup(ctx.app, input)),
});

export const sessionRouter = router({
  get: inPerson()
    .output(aliasedSessionView)
    .query(async ({ ctx }) => ({
      ...ctx.member,
      org: withAliases(await viewOrg(ctx.app, ctx.caller.org)),
      hold: await holdReason(ctx.app),
      demo: ctx.caller.org.isSample ? ctx.demo : null,
    })),
});

const connected = z.object({ verified: z.boolean() });

export const orgRouter = router({
  update: permitted('settings.manage')
    .input(orgSettings)
    .mutation(({ ctx, input }) => updateOrgSettings(ctx.app, ctx.caller, input)),
  setLogo: permitted('settings.manage')
    .input(logoUpload)
    .mutation(({ ctx, input }) => setLogo(ctx.app, ctx.caller, Buffer.from(input.base64, 'base64'))),
  removeLogo: permitted('settings.manage').mutation(({ ctx }) => setLogo(ctx.app, ctx.caller, null)),
  connectProvider: permitted('settings.manage')
    .input(providerKeys)
    .output(connected)
    .mutation(({ ctx, input }) => {
      const { name, credentials } = registeredProvider(ctx.app, input);
      return connectProvider(ctx.app, ctx.caller, name, parseInput(credentials.schema, input.keys));
    }),
  // These two are the released names for `connectProvider`.
  connectStripe: permitted('settings.manage')
    .input(stripeKeys)
    .output(connected)
    .mutation(({ ctx, input }) => connectProvider(ctx.app, ctx.caller, 'stripe', input)),
  connectGoCardless: permitted('settings.manage')
    .input(goCardlessKeys)
    .output(connected)
    .mutation(({ ctx, input }) => connectProvider(ctx.app, ctx.caller, 'gocardless', input)),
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
