import { RECEIPT_POLICY_LABELS, type ReceiptPolicy } from '../../shared/tax/receipt-policy.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { lockCurrentPeople } from './lock-current-people.ts';
import { People } from './tables.ts';

/** A null policy means that the organization's receipt policy applies. */
export function setOwnReceiptPolicy(
  app: App,
  { org, actor }: Caller,
  personId: string,
  receiptPolicy: ReceiptPolicy | null,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const [person] = await lockCurrentPeople(tx, org.id, [personId], 'no key update');
    if (person?.receiptPolicy === receiptPolicy) return;
    await tx.db.nativeUpdate(
      People,
      { orgId: org.id, id: personId },
      { receiptPolicy, updatedAt: tx.clock.now() },
    );
    const name = receiptPolicy ? RECEIPT_POLICY_LABELS[receiptPolicy] : 'As for everyone';
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'person.receipt_policy_changed',
        subjectId: personId,
        details: { name, receiptPolicy },
      },
    ]);
  });
}
