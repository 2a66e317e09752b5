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
import { type Accounts, codeOf } from './accounts.ts';
import type { Difference } from './difference.ts';
import type { WantedDocument } from './documents.ts';

const TYPES = ['invoice', 'credit'] as const;

/** One subject on its way to Xero. Its first refusal stops it, and no other. */
export interface Task {
  reference: string;
  /** Null for a subject that has gone. */
  history: AccountHistory | null;
  wanted: WantedDocument[];
  difference: Difference;
  contactId: string;
  error: string | null;
}

type Step<Item> = Item & { task: Task };

/** Does each kind of step for all of the subjects together, in as few calls as Xero allows. */
export async function closeDifferences(send: Send, accounts: Accounts, tasks: Task[]): Promise<void> {
  await removeWhatIsWrong(send, tasks);
  const ids = new Map(
    tasks.flatMap(({ difference }) => [...difference.kept].map(([number, { id }]) => [number, id])),
  );
  const idOf = (number: string): string => ids.get(number) ?? '';

  for (const type of TYPES) {
    const steps = additions(tasks, ({ toCreate }) =>
      toCreate.filter(({ document }) => document.type === type),
    );
    const documents = steps.map(
      ({ task, history, document: { date, description, lines, isPlanInvoice }, freeNumber }) => ({
        number: freeNumber,
        reference: task.reference,
        contactId: task.contactId,
        currency: history.currency,
        date,
        dueDate: isPlanInvoice && history.plan ? laterOf(date, history.plan.lastDueOn) : date,
        lines: lines.map(({ account, amountCents }) => ({
          description:
            account.role === 'coveredFees' ? `Processing fee covered. ${description}` : description,
          accountCode: codeOf(accounts, account),
          amountCents,
        })),
      }),
    );
    note(steps, await createDocuments(send, type, documents), ({ document }, id) =>
      ids.set(document.number, id),
    );
  }

  const payments = additions(tasks, ({ paymentsToAdd }) => paymentsToAdd);
  const records = payments.map(({ history: { currency }, document, payment }) => ({
    ...payment,
    currency,
    type: document.type,
    documentId: idOf(document.number),
    accountId: clearingAccountOf(accounts.mapping, payment.source) ?? '',
  }));
  note(payments, await createPayments(send, records));

  await oneByOne(
    additions(tasks, ({ allocationsToAdd }) => allocationsToAdd),
    ({ task, history: { currency }, document, invoiceNumber, amountCents }) => {
      const date = laterOf(document.date, dateOf(task, invoiceNumber) ?? document.date);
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

async function removeWhatIsWrong(send: Send, tasks: Task[]): Promise<void> {
  await oneByOne(
    stepsOf(tasks, ({ paymentsToDelete }) => paymentsToDelete.map((id) => ({ id }))),
    ({ id }) => deletePayment(send, id),
  );
  await oneByOne(
    stepsOf(tasks, ({ allocationsToDelete }) => allocationsToDelete),
    (allocation) => deleteAllocation(send, allocation),
  );
  for (const type of TYPES) {
    const steps = stepsOf(tasks, ({ toVoid }) => toVoid.filter((each) => each.type === type));
    note(
      steps,
      await voidDocuments(
        send,
        type,
        steps.map(({ id }) => id),
      ),
    );
  }
}

function dateOf({ wanted }: Task, number: string): CalendarDate | undefined {
  return wanted.find((each) => each.number === number)?.date;
}

function stepsOf<Item>(tasks: Task[], pick: (difference: Difference) => Item[]): Step<Item>[] {
  return tasks
    .filter(({ error }) => !error)
    .flatMap((task) => pick(task.difference).map((item) => ({ ...item, task })));
}

function additions<Item>(
  tasks: Task[],
  pick: (difference: Difference) => Item[],
): Step<Item & { history: AccountHistory }>[] {
  return stepsOf(tasks, pick).flatMap((step) =>
    step.task.history ? [{ ...step, history: step.task.history }] : [],
  );
}

async function oneByOne<Item>(
  steps: Step<Item>[],
  call: (step: Step<Item>) => Promise<Outcome[]>,
): Promise<void> {
  for (const step of steps) if (!step.task.error) note([step], await call(step));
}

function note<Item>(
  steps: Step<Item>[],
  outcomes: Outcome[],
  onDone?: (step: Item, id: string) => void,
): void {
  steps.forEach((step, index) => {
    const outcome = outcomes[index];
    if (outcome?.error !== undefined) step.task.error ??= outcome.error;
    else if (outcome) onDone?.(step, outcome.id);
  });
}
