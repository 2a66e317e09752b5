import { holdReason } from '../../orgs/installation/hold.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { wake } from '../../platform/queue.ts';
import { lockNextEmail } from './lock-next-email.ts';
import { sendLocked } from './send-queued-emails.ts';
import { Emails } from './tables.ts';

/** A staff member is waiting for the response, so the rest of a long queue is left to the workers. */
const MOST_AT_ONCE = 20;

/**
 * Sends an organization's oldest due mail during the request, so that staff learn whether the mail server accepts it.
 */
export async function sendWaitingNow(app: App, { org }: Caller): Promise<{ sent: number; waiting: number }> {
  const { smtp } = app;
  if (!smtp)
    throw new AppError(
      'unavailable',
      'No mail server is set up. Ask whoever runs Pledgeline for you to set SMTP_URL.',
    );
  const hold = await holdReason(app);
  if (hold) throw new AppError('unavailable', hold);

  let sent = 0;
  for (let tries = 0; tries < MOST_AT_ONCE; tries += 1) {
    const delivery = await inTransaction(app, async (tx) => {
      const email = await lockNextEmail(tx, sql`waiting.org_id = ${org.id}`);
      return email && sendLocked(tx, smtp, email);
    });
    if (!delivery) break;
    if (delivery.kind === 'server_away')
      throw new AppError('unavailable', `The mail server is still not taking mail. ${delivery.error}`);
    if (delivery.kind === 'sent') sent += 1;
  }
  await wake(app, 'send_mail');
  return { sent, waiting: await app.db.count(Emails, { orgId: org.id, status: 'queued' }) };
}
