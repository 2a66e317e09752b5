import type { OfflineMethod } from '../../../shared/gateways/describe-method.ts';
import { type CalendarDate, dayNumber } from '../../../shared/platform/calendar.ts';
import { namesAProvider } from '../../incoming/bank-statements/wording.ts';
import { giftAidOf } from '../../orgs/gift-aid-settings.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { lookUpInBatches } from '../../platform/database/in-batches.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { checkFunds } from '../funds.ts';
import type { Entry, Findings, Setting } from '../kind.ts';
import { noteNameless, personIdsOf } from '../payers.ts';
import { namedLines } from '../wording.ts';
import type { GiftRow } from './read-gift.ts';

type Entries = Entry<GiftRow>[];

export async function checkGifts(
  app: App,
  setting: Setting,
  entries: Entries,
  all: Entries,
): Promise<Findings> {
  const { org } = setting;
  const byId = await findById(app, org, entries);
  const { alike, suspected } = await findAlike(
    app,
    setting,
    entries.filter(({ line }) => !byId.has(line)),
    new Set([...byId.values(), ...all.map(({ key }) => key)]),
  );
  const known = new Set([...byId.keys(), ...alike]);
  const rows = entries.filter(({ line }) => !known.has(line)).map(({ row }) => row);
  const { notes, obstacles } = await checkFunds(app, org, rows);
  notes.push(...noteNameless(rows));
  if (alike.length > 0)
    notes.unshift(
      `Taken to be here already, since the same person paid the same amount within a day: ${namedLines(alike)}.`,
    );
  if (giftAidOf(org) && rows.some(({ currency }) => currency === 'GBP'))
    notes.push(
      'These gifts are excluded from Gift Aid claims, since your old system may have claimed them. You can include each again.',
    );
  if (rows.length > 0 && rows.every(({ purpose }) => purpose === 'gift'))
    notes.push(
      'All count as gifts, on annual statements too. For tuition or other fees, add a column “purpose” that says “fee”.',
    );
  const warnings =
    suspected.length > 0
      ? [
          `An earlier import has a gift from the same person, of the same amount and day, which would count twice: ${namedLines(suspected)}. Remove any that is the same gift.`,
        ]
      : [];
  return { knownLines: [...known], problems: [], obstacles, warnings, notes };
}

/** The provider's ids, by line, of payments that were charged from here, mirrored, or imported from another file. */
async function findById(
  { db, providers }: App,
  org: Organization,
  entries: Entries,
): Promise<Map<number, string>> {
  const named = entries.flatMap(({ line, row }) =>
    row.gatewayPaymentId ? [[line, row.gatewayPaymentId] as const] : [],
  );
  const found = await lookUpInBatches(named, (batch) => {
    const ids = batch.map(([, id]) => id);
    return query<{ id: string }>(
      db,
      sql`select gateway_payment_id as id from payment_attempts
          where gateway_account_id in (select id from gateway_accounts where org_id = ${org.id}) and gateway_payment_id = any (${ids})
          union select external_reference from review_items
          where org_id = ${org.id} and source = any (${providers.map(({ name }) => name)}) and external_reference = any (${ids})
          union select gateway_payment_id from imported_rows where org_id = ${org.id} and gateway_payment_id = any (${ids})`,
    );
  });
  const ids = new Set(found.map(({ id }) => id));
  return new Map(named.filter(([, id]) => ids.has(id)));
}

interface Payment {
  mark: string;
  receivedOn: CalendarDate;
  /** A subscription's bank debit is received days after the day that an export gives. */
  dueOn: CalendarDate | null;
  gatewayId: string | null;
  offlineMethod: OfflineMethod | null;
  /** Of the row that it was imported as. */
  key: string | null;
  /** It came in a file of this sort, whose rows are told apart by their keys. */
  isSameSource: boolean;
}

/** Two ids from a provider that differ are two payments, and so are a provider's and one that was handed in. */
function couldBe({ gatewayId, offlineMethod }: Payment, row: GiftRow): boolean {
  if (gatewayId)
    return !row.gatewayPaymentId && row.offlineMethod !== 'cash' && row.offlineMethod !== 'check';
  return (offlineMethod ?? 'other') === 'other' || !namesAProvider(row.methodDescription);
}

/** Each payment in the books answers for one row at most. `usedIds` are the ids and keys of those that have theirs. */
async function findAlike(
  app: App,
  { org, format }: Setting,
  entries: Entries,
  usedIds: Set<string>,
): Promise<{ alike: number[]; suspected: number[] }> {
  const personIds = await personIdsOf(
    app,
    org,
    entries.map(({ row }) => row),
  );
  const days = entries.map(({ row }) => row.receivedOn);
  const [from, to] = [
    days.reduce((one, other) => (one < other ? one : other), '9999-01-01'),
    days.reduce((one, other) => (one > other ? one : other), '0001-01-01'),
  ];
  const payments = await lookUpInBatches([...new Set(personIds.values())], (ids) =>
    query<Payment>(
      app.db,
      sql`select concat_ws(' ', c.person_id, c.amount_cents, c.currency) as mark, c.received_on, item.due_on,
                 coalesce(c.gateway_payment_id, a.gateway_payment_id, r.gateway_payment_id) as gateway_id, c.offline_method, r.key,
                 c.import_id is not null and i.format_name is not distinct from ${format?.name ?? null}::text as is_same_source
          from contributions c left join payment_attempts a on a.id = c.attempt_id
          left join review_items item on item.contribution_id = c.id
          left join imports i on i.id = c.import_id
          left join imported_rows r on r.import_id = c.import_id and r.subject_id = c.id
          where c.org_id = ${org.id} and c.person_id = any (${ids}) and c.kind = 'payment'
            and c.received_on between ${from}::date - 1 and ${to}::date + 30
            and (c.import_id is null or r.key is not null)
          union all
          select concat_ws(' ', person_id, amount_cents, currency), received_on, due_on, external_reference, null, null, false
          from review_items where org_id = ${org.id} and person_id = any (${ids}) and status = 'waiting' and gateway_account_id is not null`,
    ),
  );
  const byDay = new Map<string, Payment[]>();
  await visitInTurns(payments, (payment) => {
    if (usedIds.has(payment.gatewayId ?? '') || usedIds.has(payment.key ?? '')) return;
    for (const day of new Set([payment.receivedOn, payment.dueOn ?? payment.receivedOn])) {
      const key = `${payment.mark} ${dayNumber(day)}`;
      byDay.set(key, [...(byDay.get(key) ?? []), payment]);
    }
  });

  const used = new Set<Payment>();
  const lines = new Set<number>();
  const pairOff = async (offset: number, isSameSource: boolean): Promise<number[]> => {
    const paired: number[] = [];
    if (byDay.size === 0) return paired;
    await visitInTurns(entries, ({ line, row }) => {
      const key = `${personIds.get(row.email)} ${row.amountCents} ${row.currency} ${dayNumber(row.receivedOn) + offset}`;
      const match =
        !lines.has(line) &&
        byDay
          .get(key)
          ?.find((each) => !used.has(each) && each.isSameSource === isSameSource && couldBe(each, row));
      if (!match) return;
      used.add(match);
      lines.add(line);
      paired.push(line);
    });
    return paired;
  };
  // The same day first, so that a neighbour does not take a row's own payment.
  for (const offset of [0, 1, -1]) await pairOff(offset, false);
  const alike = [...lines].sort((one, other) => one - other);
  return { alike, suspected: await pairOff(0, true) };
}
