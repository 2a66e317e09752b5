import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { findLinkedPlan } from './linked-plan.ts';

const NEW_LINKS: RateLimit = { name: 'new-link', most: 3, windowMs: HOUR_MS };

/**
 * Asking for a new link is the only thing that an expired link allows. The new link goes to the plan's e-mail address,
 * never to whoever asks.
 */
export async function sendNewLink(app: App, token: string): Promise<void> {
  const { org, plan } = await findLinkedPlan(app, token);
  if (!(await isWithinLimit(app, NEW_LINKS, plan.id))) {
    throw new AppError(
      'rate_limited',
      'A new link is already on its way. Look in your spam folder, or try again in an hour.',
    );
  }
  await inTransaction(app, async (tx) => {
    await queueEmails(tx, [planEmail(plan, newId(), { kind: 'new_link' })]);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor: { type: 'payer' },
        action: 'plan.update_link_sent',
        subjectId: plan.id,
        planId: plan.id,
      },
    ]);
  });
}
