import { isDeepStrictEqual } from 'node:util';
import { LockMode } from '@mikro-orm/postgresql';
import { templateProblems } from '../../../shared/forms/template-problems.ts';
import {
  type TemplateDraft,
  type TemplateSettings,
  templateSettings,
} from '../../../shared/forms/template-schemas.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { filingProblems } from '../../orgs/classifications.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { type Template, Templates } from './tables.ts';

/** The block in which a template is being edited, and the input path under which its errors belong. */
interface Placement {
  formId: string;
  blockId: string;
  path: string;
}

/**
 * Returns the template's id. Each plan has a copy of its template's terms, so a change does not affect anyone who has
 * enrolled.
 */
export async function saveTemplate(
  tx: Transaction,
  caller: Caller,
  draft: TemplateDraft,
  placement?: Placement,
): Promise<string> {
  const { org, actor } = caller;
  const settings = templateSettings.parse(draft);
  const stored = draft.id ? await lockTemplate(tx, org.id, draft.id) : null;
  if (stored && isDeepStrictEqual(templateSettings.parse(stored), settings)) return stored.id;
  if (stored && draft.version !== undefined && draft.version !== stored.version) {
    throw new AppError(
      'conflict',
      `Someone else has changed the template “${stored.name}”. Reload to see their changes.`,
    );
  }

  const currency = stored?.currency ?? org.currency;
  await assertCollectable(tx, caller, settings, currency, placement?.path ?? '');

  if (stored && settings.totalAmountCents === null) await assertPricedElsewhere(tx, stored, placement);

  const now = tx.clock.now();
  const base = stored ?? {
    id: newId(),
    orgId: org.id,
    formId: placement?.formId ?? null,
    formFieldId: placement?.blockId ?? null,
    currency,

    version: 0,
    createdAt: now,
  };
  const template: Template = { ...base, ...settings, version: base.version + 1, updatedAt: now };
  await (stored ? updateRows(tx.db, Templates, [template]) : insertRows(tx.db, Templates, [template]));
  const action = stored ? 'template.changed' : 'template.created';
  await recordAudit(tx, [{ orgId: org.id, actor, action, subjectId: template.id, details: settings }]);
  return template.id;
}

async function lockTemplate(tx: Transaction, orgId: string, id: string): Promise<Template> {
  const template = await tx.db.findOne(Templates, { orgId, id }, { lockMode: LockMode.PESSIMISTIC_WRITE });
  if (!template) throw new AppError('not_found', 'That template does not exist.');
  return template;
}

async function assertCollectable(
  tx: Transaction,
  caller: Caller,
  settings: TemplateSettings,
  currency: Currency,
  path: string,
): Promise<void> {
  const { org } = caller;
  const { groupIds } = settings;
  // Lock the groups so that none is deleted before this template is committed, after which `deleteGroup` sees it and
  // refuses.
  const groups = await query(
    tx.db,
    sql`select from person_groups where org_id = ${org.id} and id = any (${groupIds}) for key share`,
  );
  refuseProblems(
    {
      ...templateProblems(settings, { currency, locale: org.locale, today: todayAt(tx, org) }),
      ...(groups.length < new Set(groupIds).size && { groupIds: 'One of these groups no longer exists.' }),
      ...(await filingProblems(tx, caller, settings)),
    },
    path,
  );
}

/** Refuses to remove a template's total while another form takes its price from that template. */
async function assertPricedElsewhere(
  tx: Transaction,
  { orgId, id }: Template,
  placement?: Placement,
): Promise<void> {
  const block = { pricing: { kind: 'fixed' }, templateIds: [id] };
  const [form] = await query<{ title: string }>(
    tx.db,
    sql`select title from forms
        where org_id = ${orgId} and id is distinct from ${placement?.formId ?? null} and blocks @> ${JSON.stringify([block])}::jsonb`,
  );
  refuseProblems(
    {
      totalAmountCents:
        form && `The form “${form.title}” takes its price from this template, so it needs a total.`,
    },
    placement?.path,
  );
}
