import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { Emails } from './tables.ts';

export function resendEmail(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const queued = { status: 'queued', tryCount: 0, notBefore: tx.clock.now() } as const;
    if ((await tx.db.nativeUpdate(Emails, { orgId: org.id, id, status: 'failed' }, queued)) === 0) {
      throw new AppError('not_found', 'That e-mail is not among the undelivered ones.');
    }
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'email.resent', subjectId: id }]);
    await wake(tx, 'send_mail');
  });
}
