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

/** What a pure `decide` function answers: every row that must commit together. */
export interface Settlement {
  ledger?: Ledger;
  contribution?: Contribution;
  /** How the contribution is shared out, with its own sign. */
  allocations?: AllocatedAmount[];
  forgiven?: ForgivenAmount[];
  audit?: AuditEntry[];
  emails?: NewEmail[];
  /** Those that neither the ledger nor the contribution shows. */
  events?: NewEvent[];
}

/** A fixed number of statements, however many settlements. Where several are for one plan, the last ledger counts. */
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

/** The receipt policy applies here and nowhere else. A receipt that tells of moved dates goes whatever it says. */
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
