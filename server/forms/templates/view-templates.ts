import type { TemplateView } from '../../../shared/forms/template-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { Templates } from './tables.ts';

/** The active templates, or those with the given ids, each with the forms that offer it. */
export async function listTemplates({ db }: App, { org }: Caller, ids?: string[]): Promise<TemplateView[]> {
  const templates = await db.find(
    Templates,
    { orgId: org.id, ...(ids ? { id: { $in: ids } } : { isActive: true }) },
    { orderBy: { name: 'asc', id: 'asc' } },
  );
  const uses = await query<{ templateId: string; id: string; title: string }>(
    db,
    sql`select template_id, f.id, f.title
        from forms f, jsonb_array_elements(f.blocks) block, jsonb_array_elements_text(block -> 'templateIds') template_id
        where f.org_id = ${org.id} order by f.title`,
  );
  return templates.map((template) => ({
    ...template,
    forms: uses.filter((use) => use.templateId === template.id),
  }));
}

export async function viewTemplate(app: App, caller: Caller, id: string): Promise<TemplateView> {
  const [template] = await listTemplates(app, caller, [id]);
  if (!template) throw new AppError('not_found', 'That template does not exist.');
  return template;
}
