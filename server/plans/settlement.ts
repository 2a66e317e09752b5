import { type AuditEntry, recordAudit } from '../audit/audit-log.ts';
import { type Allocation, Allocations, type Contribution, Contributions } from '../contributions/tables.ts';
import { type NewEmail, queueEmails } from '../mail/queue-emails.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import type { Share } from './allocate-payment.ts';
import type { Ledger } from './ledger.ts';
import { storeLedgers } from './ledger-store.ts';

/** What a pure `decide` function answers: every row that must commit together. */
export interface Settlement {
  ledger?: Ledger;
  contribution?: Contribution;
  /** How the contribution is shared out, with its own sign. */
  shares?: Share[];
  audit?: AuditEntry[];
  emails?: NewEmail[];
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
  const allocations = settlements.flatMap(({ contribution, shares = [] }): Allocation[] =>
    contribution
      ? shares.map((share) => ({
          ...share,
          id: newId(),
          orgId: contribution.orgId,
          contributionId: contribution.id,
        }))
      : [],
  );
  await insertRows(
    tx.db,
    Contributions,
    settlements.flatMap((each) => each.contribution ?? []),
  );
  await storeLedgers(tx, before, ledgers.values());
  await insertRows(tx.db, Allocations, allocations);
  await recordAudit(
    tx,
    settlements.flatMap((each) => each.audit ?? []),
  );
  await queueEmails(
    tx,
    settlements.flatMap((each) => each.emails ?? []),
  );
}
