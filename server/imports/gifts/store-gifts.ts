import { type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { cents, minus } from '../../../shared/platform/money.ts';
import { remembering } from '../../../shared/platform/remembering.ts';
import { newCorrection, newContribution } from '../../plans/contributions/new-contribution.ts';
import { storeContributions } from '../../plans/contributions/store-contributions.ts';
import { type Contribution, Contributions } from '../../plans/contributions/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { excludeEarlierGifts } from '../../tax/gift-aid/exclude-gift.ts';
import { storeFunds } from '../funds.ts';
import type { Entry, Job, Stored } from '../kind.ts';
import { storePayers } from '../payers.ts';
import type { GiftRow } from './read-gift.ts';

const noonOf = remembering((day: CalendarDate, timeZone: string) => instantOf(day, 12, timeZone));

/** With no receipt number, since the old system has receipted them, and no gateway, since nothing here can refund them. */
export async function storeGifts(tx: Transaction, job: Job, entries: Entry<GiftRow>[]): Promise<Stored[]> {
  const { org, record } = job;
  const now = tx.clock.now();
  const rows = entries.map(({ row }) => row);
  const fundIdOf = await storeFunds(tx, job, rows);
  const personOf = await storePayers(tx, job, rows);
  const instantOn = (day: CalendarDate): Date =>
    new Date(Math.min(noonOf(day, org.timeZone).getTime(), now.getTime()));

  const contributions: Contribution[] = [];
  const stored: Stored[] = [];
  await visitInTurns(entries, ({ key, row }) => {
    const {
      amountCents,
      currency,
      description,
      purpose,
      methodDescription,
      offlineMethod,
      gatewayPaymentId,
    } = row;
    const payment = newContribution({
      receivedOn: row.receivedOn,
      receivedAt: instantOn(row.receivedOn),
      orgId: org.id,
      importId: record.id,
      personId: personOf(row).id,
      amountCents,
      currency,
      description,
      purpose,
      methodDescription,
      offlineMethod,
      fundId: fundIdOf(row.fund),
      receiptNumber: null,
      createdAt: now,
    });
    contributions.push(payment);
    if (row.refundedCents > 0)
      contributions.push(
        newCorrection(payment, {
          kind: 'refund',
          label: 'Refund',
          amountCents: minus(row.refundedCents),
          excessCents: cents(0),
          coveredFeeCents: cents(0),
          receivedOn: row.refundedOn,
          receivedAt: instantOn(row.refundedOn),
          createdAt: now,
        }),
      );
    stored.push({ key, subjectId: payment.id, gatewayPaymentId });
  });
  await storeHistory(tx, contributions);
  await excludeEarlierGifts(
    tx,
    org.id,
    stored.map(({ subjectId }) => subjectId),
  );
  return stored;
}

/** Past gifts are no news, so no event is published for them. */
function storeHistory(tx: Transaction, contributions: Contribution[]): Promise<void> {
  return storeContributions(
    tx,
    contributions.map((contribution) => ({ contribution })),
    { publishesEvents: false },
  );
}

/** Cancels each row on its own date, so that every period adds up as before. A gift that mirroring or a bank statement has since met is real, and stays. */
export async function undoGifts(tx: Transaction, { org }: Job, paymentIds: string[]): Promise<string[]> {
  await query(
    tx.db,
    sql`select from contributions where org_id = ${org.id} and id = any (${paymentIds}) order by id for no key update`,
  );
  const free = await query<{ id: string }>(
    tx.db,
    sql`select id from unnest(${paymentIds}::uuid[]) as gift (id) where not exists (select from review_items where contribution_id = gift.id)
          and not exists (select from bank_lines where recorded_as_id = gift.id and review_item_id is null)`,
  );
  const ids = free.map(({ id }) => id);
  const rows = await tx.db.find(
    Contributions,
    { orgId: org.id, $or: [{ id: ids }, { originalId: ids }] },
    { orderBy: { id: 'asc' } },
  );
  const createdAt = tx.clock.now();
  await storeHistory(
    tx,
    rows.map((row) =>
      newCorrection(row, {
        kind: row.amountCents > 0 ? 'reversal' : 'reinstatement',
        label: 'Import undone',
        amountCents: minus(row.amountCents),
        excessCents: row.excessCents,
        coveredFeeCents: row.coveredFeeCents,
        receivedOn: row.receivedOn,
        receivedAt: row.receivedAt,
        createdAt,
      }),
    ),
  );
  return ids;
}
