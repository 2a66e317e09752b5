import { z } from 'zod';
import {
  xeroPlanState,
  xeroReturn,
  xeroTenantChoice,
  xeroSettingsFor,
} from '../../../shared/accounting/xero-schemas.ts';
import { planRef } from '../../../shared/payments/plan-change-schemas.ts';
import {
  beginConnecting,
  chooseTenant,
  disconnectXero,
  finishConnecting,
  reloadAccounts,
} from '../../accounting/xero/connect-xero.ts';
import { retrySync } from '../../accounting/xero/request-sync.ts';
import { saveMapping } from '../../accounting/xero/save-mapping.ts';
import { viewPlanState, viewXero } from '../../accounting/xero/view-xero.ts';
import { aliasedXeroSettings, aliasedXeroView } from '../provider-aliases.ts';
import { inPerson, permitted, router, parseInput } from '../trpc.ts';

export const xeroRouter = router({
  get: permitted('settings.manage')
    .output(aliasedXeroView)
    .query(({ ctx }) => viewXero(ctx.app, ctx.caller).then((view) => aliasedXeroView.parse(view))),
  authorize: inPerson('settings.manage')
    .output(z.object({ url: z.string() }))
    .mutation(({ ctx }) => beginConnecting(ctx.app, ctx.caller)),
  connect: inPerson('settings.manage')
    .input(xeroReturn)
    .mutation(({ ctx, input }) => finishConnecting(ctx.app, ctx.caller, input)),
  chooseTenant: inPerson('settings.manage')
    .input(xeroTenantChoice)
    .mutation(({ ctx, input }) => chooseTenant(ctx.app, ctx.caller, input.tenantId)),
  reloadAccounts: permitted('settings.manage').mutation(({ ctx }) => reloadAccounts(ctx.app, ctx.caller)),
  saveMapping: permitted('settings.manage')
    .input(aliasedXeroSettings)
    .mutation(({ ctx, input }) =>
      saveMapping(ctx.app, ctx.caller, parseInput(xeroSettingsFor(ctx.app.providers), input)),
    ),
  disconnect: permitted('settings.manage')
    .output(z.object({ isRemovedAtXero: z.boolean() }))
    .mutation(({ ctx }) => disconnectXero(ctx.app, ctx.caller)),
  sync: permitted('payments.record').mutation(({ ctx }) => retrySync(ctx.app, ctx.caller)),
  planState: permitted('payment_plans.view')
    .input(planRef)
    .output(xeroPlanState)
    .query(({ ctx, input }) => viewPlanState(ctx.app, ctx.caller, input.planId)),
});
