// What a story means in double entry. The journal and Xero's documents are both written from this. Pure.
import { type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import type { MoneyEvent, MoneySource, AccountHistory, AccountEvent } from './account-history.ts';

export type Account = { role: 'income'; fundId: string | null } | { role: 'coveredFees' | 'holding' };

/** A positive amount is a credit to the account. */
export interface Line {
  account: Account;
  amountCents: number;
}

export type Entry = {
  /** Unique, and the same however much happens later. */
  number: string;
  date: CalendarDate;
  description: string;
} & (
  | { type: 'billed'; fundId: string | null; amountCents: number }
  /** `appliedCents` changes what the plan owes. `lines` are the rest of the money. */
  | { type: 'money'; event: MoneyEvent; source: MoneySource; appliedCents: number; lines: Line[] }
  | { type: 'moved'; fromFundId: string | null; toFundId: string | null; amountCents: number }
);

/** The books of one subject, as far as they have been written. */
interface Page {
  history: AccountHistory;
  entries: Entry[];
  dueCents: number;
  fundId: string | null;
  isCanceled: boolean;
  /** By payment, how much of it is paying the plan in these books. */
  applied: Map<string, number>;
  /** By contribution, how much of it is income. */
  income: Map<string, number>;
}

type Heading = Pick<Entry, 'number' | 'date'>;

const LETTERS: Record<AccountEvent['type'], string> = {
  money: 'P',
  billed: 'A',
  canceled: 'X',
  refiled: 'F',
};

/** Whatever came before `startsOn`, or with an import, is not entered: a plan opens with the balance that it left. */
export function entriesOf(history: AccountHistory, startsOn: CalendarDate | null): Entry[] {
  const { plan, reference } = history;
  const counts: Record<string, number> = {};
  const events = history.events.map((event) => {
    const count = (counts[event.type] = (counts[event.type] ?? 0) + 1);
    const isEarlier = event.date < (startsOn ?? event.date) || (event.type === 'money' && event.isHistory);
    return {
      event,
      isEarlier,
      heading: { number: `${reference}-${LETTERS[event.type]}${count}`, date: event.date },
    };
  });
  const page: Page = {
    history,
    entries: [],
    dueCents: 0,
    fundId: plan?.fundId ?? null,
    isCanceled: false,
    applied: new Map(),
    income: new Map(),
  };

  const earlier = events.filter(({ isEarlier }) => isEarlier).map(({ event }) => event);
  if (plan) open(page, plan, earlier, laterOf(plan.openedOn, startsOn ?? plan.openedOn));
  for (const { event, heading, isEarlier } of events) if (!isEarlier) enter(page, event, heading);

  // Rare turns leave no row of their own, such as a write-off that a won dispute takes back.
  if (plan) {
    const date = page.entries.map((entry) => entry.date).reduce(laterOf, startsOn ?? plan.openedOn);
    bill(
      page,
      { number: `${reference}-Z`, date },
      `Balance adjusted: ${plan.name}`,
      plan.balanceCents - page.dueCents,
    );
  }
  return page.entries;
}

function open(
  page: Page,
  plan: NonNullable<AccountHistory['plan']>,
  earlier: AccountEvent[],
  date: CalendarDate,
): void {
  let amountCents = plan.totalCents;
  for (const event of earlier) {
    if (event.type === 'billed') amountCents += event.amountCents;
    if (event.type === 'money' && !event.isForgiving) amountCents -= event.owedCents;
    if (event.type === 'refiled' && !event.contributionId) page.fundId = event.toFundId;
    if (event.type === 'canceled') page.isCanceled = true;
  }
  const description = amountCents === plan.totalCents ? plan.name : `Balance brought forward: ${plan.name}`;
  bill(page, { number: page.history.reference, date }, description, amountCents);
}

function enter(page: Page, event: AccountEvent, heading: Heading): void {
  switch (event.type) {
    case 'money':
      enterMoney(page, event, heading);
      break;
    case 'billed':
      bill(page, heading, event.description, event.amountCents);
      break;
    case 'canceled':
      bill(page, heading, `Canceled: ${page.history.plan?.name ?? ''}`, -page.dueCents);
      page.isCanceled = true;
      break;
    case 'refiled': {
      const { contributionId, fromFundId, toFundId } = event;
      move(
        page,
        heading,
        fromFundId,
        toFundId,
        contributionId ? (page.income.get(contributionId) ?? 0) : page.dueCents,
      );
      if (!contributionId) page.fundId = toFundId;
    }
  }
}

function enterMoney(page: Page, event: MoneyEvent, heading: Heading): void {
  const { owedCents, paymentId, fundId, description, source } = event;
  const movesBalance = page.history.plan !== null && !page.isCanceled && !event.isForgiving;
  const paidCents = page.applied.get(paymentId) ?? 0;
  const appliedCents = movesBalance ? Math.max(-paidCents, Math.min(owedCents, page.dueCents)) : 0;
  const lines: Line[] = [
    { account: { role: 'income', fundId }, amountCents: owedCents - appliedCents },
    { account: { role: 'coveredFees' }, amountCents: event.coveredFeeCents },
    { account: { role: 'holding' }, amountCents: event.excessCents },
  ];
  page.entries.push({
    ...heading,
    type: 'money',
    description,
    event,
    source,
    appliedCents,
    lines: lines.filter(({ amountCents }) => amountCents !== 0),
  });
  page.dueCents -= appliedCents;
  page.applied.set(paymentId, paidCents + appliedCents);
  page.income.set(event.id, owedCents);

  move(page, { ...heading, number: `${heading.number}F` }, page.fundId, fundId, appliedCents);
  // The payment is in the old books, so there is none here to reverse.
  if (movesBalance && owedCents < appliedCents)
    bill(
      page,
      { ...heading, number: `${heading.number}A` },
      `Owed again. ${description}`,
      appliedCents - owedCents,
    );
}

function bill(page: Page, heading: Heading, description: string, wantedCents: number): void {
  const amountCents = page.isCanceled ? 0 : Math.max(wantedCents, -page.dueCents);
  if (amountCents === 0) return;
  page.entries.push({ ...heading, type: 'billed', description, fundId: page.fundId, amountCents });
  page.dueCents += amountCents;
}

function move(
  page: Page,
  heading: Heading,
  from: string | null,
  to: string | null,
  amountCents: number,
): void {
  if (from === to || amountCents === 0) return;
  const [fromFundId, toFundId] = amountCents > 0 ? [from, to] : [to, from];
  const description = 'Moved to another fund';
  page.entries.push({
    ...heading,
    type: 'moved',
    description,
    fromFundId,
    toFundId,
    amountCents: Math.abs(amountCents),
  });
}
