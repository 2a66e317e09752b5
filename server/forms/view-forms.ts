import type { FormRow, FormView } from '../../shared/forms/form-schemas.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { formUrl, getForm, templateIdsOf } from './form.ts';
import { listTemplates } from './templates/view-templates.ts';

export async function listForms(app: App, { org }: Caller): Promise<FormRow[]> {
  const forms = await query<Omit<FormRow, 'url'> & { slug: string }>(
    app.db,
    sql`select f.id, f.slug, f.title, f.status, f.updated_at,
               (select count(*) from form_submissions s where s.form_id = f.id) as submission_count,
               (select count(*) from payment_plans p where p.form_id = f.id) as plan_count
        from forms f where f.org_id = ${org.id}
        order by f.status = 'closed', f.created_at desc, f.id desc`,
  );
  return forms.map((form) => ({ ...form, url: formUrl(app, org, form) }));
}

export async function viewForm(app: App, caller: Caller, id: string): Promise<FormView> {
  const form = await getForm(app, caller.org, id);
  const templates = await listTemplates(app, caller, templateIdsOf(form.blocks));
  const blocks = form.blocks.map((block) =>
    block.type === 'payment_plan'
      ? {
          ...block,
          templates: block.templateIds.flatMap((each) =>
            templates.filter((template) => template.id === each),
          ),
        }
      : block,
  );
  return { ...form, blocks, url: formUrl(app, caller.org, form) };
}
