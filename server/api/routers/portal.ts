import { publicOrg } from '../../../shared/orgs/org-schemas.ts';
import { linkToken } from '../../../shared/payer/checkout-schemas.ts';
import {
  methodRef,
  newMethod,
  newMethodResult,
  ownChange,
  ownChangePreview,
  ownChangeRequest,
  portalRef,
  portalLinkRequest,
  portalView,
} from '../../../shared/payer/portal-schemas.ts';
import { changeResult } from '../../../shared/payments/plan-change-schemas.ts';
import { ownReceiptPolicy } from '../../../shared/tax/statement-schemas.ts';
import { publicOrgOf } from '../../orgs/org.ts';
import { addOwnMethod } from '../../payer/portal/add-method.ts';
import { chooseReceipts } from '../../payer/portal/choose-receipts.ts';
import { makeOwnChange, previewOwnChange } from '../../payer/portal/own-changes.ts';
import { removeOwnMethod } from '../../payer/portal/own-methods.ts';
import { findPortalOrg, requestPortalLink } from '../../payer/portal/request-link.ts';
import { viewPortal } from '../../payer/portal/view-portal.ts';
import { publicProcedure, router } from '../trpc.ts';

export const portalRouter = router({
  org: publicProcedure
    .input(portalRef)
    .output(publicOrg)
    .query(async ({ ctx, input }) => publicOrgOf(ctx.app, await findPortalOrg(ctx.app, input.orgSlug))),
  requestLink: publicProcedure
    .input(portalLinkRequest)
    .mutation(({ ctx, input }) => requestPortalLink(ctx.app, input, ctx.ip)),
  get: publicProcedure
    .input(linkToken)
    .output(portalView)
    .query(({ ctx, input }) => viewPortal(ctx.app, input.token)),
  preview: publicProcedure
    .input(ownChange)
    .output(ownChangePreview)
    .query(({ ctx, input }) => previewOwnChange(ctx.app, input)),
  change: publicProcedure
    .input(ownChangeRequest)
    .output(changeResult)
    .mutation(({ ctx, input }) => makeOwnChange(ctx.app, input, ctx.ip)),
  addMethod: publicProcedure
    .input(newMethod)
    .output(newMethodResult)
    .mutation(({ ctx, input }) => addOwnMethod(ctx.app, input)),
  setReceiptPolicy: publicProcedure
    .input(linkToken.extend(ownReceiptPolicy.shape))
    .mutation(({ ctx, input }) => chooseReceipts(ctx.app, input.token, input.receiptPolicy)),
  removeMethod: publicProcedure
    .input(methodRef)
    .mutation(({ ctx, input }) => removeOwnMethod(ctx.app, input)),
});
