import { clearingAccountOf } from '../../../shared/accounting/xero-schemas.ts';
import { type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import type { Outcome, Send } from '../../gateways/xero/xero-batches.ts';
import {
  allocate,
  createDocuments,
  createPayments,
  deleteAllocation,
  deletePayment,
  voidDocuments,
} from '../../gateways/xero/xero-books.ts';
import type { AccountHistory } from '../books/account-history.ts';
import { type MappedAccounts, accountCodeOf } from './accounts.ts';
import type { XeroDifference } from './difference.ts';
import type { WantedDocument } from './documents.ts';

const DOCUMENT_TYPES = ['invoice', 'credit'] as const;

/** One subject that is being synced. The first error stops the work on this subject, and other subjects carry on. */
export interface SubjectSync {
  reference: string;
  /** Null if the subject no longer exists. */
  history: AccountHistory | null;
  wanted: WantedDocument[];
  difference: XeroDifference;
  contactId: string;
  error: string | null;
}

type SyncStep<Item> = Item & { sync: SubjectSync };

/**
 * Makes Xero hold what it should. Each kind of step is done for all subjects together, in as few calls as Xero allows.
 */
export async function closeDifferences(
  send: Send,
  accounts: MappedAccounts,
  syncs: SubjectSync[],
): Promise<void> {
  await removeWhatIsWrong(send, syncs);
  const ids = new Map(
    syncs.flatMap(({ difference }) => [...difference.kept].map(([number, { id }]) => [number, id])),
  );
  const idOf = (number: string): string => ids.get(number) ?? '';

  for (const type of DOCUMENT_TYPES) {
    const steps = addingStepsOf(syncs, ({ toCreate }) =>
      toCreate.filter(({ document }) => document.type === type),
    );
    const documents = steps.map(
      ({ sync, history, document: { date, description, lines, isPlanInvoice }, freeNumber }) => ({
        number: freeNumber,
        reference: sync.reference,
        contactId: sync.contactId,
        currency: history.currency,
        date,
        dueDate: isPlanInvoice && history.plan ? laterOf(date, history.plan.lastDueOn) : date,
        lines: lines.map(({ account, amountCents }) => ({
          description:
            account.role === 'coveredFees' ? `Processing fee covered. ${description}` : description,
          accountCode: accountCodeOf(accounts, account),
          amountCents,
        })),
      }),
    );
    recordResults(steps, await createDocuments(send, type, documents), ({ document }, id) =>
      ids.set(document.number, id),
    );
  }

  const payments = addingStepsOf(syncs, ({ paymentsToAdd }) => paymentsToAdd);
  const records = payments.map(({ history: { currency }, document, payment }) => ({
    ...payment,
    currency,
    type: document.type,
    documentId: idOf(document.number),
    accountId: clearingAccountOf(accounts.mapping, payment.source) ?? '',
  }));
  recordResults(payments, await createPayments(send, records));

  await sendOneByOne(
    addingStepsOf(syncs, ({ allocationsToAdd }) => allocationsToAdd),
    ({ sync, history: { currency }, document, invoiceNumber, amountCents }) => {
      const date = laterOf(document.date, documentDateOf(sync, invoiceNumber) ?? document.date);
      return allocate(send, {
        creditId: idOf(document.number),
        invoiceId: idOf(invoiceNumber),
        date,
        amountCents,
        currency,
      });
    },
  );
}

async function removeWhatIsWrong(send: Send, syncs: SubjectSync[]): Promise<void> {
  await sendOneByOne(
    stepsOf(syncs, ({ paymentsToDelete }) => paymentsToDelete.map((id) => ({ id }))),
    ({ id }) => deletePayment(send, id),
  );
  await sendOneByOne(
    stepsOf(syncs, ({ allocationsToDelete }) => allocationsToDelete),
    (allocation) => deleteAllocation(send, allocation),
  );
  for (const type of DOCUMENT_TYPES) {
    const steps = stepsOf(syncs, ({ toVoid }) => toVoid.filter((each) => each.type === type));
    recordResults(
      steps,
      await voidDocuments(
        send,
        type,
        steps.map(({ id }) => id),
      ),
    );
  }
}

function documentDateOf({ wanted }: SubjectSync, number: string): CalendarDate | undefined {
  return wanted.find((each) => each.number === number)?.date;
}

function stepsOf<Item>(syncs: SubjectSync[], pick: (difference: XeroDifference) => Item[]): SyncStep<Item>[] {
  return syncs
    .filter(({ error }) => !error)
    .flatMap((sync) => pick(sync.difference).map((item) => ({ ...item, sync })));
}

/** Like `stepsOf`, but only for subjects that still exist, since nothing is added for a deleted one. */
function addingStepsOf<Item>(
  syncs: SubjectSync[],
  pick: (difference: XeroDifference) => Item[],
): SyncStep<Item & { history: AccountHistory }>[] {
  return stepsOf(syncs, pick).flatMap((step) =>
    step.sync.history ? [{ ...step, history: step.sync.history }] : [],
  );
}

async function sendOneByOne<Item>(
  steps: SyncStep<Item>[],
  call: (step: SyncStep<Item>) => Promise<Outcome[]>,
): Promise<void> {
  for (const step of steps) if (!step.sync.error) recordResults([step], await call(step));
}

function recordResults<Item>(
  steps: SyncStep<Item>[],
  outcomes: Outcome[],
  onDone?: (step: Item, id: string) => void,
): void {
  steps.forEach((step, index) => {
    const outcome = outcomes[index];
    if (outcome?.error !== undefined) step.sync.error ??= outcome.error;
    else if (outcome) onDone?.(step, outcome.id);
  });
}
