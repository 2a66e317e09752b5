import type { FormView } from '../../shared/forms/form-schemas.ts';
import { takesPayment } from '../../shared/forms/takes-payment.ts';
import { providersFor } from '../gateways/find-provider.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import { currentAccounts } from '../orgs/gateway-accounts.ts';
import type { Caller } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { AppError } from '../platform/errors.ts';
import { lockForm } from './form.ts';
import { type Form, Forms } from './tables.ts';
import { viewForm } from './view-forms.ts';

export async function assertPublishable(app: App, org: Organization, form: Form): Promise<void> {
  if (form.blocks.some(takesPayment) && (await currentAccounts(app, org)).length === 0) {
    throw new AppError(
      'conflict',
      `This form takes payments, so connect ${providersFor(app, org)} in Settings before you publish it.`,
    );
  }
}

/** Closing stops new submissions only. Plans that began on the form carry on. */
export function changeFormStatus(
  app: App,
  caller: Caller,
  id: string,
  status: 'published' | 'closed',
): Promise<FormView> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    const form = await lockForm(tx, org, id);
    if (status === 'closed' && form.status === 'draft') {
      throw new AppError('conflict', 'This form is still a draft, so there is nothing to close.');
    }
    if (form.status !== status) {
      if (status === 'published') await assertPublishable(tx, org, form);
      await updateRows(tx.db, Forms, [{ id, orgId: org.id, status, updatedAt: tx.clock.now() }]);
      await recordAudit(tx, [{ orgId: org.id, actor, action: `form.${status}`, subjectId: id }]);
    }
    return viewForm(tx, caller, id);
  });
}
