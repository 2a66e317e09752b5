import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { formatMoney } from '../../../shared/platform/money.ts';
import type { Send } from '../../gateways/xero/xero-batches.ts';
import { findDocuments, type HeldDocument } from '../../gateways/xero/xero-books.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import type { AccountHistory } from '../books/account-history.ts';
import { entriesOf } from '../books/entries.ts';
import { readAccountHistories } from '../books/read-account-histories.ts';
import { type MappedAccounts, describeMissingAccount } from './accounts.ts';
import { closeDifferences, type SubjectSync } from './close-differences.ts';
import { type ContactPerson, syncContacts } from './contacts.ts';
import { type XeroDifference, differenceOf, isInSync } from './difference.ts';
import { documentsOf } from './documents.ts';

/** The Xero organization to sync to, and the settings that staff chose for it. */
export interface SyncTarget extends MappedAccounts {
  org: Organization;
  startsOn: CalendarDate;
  send: Send;
}

export interface QueuedSubject {
  subjectId: string;
  reference: string;
}

export interface SubjectResult {
  subjectId: string;
  error: string | null;
  isGone: boolean;
  invoiceId: string | null;
  lastContributionId: string | null;
}

/**
 * Reads what Xero has for these subjects, writes the difference, and reads again to confirm it. What is sent depends on
 * that first read and never on our own record of earlier calls, so a lost reply or a restored database makes no
 * duplicate, even after the idempotency key has expired.
 */
export async function syncBatch(
  app: App,
  target: SyncTarget,
  batch: QueuedSubject[],
): Promise<SubjectResult[]> {
  const { org, send, startsOn } = target;
  const ids = batch.map(({ subjectId }) => subjectId);
  const histories = await inSnapshot(app, ({ db }) => readAccountHistories(db, org, ids));
  const references = batch.map(({ reference }) => reference);
  let inXero = await findDocuments(send, references);
  const inXeroFor = (reference: string): HeldDocument[] =>
    inXero.filter((each) => each.reference === reference);

  const syncs = batch.map(({ subjectId, reference }) => {
    const history = histories.find(({ id }) => id === subjectId) ?? null;
    const wanted = history ? documentsOf(entriesOf(history, startsOn)) : [];
    const difference = differenceOf(reference, wanted, inXeroFor(reference));
    const error =
      describePossibleDuplicate(reference, difference) ??
      describeMissingAccount(
        app,
        target,
        difference.toCreate.map(({ document }) => document),
        difference.paymentsToAdd.map(({ payment }) => payment.source),
      );
    // A credit note can only be applied to an invoice of the same contact, so a subject keeps its first contact, even
    // after its person is merged.
    const contactId = [...difference.kept.values()][0]?.contactId ?? '';
    return { subjectId, reference, history, wanted, difference, contactId, error };
  });
  await assignContacts(app, target, syncs);

  if (syncs.some(({ error, difference }) => !error && !isInSync(difference))) {
    await closeDifferences(send, target, syncs);
    inXero = await findDocuments(send, references);
  }
  return syncs.map((sync) => {
    const { subjectId, reference, history, wanted } = sync;
    const difference = differenceOf(reference, wanted, inXeroFor(reference));
    const contributionIds =
      history?.events.flatMap((event) => (event.type === 'money' ? [event.id] : [])) ?? [];
    return {
      subjectId,
      error: sync.error ?? describeMismatch(org, { ...sync, difference }),
      isGone: history === null,
      invoiceId: difference.kept.get(reference)?.id ?? null,
      lastContributionId: contributionIds.sort().at(-1) ?? null,
    };
  });
}

async function assignContacts({ db }: App, { org, send }: SyncTarget, syncs: SubjectSync[]): Promise<void> {
  const sending = syncs.filter(
    (sync): sync is SubjectSync & { history: AccountHistory } => sync.history !== null,
  );
  const people = await query<ContactPerson>(
    db,
    sql`select p.id, p.name, array(select id::text from people where org_id = p.org_id and merged_into_id = p.id) as merged_ids
        from people p where p.org_id = ${org.id} and p.id = any (${sending.map(({ history }) => history.personId)}) order by p.id`,
  );
  const needingContact = sending.filter(
    ({ contactId, wanted, error }) => !contactId && wanted.length > 0 && !error,
  );
  const contacts = await syncContacts(
    send,
    people,
    new Set(needingContact.map(({ history }) => history.personId)),
  );
  for (const sync of sending) {
    const outcome = contacts.get(sync.history.personId);
    if (outcome?.error !== undefined) sync.error ??= outcome.error;
    else if (outcome) sync.contactId ||= outcome.id;
  }
}

/**
 * Returns an error if we have a payment to add and a bookkeeper has entered one, since the two may be the same money.
 */
function describePossibleDuplicate(
  reference: string,
  { kept, paymentsToAdd }: XeroDifference,
): string | null {
  const hasBookkeepersPayment = [...kept.values()].some(({ payments }) =>
    payments.some((each) => !each.reference.startsWith(reference)),
  );
  return hasBookkeepersPayment && paymentsToAdd.length > 0
    ? 'Xero has a payment on this invoice that Pledgeline did not send. Remove it there, and record it here if it is missing.'
    : null;
}

/** Returns an error if Xero still differs from our records after the sync, or else null. */
function describeMismatch(org: Organization, { history, wanted, difference }: SubjectSync): string | null {
  if (!isInSync(difference)) return 'Xero took the changes, but does not show them.';
  const invoices = wanted.filter(({ isPlanInvoice }) => isPlanInvoice);
  const dueCents = invoices.reduce(
    (sum, { number }) => sum + (difference.kept.get(number)?.dueCents ?? 0),
    0,
  );
  if (!history?.plan || dueCents === history.plan.balanceCents) return null;
  const [dueInXero, balance] = [dueCents, history.plan.balanceCents].map((amount) =>
    formatMoney(amount, history.currency, org.locale),
  );
  return `Xero shows ${dueInXero} due, but the plan’s balance is ${balance}. Remove the payment or credit that was entered in Xero, and record it here.`;
}
