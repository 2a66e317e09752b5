import { blockProblems } from '../../shared/forms/block-problems.ts';
import type {
  Block,
  DraftBlock,
  FormDraft,
  FormUpdate,
  FormView,
  GivingBlock,
} from '../../shared/forms/form-schemas.ts';
import { givingProblems } from '../../shared/forms/giving.ts';
import { slugOf } from '../../shared/orgs/slug.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import { filingProblems } from '../orgs/classifications.ts';
import type { Caller } from '../orgs/org.ts';
import { Funds } from '../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { insertRows, updateRows } from '../platform/database/write-rows.ts';
import { AppError, type FieldErrors, refuseProblems } from '../platform/errors.ts';
import { newId } from '../platform/ids.ts';
import { assertPublishable } from './change-form-status.ts';
import { lockForm } from './form.ts';
import { type Form, Forms } from './tables.ts';
import { saveTemplate } from './templates/save-template.ts';
import { Templates } from './templates/tables.ts';
import { viewForm } from './view-forms.ts';

export function createForm(app: App, caller: Caller, draft: FormDraft): Promise<FormView> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const id = newId();
    const now = tx.clock.now();
    const slug = await freeSlug(tx, org.id, id, draft.title);
    const blocks = await saveBlocks(tx, caller, id, draft.blocks);
    await insertRows(tx.db, Forms, [
      {
        ...draft,
        id,
        orgId: org.id,
        slug,
        blocks,
        status: 'draft',
        version: 1,
        createdAt: now,
        updatedAt: now,
      },
    ]);
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'form.created', subjectId: id }]);
    return viewForm(tx, caller, id);
  });
}

/**
 * Changes to a published form take effect at once. A form's URL follows its title only while the form is a draft, so
 * links never break.
 */
export function updateForm(app: App, caller: Caller, update: FormUpdate): Promise<FormView> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const stored = await lockForm(tx, org, update.id);
    if (stored.version !== update.version) {
      throw new AppError(
        'conflict',
        'Someone else has changed this form since you opened it. Reload to see their changes.',
      );
    }
    const form: Form = {
      ...stored,
      ...update,
      slug: stored.status === 'draft' ? await freeSlug(tx, org.id, stored.id, update.title) : stored.slug,
      blocks: await saveBlocks(tx, caller, stored.id, update.blocks),
      version: stored.version + 1,
      updatedAt: tx.clock.now(),
    };
    if (form.status === 'published') await assertPublishable(tx, org, form);
    await updateRows(tx.db, Forms, [form]);
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'form.changed', subjectId: form.id }]);
    return viewForm(tx, caller, form.id);
  });
}

async function saveBlocks(
  tx: Transaction,
  caller: Caller,
  formId: string,
  drafts: DraftBlock[],
): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const [blockIndex, block] of drafts.entries()) {
    if (block.type === 'giving')
      refuseProblems(await givingBlockProblems(tx, caller, block), `blocks.${blockIndex}.`);
    if (block.type !== 'payment_plan') {
      blocks.push(block);
      continue;
    }
    refuseProblems(blockProblems(block), `blocks.${blockIndex}.`);
    const templateIds: string[] = [];
    for (const [index, template] of block.templates.entries()) {
      const path = `blocks.${blockIndex}.templates.${index}.`;
      templateIds.push(await saveTemplate(tx, caller, template, { formId, blockId: block.id, path }));
    }
    const saved = await tx.db.find(Templates, { orgId: caller.org.id, id: { $in: templateIds } });
    if (new Set(saved.map(({ currency }) => currency)).size > 1)
      refuseProblems({ templates: 'These templates are not all in one currency.' }, `blocks.${blockIndex}.`);
    const { id, type, name, pricing } = block;
    blocks.push({ id, type, name, pricing, templateIds });
  }
  return blocks;
}

async function givingBlockProblems(
  tx: Transaction,
  caller: Caller,
  block: GivingBlock,
): Promise<FieldErrors> {
  const { fundIds } = block;
  const fundCount = await tx.db.count(Funds, { orgId: caller.org.id, id: { $in: fundIds } });
  return {
    ...givingProblems(block, caller.org),
    ...(await filingProblems(tx, caller, block)),
    ...(fundCount < fundIds.length && { fundIds: 'Choose each fund once, from those that exist.' }),
  };
}

async function freeSlug(tx: Transaction, orgId: string, formId: string, title: string): Promise<string> {
  await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`form slugs ${orgId}`}))`);
  const others = await tx.db.find(Forms, { orgId, id: { $ne: formId } }, { fields: ['slug'] });
  const taken = new Set(others.map(({ slug }) => slug));
  const wanted = slugOf(title) || 'form';
  let slug = wanted;
  for (let number = 2; taken.has(slug); number += 1) slug = `${wanted}-${number}`;
  return slug;
}
