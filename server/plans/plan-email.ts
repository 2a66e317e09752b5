import type { PlanMessage } from '../notifications/mail/messages.ts';
import type { NewEmail } from '../notifications/mail/queue-emails.ts';
import type { Plan } from './tables.ts';

/**
 * An e-mail to a plan's payer. `event` identifies what it is about: e-mails with the same kind and `event` are sent
 * only once.
 */
export function planEmail(plan: Plan, event: string, message: PlanMessage): NewEmail {
  return {
    orgId: plan.orgId,
    to: plan.donorEmail,
    planId: plan.id,
    dedupeKey: `${message.kind}:${event}`,
    message: {
      ...message,
      planId: plan.id,
      planName: plan.name,
      planKind: plan.kind,
      payerName: plan.donorName,
      currency: plan.currency,
    },
  };
}
