import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { lockForm } from './form.ts';
import { Forms } from './tables.ts';

export function deleteDraft(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const { status, title } = await lockForm(tx, org, id);
    if (status !== 'draft')
      throw new AppError('conflict', 'A form that has been published can be closed, not deleted.');
    await tx.db.nativeDelete(Forms, { orgId: org.id, id });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'form.deleted', subjectId: id, details: { title } },
    ]);
  });
}
