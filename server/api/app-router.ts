import { attentionRouter, emailsRouter, webhooksRouter } from './routers/attention.ts';
import { checkoutRouter, payLinkRouter } from './routers/checkout.ts';
import { demoRouter } from './routers/demo.ts';
import { formsRouter, submissionsRouter, templatesRouter } from './routers/forms.ts';
import { categoriesRouter, fundsRouter, orgRouter, sessionRouter, setupRouter } from './routers/org.ts';
import { contributionsRouter, plansRouter } from './routers/plans.ts';
import { router } from './trpc.ts';

export const appRouter = router({
  attention: attentionRouter,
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
  templates: templatesRouter,
  webhooks: webhooksRouter,
});

export type AppRouter = typeof appRouter;
