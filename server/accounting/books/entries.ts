// Turns an account history into double-entry bookkeeping. The journal export and Xero's documents are both built from
// these entries. Everything here is pure.
import { type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import type { MoneyEvent, MoneySource, AccountHistory, AccountEvent } from './account-history.ts';

export type JournalAccount = { role: 'income'; fundId: string | null } | { role: 'coveredFees' | 'holding' };

/** A positive amount is a credit to the account. */
export interface JournalLine {
  account: JournalAccount;
  amountCents: number;
}

export type JournalEntry = {
  /** Unique, and later events never change it. */
  number: string;
  date: CalendarDate;
  description: string;
} & (
  | { type: 'billed'; fundId: string | null; amountCents: number }
  /** `appliedCents` is the part of the money that changes the plan's balance. `lines` account for the rest. */
  | { type: 'money'; event: MoneyEvent; source: MoneySource; appliedCents: number; lines: JournalLine[] }
  | { type: 'moved'; fromFundId: string | null; toFundId: string | null; amountCents: number }
);

/** The entries written so far for one subject, and the running totals after them. */
interface SubjectJournal {
  history: AccountHistory;
  entries: JournalEntry[];
  dueCents: number;
  fundId: string | null;
  isCanceled: boolean;
  /** By payment id, how much of the payment these entries have applied to the plan's balance. */
  appliedByPayment: Map<string, number>;
  /** By contribution id, how much of the contribution is income. */
  incomeByContribution: Map<string, number>;
}

type EntryHeading = Pick<JournalEntry, 'number' | 'date'>;

const ENTRY_NUMBER_LETTERS: Record<AccountEvent['type'], string> = {
  money: 'P',
  billed: 'A',
  canceled: 'X',
  reclassified: 'F',
};

/**
 * Returns a subject's entries. Events before `startsOn` and imported money get no entries of their own: a plan opens
 * with the balance that they left.
 */
export function entriesOf(history: AccountHistory, startsOn: CalendarDate | null): JournalEntry[] {
  const { plan, reference } = history;
  const counts: Record<string, number> = {};
  const events = history.events.map((event) => {
    const count = (counts[event.type] = (counts[event.type] ?? 0) + 1);
    const isInOldBooks = event.date < (startsOn ?? event.date) || (event.type === 'money' && event.isHistory);
    return {
      event,
      isInOldBooks,
      heading: { number: `${reference}-${ENTRY_NUMBER_LETTERS[event.type]}${count}`, date: event.date },
    };
  });
  const journal: SubjectJournal = {
    history,
    entries: [],
    dueCents: 0,
    fundId: plan?.fundId ?? null,
    isCanceled: false,
    appliedByPayment: new Map(),
    incomeByContribution: new Map(),
  };

  const eventsInOldBooks = events.filter(({ isInOldBooks }) => isInOldBooks).map(({ event }) => event);
  if (plan)
    enterOpeningBalance(journal, plan, eventsInOldBooks, laterOf(plan.openedOn, startsOn ?? plan.openedOn));
  for (const { event, heading, isInOldBooks } of events)
    if (!isInOldBooks) enterEvent(journal, event, heading);

  // Some balance changes have no row, such as a write-off that a won dispute takes back, so post the difference.
  if (plan) {
    const date = journal.entries.map((entry) => entry.date).reduce(laterOf, startsOn ?? plan.openedOn);
    enterBilling(
      journal,
      { number: `${reference}-Z`, date },
      `Balance adjusted: ${plan.name}`,
      plan.balanceCents - journal.dueCents,
    );
  }
  return journal.entries;
}

function enterOpeningBalance(
  journal: SubjectJournal,
  plan: NonNullable<AccountHistory['plan']>,
  eventsInOldBooks: AccountEvent[],
  date: CalendarDate,
): void {
  let amountCents = plan.totalCents;
  for (const event of eventsInOldBooks) {
    if (event.type === 'billed') amountCents += event.amountCents;
    if (event.type === 'money' && !event.isForgiving) amountCents -= event.owedCents;
    if (event.type === 'reclassified' && !event.contributionId) journal.fundId = event.toFundId;
    if (event.type === 'canceled') journal.isCanceled = true;
  }
  const description = amountCents === plan.totalCents ? plan.name : `Balance brought forward: ${plan.name}`;
  enterBilling(journal, { number: journal.history.reference, date }, description, amountCents);
}

function enterEvent(journal: SubjectJournal, event: AccountEvent, heading: EntryHeading): void {
  switch (event.type) {
    case 'money':
      enterMoney(journal, event, heading);
      break;
    case 'billed':
      enterBilling(journal, heading, event.description, event.amountCents);
      break;
    case 'canceled':
      enterBilling(journal, heading, `Canceled: ${journal.history.plan?.name ?? ''}`, -journal.dueCents);
      journal.isCanceled = true;
      break;
    case 'reclassified': {
      const { contributionId, fromFundId, toFundId } = event;
      enterFundMove(
        journal,
        heading,
        fromFundId,
        toFundId,
        contributionId ? (journal.incomeByContribution.get(contributionId) ?? 0) : journal.dueCents,
      );
      if (!contributionId) journal.fundId = toFundId;
    }
  }
}

function enterMoney(journal: SubjectJournal, event: MoneyEvent, heading: EntryHeading): void {
  const { owedCents, paymentId, fundId, description, source } = event;
  const movesBalance = journal.history.plan !== null && !journal.isCanceled && !event.isForgiving;
  const paidCents = journal.appliedByPayment.get(paymentId) ?? 0;
  const appliedCents = movesBalance ? Math.max(-paidCents, Math.min(owedCents, journal.dueCents)) : 0;
  const lines: JournalLine[] = [
    { account: { role: 'income', fundId }, amountCents: owedCents - appliedCents },
    { account: { role: 'coveredFees' }, amountCents: event.coveredFeeCents },
    { account: { role: 'holding' }, amountCents: event.excessCents },
  ];
  journal.entries.push({
    ...heading,
    type: 'money',
    description,
    event,
    source,
    appliedCents,
    lines: lines.filter(({ amountCents }) => amountCents !== 0),
  });
  journal.dueCents -= appliedCents;
  journal.appliedByPayment.set(paymentId, paidCents + appliedCents);
  journal.incomeByContribution.set(event.id, owedCents);

  enterFundMove(journal, { ...heading, number: `${heading.number}F` }, journal.fundId, fundId, appliedCents);
  // The returned payment is in the old books and has no entry here to reverse, so bill the amount again.
  if (movesBalance && owedCents < appliedCents)
    enterBilling(
      journal,
      { ...heading, number: `${heading.number}A` },
      `Owed again. ${description}`,
      appliedCents - owedCents,
    );
}

/** Raises or lowers the amount due, never below zero. A canceled plan is billed nothing. */
function enterBilling(
  journal: SubjectJournal,
  heading: EntryHeading,
  description: string,
  wantedCents: number,
): void {
  const amountCents = journal.isCanceled ? 0 : Math.max(wantedCents, -journal.dueCents);
  if (amountCents === 0) return;
  journal.entries.push({ ...heading, type: 'billed', description, fundId: journal.fundId, amountCents });
  journal.dueCents += amountCents;
}

function enterFundMove(
  journal: SubjectJournal,
  heading: EntryHeading,
  from: string | null,
  to: string | null,
  amountCents: number,
): void {
  if (from === to || amountCents === 0) return;
  const [fromFundId, toFundId] = amountCents > 0 ? [from, to] : [to, from];
  const description = 'Moved to another fund';
  journal.entries.push({
    ...heading,
    type: 'moved',
    description,
    fromFundId,
    toFundId,
    amountCents: Math.abs(amountCents),
  });
}
