import type { NewEvent } from '../notifications/events/publish-events.ts';
import { type NewEmail, queueEmails } from '../notifications/mail/queue-emails.ts';
import { type AuditEntry, recordAudit } from '../orgs/audit/audit-log.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import type { AllocatedAmount } from './allocate-payment.ts';
import { withheldReceipts } from './contributions/receipt-policy.ts';
import { storeContributions } from './contributions/store-contributions.ts';
import { type Allocation, Allocations, type Contribution } from './contributions/tables.ts';
import type { ForgivenAmount } from './forgive-balance.ts';
import type { Ledger } from './ledger.ts';
import { storeLedgers } from './ledger-store.ts';
import { type Adjustment, Adjustments } from './tables.ts';

/** The result of a pure `decide` function: all the rows that must be committed together. */
export interface Settlement {
  ledger?: Ledger;
  contribution?: Contribution;
  /** How the contribution is split among installments. The amounts are negative if the contribution is. */
  allocations?: AllocatedAmount[];
  forgiven?: ForgivenAmount[];
  audit?: AuditEntry[];
  emails?: NewEmail[];
  /** Extra events. Events for the ledger's changes and for the contribution are published without being listed here. */
  events?: NewEvent[];
}

/**
 * Stores any number of settlements in a fixed number of statements. If several are for one plan, the last one's ledger
 * is stored.
 */
export async function storeSettlements(
  tx: Transaction,
  before: Iterable<Ledger>,
  settlements: Settlement[],
): Promise<void> {
  const ledgers = new Map(
    settlements.flatMap(({ ledger }) => (ledger ? [[ledger.plan.id, ledger] as const] : [])),
  );
  const allocationRows = settlements.flatMap(({ contribution, allocations = [] }): Allocation[] =>
    contribution
      ? allocations.map((allocation) => ({
          ...allocation,
          id: newId(),
          orgId: contribution.orgId,
          contributionId: contribution.id,
        }))
      : [],
  );
  await storeContributions(tx, settlements, { publishesEvents: true });
  await storeLedgers(tx, before, ledgers.values());
  await insertRows(tx.db, Allocations, allocationRows);
  await insertRows(
    tx.db,
    Adjustments,
    settlements.flatMap((each) => adjustmentsOf(each, tx.clock.now())),
  );
  await recordAudit(
    tx,
    settlements.flatMap((each) => each.audit ?? []),
  );
  await queueEmails(tx, await emailsToSend(tx, settlements));
}

/**
 * Leaves out the receipts that the receipt policy withholds. The policy is applied nowhere else. A receipt that tells
 * the payer of moved due dates is sent whatever the policy.
 */
async function emailsToSend(tx: Transaction, settlements: Settlement[]): Promise<NewEmail[]> {
  const withheld = await withheldReceipts(
    tx,
    settlements.flatMap((each) => each.contribution ?? []),
  );
  return settlements.flatMap(({ contribution, emails = [] }) =>
    contribution && withheld.has(contribution.id)
      ? emails.filter(({ message }) => message.kind !== 'receipt' || message.rescheduled)
      : emails,
  );
}

function adjustmentsOf({ ledger, forgiven = [] }: Settlement, createdAt: Date): Adjustment[] {
  if (!ledger) return [];
  const { orgId, id: paymentPlanId } = ledger.plan;
  return forgiven.map(({ kind, amountCents }) => ({
    id: newId(),
    orgId,
    paymentPlanId,
    kind,
    amountCents,
    createdAt,
  }));
}
