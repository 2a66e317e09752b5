import { z } from 'zod';
import { linkToken } from '../../../shared/payer/checkout-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import {
  claimPeriod,
  claimPreview,
  claimRequest,
  claimRow,
  declarationCancellation,
  donorCorrection,
  giftAidSettings,
  giftExclusion,
  ownAddress,
  ownDeclaration,
  ownDeclarationRef,
  scheduleFile,
  scheduleRef,
  staffDeclaration,
} from '../../../shared/tax/gift-aid-schemas.ts';
import { saveGiftAidSettings } from '../../orgs/gift-aid-settings.ts';
import { closeClaim, downloadSchedule, listClaims } from '../../tax/gift-aid/claims.ts';
import { createClaim } from '../../tax/gift-aid/create-claim.ts';
import { excludeGift } from '../../tax/gift-aid/exclude-gift.ts';
import {
  cancelOwnDeclarations,
  correctOwnAddress,
  declareOwn,
  verifyOwnDeclaration,
} from '../../tax/gift-aid/own-declarations.ts';
import { previewClaim } from '../../tax/gift-aid/preview-claim.ts';
import {
  cancelAsStaff,
  correctAsStaff,
  enterDeclaration,
  verifyAsStaff,
} from '../../tax/gift-aid/staff-declarations.ts';
import { permitted, publicProcedure, router } from '../trpc.ts';

const editing = permitted('people.edit');
const claiming = permitted('payments.record');

export const giftAidRouter = router({
  saveSettings: permitted('settings.manage')
    .input(giftAidSettings)
    .mutation(({ ctx, input }) => saveGiftAidSettings(ctx.app, ctx.caller, input)),
  declare: editing
    .input(staffDeclaration)
    .output(byId)
    .mutation(({ ctx, input }) => enterDeclaration(ctx.app, ctx.caller, input)),
  correct: editing
    .input(donorCorrection)
    .mutation(({ ctx, input }) => correctAsStaff(ctx.app, ctx.caller, input)),
  verify: editing.input(byId).mutation(({ ctx, input }) => verifyAsStaff(ctx.app, ctx.caller, input.id)),
  cancel: editing
    .input(declarationCancellation)
    .mutation(({ ctx, input }) => cancelAsStaff(ctx.app, ctx.caller, input)),
  exclude: claiming
    .input(giftExclusion)
    .mutation(({ ctx, input }) => excludeGift(ctx.app, ctx.caller, input)),
  claims: permitted('reports.view')
    .output(z.array(claimRow))
    .query(({ ctx }) => listClaims(ctx.app, ctx.caller)),
  previewClaim: permitted('reports.view', 'people.view')
    .input(claimPeriod)
    .output(claimPreview)
    .query(({ ctx, input }) => previewClaim(ctx.app, ctx.caller, input.endDate)),
  createClaim: claiming
    .input(claimRequest)
    .output(byId)
    .mutation(({ ctx, input }) => createClaim(ctx.app, ctx.caller, input)),
  markFiled: claiming
    .input(byId)
    .mutation(({ ctx, input }) => closeClaim(ctx.app, ctx.caller, input.id, 'filed')),
  withdrawClaim: claiming
    .input(byId)
    .mutation(({ ctx, input }) => closeClaim(ctx.app, ctx.caller, input.id, 'withdrawn')),
  downloadSchedule: permitted('data.export', 'people.view')
    .input(scheduleRef)
    .output(scheduleFile)
    .mutation(({ ctx, input }) => downloadSchedule(ctx.app, ctx.caller, input)),
});

/** For the holder of a portal link. */
export const ownGiftAidRouter = router({
  declare: publicProcedure.input(ownDeclaration).mutation(({ ctx, input }) => declareOwn(ctx.app, input)),
  correctAddress: publicProcedure
    .input(ownAddress)
    .mutation(({ ctx, input }) => correctOwnAddress(ctx.app, input)),
  verify: publicProcedure
    .input(ownDeclarationRef)
    .mutation(({ ctx, input }) => verifyOwnDeclaration(ctx.app, input)),
  cancel: publicProcedure
    .input(linkToken)
    .mutation(({ ctx, input }) => cancelOwnDeclarations(ctx.app, input.token)),
});
