import { maskEmail } from '../../notifications/mail/mask-email.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Person } from '../../people/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { newId } from '../../platform/ids.ts';

/** Tells the address that a person had, so that no one can divert their mail unseen, and ends the links sent there. */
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
      // Having no `payerName`, it does not follow the person to a later address as their other mail does.
      message: { kind: 'address_changed', personId: before.id, maskedAddress: maskEmail(newEmail) },
    },
  ]);
  // Links are not stored, so these entries are what `findLinkedPlan` goes by.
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
