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
import { type Accounts, missingAccount } from './accounts.ts';
import { closeDifferences, type Task } from './close-differences.ts';
import { type Payer, syncContacts } from './contacts.ts';
import { type Difference, differenceOf, isClosed } from './difference.ts';
import { documentsOf } from './documents.ts';

export interface Target extends Accounts {
  org: Organization;
  startsOn: CalendarDate;
  send: Send;
}

export interface Queued {
  subjectId: string;
  reference: string;
}

export interface Result {
  subjectId: string;
  error: string | null;
  isGone: boolean;
  invoiceId: string | null;
  lastContributionId: string | null;
}

/**
 * Reads what Xero holds, writes what is missing, and reads again to be sure. Nothing is ever sent on the strength of
 * our own notes, so a lost reply or a restored database makes no duplicate, however long ago the key expired.
 */
export async function syncBatch(app: App, target: Target, batch: Queued[]): Promise<Result[]> {
  const { org, send, startsOn } = target;
  const ids = batch.map(({ subjectId }) => subjectId);
  const histories = await inSnapshot(app, ({ db }) => readAccountHistories(db, org, ids));
  const references = batch.map(({ reference }) => reference);
  let held = await findDocuments(send, references);
  const heldFor = (reference: string): HeldDocument[] => held.filter((each) => each.reference === reference);

  const tasks = batch.map(({ subjectId, reference }) => {
    const history = histories.find(({ id }) => id === subjectId) ?? null;
    const wanted = history ? documentsOf(entriesOf(history, startsOn)) : [];
    const difference = differenceOf(reference, wanted, heldFor(reference));
    const error =
      doubt(reference, difference) ??
      missingAccount(
        app,
        target,
        difference.toCreate.map(({ document }) => document),
        difference.paymentsToAdd.map(({ payment }) => payment.source),
      );
    // A credit note can only be applied within one contact, so a subject stays with its first, also after a merge.
    const contactId = [...difference.kept.values()][0]?.contactId ?? '';
    return { subjectId, reference, history, wanted, difference, contactId, error };
  });
  await findContactsFor(app, target, tasks);

  if (tasks.some(({ error, difference }) => !error && !isClosed(difference))) {
    await closeDifferences(send, target, tasks);
    held = await findDocuments(send, references);
  }
  return tasks.map((task) => {
    const { subjectId, reference, history, wanted } = task;
    const difference = differenceOf(reference, wanted, heldFor(reference));
    const contributionIds =
      history?.events.flatMap((event) => (event.type === 'money' ? [event.id] : [])) ?? [];
    return {
      subjectId,
      error: task.error ?? disagreement(org, { ...task, difference }),
      isGone: history === null,
      invoiceId: difference.kept.get(reference)?.id ?? null,
      lastContributionId: contributionIds.sort().at(-1) ?? null,
    };
  });
}

async function findContactsFor({ db }: App, { org, send }: Target, tasks: Task[]): Promise<void> {
  const sending = tasks.filter((task): task is Task & { history: AccountHistory } => task.history !== null);
  const payers = await query<Payer>(
    db,
    sql`select p.id, p.name, array(select id::text from people where org_id = p.org_id and merged_into_id = p.id) as alias_ids
        from people p where p.org_id = ${org.id} and p.id = any (${sending.map(({ history }) => history.personId)}) order by p.id`,
  );
  const needing = sending.filter(({ contactId, wanted, error }) => !contactId && wanted.length > 0 && !error);
  const contacts = await syncContacts(send, payers, new Set(needing.map(({ history }) => history.personId)));
  for (const task of sending) {
    const outcome = contacts.get(task.history.personId);
    if (outcome?.error !== undefined) task.error ??= outcome.error;
    else if (outcome) task.contactId ||= outcome.id;
  }
}

/** A payment that a bookkeeper entered may be the very one that we are about to send. */
function doubt(reference: string, { kept, paymentsToAdd }: Difference): string | null {
  const hasOthers = [...kept.values()].some(({ payments }) =>
    payments.some((each) => !each.reference.startsWith(reference)),
  );
  return hasOthers && paymentsToAdd.length > 0
    ? 'Xero has a payment on this invoice that Pledgeline did not send. Remove it there, and record it here if it is missing.'
    : null;
}

function disagreement(org: Organization, { history, wanted, difference }: Task): string | null {
  if (!isClosed(difference)) return 'Xero took the changes, but does not show them.';
  const invoices = wanted.filter(({ isPlanInvoice }) => isPlanInvoice);
  const dueCents = invoices.reduce(
    (sum, { number }) => sum + (difference.kept.get(number)?.dueCents ?? 0),
    0,
  );
  if (!history?.plan || dueCents === history.plan.balanceCents) return null;
  const [there, here] = [dueCents, history.plan.balanceCents].map((amount) =>
    formatMoney(amount, history.currency, org.locale),
  );
  return `Xero shows ${there} due, but the plan’s balance is ${here}. Remove the payment or credit that was entered in Xero, and record it here.`;
}
