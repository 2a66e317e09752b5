import {
  importPreview,
  importRow,
  importStart,
  importView,
  previewRequest,
} from '../../../shared/imports/import-schemas.ts';
import { byId, pageOf, paging } from '../../../shared/platform/value-schemas.ts';
import { activateImport } from '../../imports/activate-import.ts';
import { discardDraft, previewImport, startImport } from '../../imports/drafts.ts';
import { undoImport } from '../../imports/undo-import.ts';
import { listImports, viewImport } from '../../imports/view-imports.ts';
import { permitted, router } from '../trpc.ts';

/** Each kind of import has permissions of its own as well, which are checked once its kind is known. */
const viewing = permitted('payment_plans.view');

export const importsRouter = router({
  list: viewing
    .input(paging.prefault({}))
    .output(pageOf(importRow))
    .query(({ ctx, input }) => listImports(ctx.app, ctx.caller, input)),
  get: viewing
    .input(byId)
    .output(importView)
    .query(({ ctx, input }) => viewImport(ctx.app, ctx.caller, input.id)),
  preview: viewing
    .input(previewRequest)
    .output(importPreview)
    .query(({ ctx, input }) => previewImport(ctx.app, ctx.caller, input)),
  start: viewing.input(importStart).mutation(({ ctx, input }) => startImport(ctx.app, ctx.caller, input)),
  discard: viewing.input(byId).mutation(({ ctx, input }) => discardDraft(ctx.app, ctx.caller, input.id)),
  activate: viewing.input(byId).mutation(({ ctx, input }) => activateImport(ctx.app, ctx.caller, input.id)),
  undo: viewing.input(byId).mutation(({ ctx, input }) => undoImport(ctx.app, ctx.caller, input.id)),
});
