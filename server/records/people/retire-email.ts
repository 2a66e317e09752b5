import { maskEmail } from '../../notifications/mail/mask-email.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Person } from '../../people/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { newId } from '../../platform/ids.ts';

/**
 * Sends a notice to a person's old e-mail address, so that no one can divert their mail unnoticed, and ends the pay
 * links that were sent there.
 */
export async function retireEmail(
  tx: Transaction,
  { org, actor }: Caller,
  { before, newEmail, planIds }: { before: Person; newEmail: string; planIds: string[] },
): Promise<void> {
  await queueEmails(tx, [
    {
      orgId: org.id,
      to: before.email,
      dedupeKey: `address_changed:${newId()}`,
      // The message has no `payerName`, so `redirectWaitingMail` does not move it to a later e-mail address with the
      // person's other mail.
      message: { kind: 'address_changed', personId: before.id, maskedAddress: maskEmail(newEmail) },
    },
  ]);
  // Links are not stored, so `findLinkedPlan` reads these audit entries to tell that a link has ended.
  await recordAudit(
    tx,
    planIds.map((planId) => ({
      orgId: org.id,
      actor,
      action: 'plan.links_ended',
      subjectId: planId,
      planId,
    })),
  );
}
