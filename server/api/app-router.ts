import { attentionRouter, emailsRouter, webhooksRouter } from './routers/attention.ts';
import { checkoutRouter, payLinkRouter } from './routers/checkout.ts';
import { demoRouter } from './routers/demo.ts';
import { formsRouter, submissionsRouter, templatesRouter } from './routers/forms.ts';
import {
  campaignsRouter,
  categoriesRouter,
  fundsRouter,
  orgRouter,
  sessionRouter,
  setupRouter,
} from './routers/org.ts';
import { contributionsRouter, plansRouter } from './routers/plans.ts';
import { invitationRouter, teamRouter } from './routers/team.ts';
import { router } from './trpc.ts';

export const appRouter = router({
  attention: attentionRouter,
  campaigns: campaignsRouter,
  categories: categoriesRouter,
  checkout: checkoutRouter,
  contributions: contributionsRouter,
  demo: demoRouter,
  emails: emailsRouter,
  forms: formsRouter,
  funds: fundsRouter,
  org: orgRouter,
  payLink: payLinkRouter,
  plans: plansRouter,
  session: sessionRouter,
  setup: setupRouter,
  submissions: submissionsRouter,
  team: teamRouter,
  invitation: invitationRouter,
  templates: templatesRouter,
  webhooks: webhooksRouter,
});

export type AppRouter = typeof appRouter;
