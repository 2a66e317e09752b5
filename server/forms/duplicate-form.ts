import { formDraft, type FormView } from '../../shared/forms/form-schemas.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { createForm } from './save-form.ts';
import { viewForm } from './view-forms.ts';

const SUFFIX = ' (copy)';

/** The copy is a draft with templates of its own, so that next year's price does not change this year's. */
export async function duplicateForm(app: App, caller: Caller, id: string): Promise<FormView> {
  const original = await viewForm(app, caller, id);
  const fits = original.title.length + SUFFIX.length <= LIMITS.name;
  const blocks = original.blocks.map((block) =>
    block.type === 'payment_plan'
      ? { ...block, templates: block.templates.map((template) => ({ ...template, id: undefined })) }
      : block,
  );
  const title = fits ? original.title + SUFFIX : original.title;
  return createForm(app, caller, formDraft.parse({ ...original, title, blocks }));
}
