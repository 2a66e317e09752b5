import { z } from 'zod';
import { formDraft, formRow, formUpdate, formView } from '../../../shared/forms/form-schemas.ts';
import { templateDraft, templateView } from '../../../shared/forms/template-schemas.ts';
import { submissionView } from '../../../shared/plans/submission-schemas.ts';
import { byId } from '../../../shared/platform/value-schemas.ts';
import { changeFormStatus } from '../../forms/change-form-status.ts';
import { deleteDraft } from '../../forms/delete-draft.ts';
import { duplicateForm } from '../../forms/duplicate-form.ts';
import { createForm, updateForm } from '../../forms/save-form.ts';
import { saveTemplate } from '../../forms/templates/save-template.ts';
import { listTemplates, viewTemplate } from '../../forms/templates/view-templates.ts';
import { listForms, viewForm } from '../../forms/view-forms.ts';
import { viewSubmission } from '../../plans/submissions/view-submissions.ts';
import { inTransaction } from '../../platform/app.ts';
import { memberProcedure, permitted, router } from '../trpc.ts';
import { submissionListProcedures } from './lists.ts';

const oneForm = permitted('payment_plan_templates.manage').input(byId).output(formView);

export const formsRouter = router({
  list: memberProcedure.output(z.array(formRow)).query(({ ctx }) => listForms(ctx.app, ctx.caller)),
  get: oneForm.query(({ ctx, input }) => viewForm(ctx.app, ctx.caller, input.id)),
  create: permitted('payment_plan_templates.manage')
    .input(formDraft)
    .output(formView)
    .mutation(({ ctx, input }) => createForm(ctx.app, ctx.caller, input)),
  update: permitted('payment_plan_templates.manage')
    .input(formUpdate)
    .output(formView)
    .mutation(({ ctx, input }) => updateForm(ctx.app, ctx.caller, input)),
  publish: oneForm.mutation(({ ctx, input }) => changeFormStatus(ctx.app, ctx.caller, input.id, 'published')),
  close: oneForm.mutation(({ ctx, input }) => changeFormStatus(ctx.app, ctx.caller, input.id, 'closed')),
  duplicate: oneForm.mutation(({ ctx, input }) => duplicateForm(ctx.app, ctx.caller, input.id)),
  delete: permitted('payment_plan_templates.manage')
    .input(byId)
    .mutation(({ ctx, input }) => deleteDraft(ctx.app, ctx.caller, input.id)),
});

export const templatesRouter = router({
  list: memberProcedure.output(z.array(templateView)).query(({ ctx }) => listTemplates(ctx.app, ctx.caller)),
  get: memberProcedure
    .input(byId)
    .output(templateView)
    .query(({ ctx, input }) => viewTemplate(ctx.app, ctx.caller, input.id)),
  save: permitted('payment_plan_templates.manage')
    .input(templateDraft)
    .output(templateView)
    .mutation(({ ctx, input }) =>
      inTransaction(ctx.app, async (tx) =>
        viewTemplate(tx, ctx.caller, await saveTemplate(tx, ctx.caller, input)),
      ),
    ),
});

export const submissionsRouter = router({
  ...submissionListProcedures,
  get: permitted('payment_plans.view')
    .input(byId)
    .output(submissionView)
    .query(({ ctx, input }) => viewSubmission(ctx.app, ctx.caller, input.id)),
});
