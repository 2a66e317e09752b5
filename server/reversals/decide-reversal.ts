import { type CalendarDate, laterOf } from '../../shared/calendar.ts';
import { type Cents, cents, minus, sumCents } from '../../shared/money.ts';
import type { Actor, AuditEntry } from '../audit/audit-log.ts';
import type { Contribution } from '../contributions/tables.ts';
import { allocatePayment, type Share } from '../plans/allocate-payment.ts';
import { lapseAuthorization } from '../plans/authorization.ts';
import { balanceOf, carryOn, changeStatus, type Ledger, waitingInstallments } from '../plans/ledger.ts';
import { changeAudit } from '../plans/plan-audit.ts';
import { planEmail } from '../plans/plan-email.ts';
import type { Settlement } from '../plans/settlement.ts';
import type { Installment } from '../plans/tables.ts';
import { dayAfterSchedule, DOWN_PAYMENT_NUMBER, forgive, oweAgain } from '../plans/take-back.ts';
import { newId } from '../platform/ids.ts';
import { negated, type PaymentBooks } from './payment-books.ts';
import type { Dispute, Refund } from './tables.ts';

export type Recorded = Settlement & { contribution: Contribution };

const GATEWAY: Actor = { type: 'gateway' };

export function decideRefund(books: PaymentBooks, { amountCents, treatment, requestedBy }: Refund): Recorded {
  const { payment, payer, ledger: before, now, today } = books;
  const shares = sharesToTake(books, amountCents);
  const dueDate =
    before && treatment === 'owed' && shares.length > 0 ? dayAfterSchedule(before, today) : null;
  const ledger =
    before && (dueDate ? reopen(oweAgain(before, shares, { dueDate }, books), now) : forgive(before, shares));

  const actor: Actor = requestedBy ? { type: 'staff', id: requestedBy } : GATEWAY;
  const recorded = record(books, {
    kind: 'refund',
    label: 'Refund',
    amountCents: minus(amountCents),
    shares: negated(shares),
    ledger,
    actor,
  });
  const { description, currency, methodDescription } = payment;
  const message = {
    kind: 'refund',
    payerName: payer.name,
    description,
    amountCents,
    currency,
    methodDescription,
    owedAgainOn: ledger && dueDate && firstOwedOn(ledger, shares, today),
    isOffline: payment.offlineMethod !== null,
  } as const;
  const dedupeKey = `refund:${recorded.contribution.id}`;
  return {
    ...recorded,
    emails: [{ orgId: payment.orgId, to: payer.email, planId: before?.plan.id, dedupeKey, message }],
  };
}

/** An installment that was still open keeps its date, and a plan canceled meanwhile collects nothing. */
function firstOwedOn(
  { plan, installments }: Ledger,
  shares: Share[],
  today: CalendarDate,
): CalendarDate | null {
  const [first] = installments
    .filter((each) => isAmong(shares, each))
    .map(({ dueDate }) => dueDate)
    .sort();
  return first && plan.status !== 'canceled' ? laterOf(first, today) : null;
}

function isAmong(shares: Share[], { id, installmentNumber }: Installment): boolean {
  return shares.some(
    ({ installmentId }) =>
      installmentId === id || (installmentId === null && installmentNumber === DOWN_PAYMENT_NUMBER),
  );
}

/** The bank has taken the money back. It is owed again, and nothing is charged until the payer consents anew. */
export function decideReversal(books: PaymentBooks, { amountCents, isLateReturn }: Dispute): Recorded {
  const { payment, payer, ledger: before, now } = books;
  const shares = sharesToTake(books, amountCents);
  const reason = isLateReturn ? 'The bank returned this payment.' : 'This payment was disputed.';
  const owing =
    before && oweAgain(before, shares, { status: 'failed', failedAt: now, lastError: reason }, books);
  const ledger = owing && balanceOf(owing.plan) > 0 ? lapseAuthorization(owing, now) : owing;

  const label = isLateReturn ? 'Returned by the bank' : 'Disputed';
  const recorded = record(books, {
    kind: 'reversal',
    label,
    amountCents: minus(amountCents),
    shares: negated(shares),
    ledger,
    actor: GATEWAY,
  });
  // Someone who disputed a payment knows it, and is for staff to approach. Someone whose debit bounced may not know.
  if (!isLateReturn || (before && (shares.length === 0 || before.plan.status === 'canceled')))
    return recorded;
  const { id, orgId } = recorded.contribution;
  const { description, currency, methodDescription, receivedOn: dueDate } = payment;
  const email = before
    ? planEmail(before.plan, id, {
        kind: 'payment_failed',
        amountCents,
        dueDate,
        reason,
        methodDescription,
        remedy: 'stopped',
        nextRetryDate: null,
      })
    : {
        orgId,
        to: payer.email,
        dedupeKey: `returned:${id}`,
        message: {
          kind: 'payment_in_full_failed' as const,
          payerName: payer.name,
          description,
          amountCents,
          currency,
          reason,
        },
      };
  return { ...recorded, emails: [email] };
}

/** Undoes a check or cash that was entered by mistake. What it paid is owed again, on the dates that it had. */
export function decideCorrection(books: PaymentBooks, actor: Actor): Recorded {
  const { payment, ledger: before, now } = books;
  const shares = sharesToTake(books, payment.amountCents);
  const ledger = before && reopen(oweAgain(before, shares, {}, books), now);
  // It never happened, so it is undone on its own day, and no month shows money that did not come.
  const then = { ...books, today: payment.receivedOn };
  return record(then, {
    kind: 'reversal',
    label: 'Entered by mistake',
    amountCents: minus(payment.amountCents),
    shares: negated(shares),
    ledger,
    actor,
  });
}

interface Undoing {
  label: 'Dispute won' | 'Refund failed';
  amountCents: Cents;
  /** What was taken from each installment when the money left. */
  taken: Share[];
  wasForgiven: boolean;
}

/** Money that had left is back. It pays what it paid before, unless the payer has since paid that again. */
export function decideReinstatement(
  books: PaymentBooks,
  { label, amountCents, taken, wasForgiven }: Undoing,
): Recorded {
  const { ledger: before, now } = books;
  const entry = { kind: 'reinstatement', label, amountCents, actor: GATEWAY } as const;
  if (!before || wasForgiven)
    return record(books, { ...entry, shares: taken, ledger: before && forgive(before, negated(taken)) });

  const unpaid = [
    ...waitingInstallments(before),
    ...before.installments.filter(({ status }) => status === 'canceled'),
  ];
  const installments = unpaid.filter((each) => isAmong(taken, each));
  const id = newId();
  const { ledger, shares } = allocatePayment(before, {
    contributionId: id,
    amountCents: sumCents(taken),
    installments,
    paidAt: now,
  });
  return record(books, { ...entry, id, shares, ledger: carryOn(ledger, now, { payerActed: false }) });
}

/** An overpayment goes back first, then the latest of what the payment paid. */
function sharesToTake({ shares, excessCents }: PaymentBooks, amountCents: Cents): Share[] {
  const taken: Share[] = [];
  const wanted = amountCents - Math.max(0, excessCents);
  for (const { installmentId, amountCents: room } of shares) {
    const amount = Math.min(room, wanted - sumCents(taken));
    if (amount > 0) taken.push({ installmentId, amountCents: cents(amount) });
  }
  return taken;
}

function reopen(ledger: Ledger, now: Date): Ledger {
  return ledger.plan.status === 'completed'
    ? carryOn(changeStatus(ledger, 'failed', now), now, { payerActed: true })
    : ledger;
}

interface Entry {
  id?: string;
  kind: 'refund' | 'reversal' | 'reinstatement';
  label: string;
  /** These two are negative when money leaves. */
  amountCents: number;
  shares: Share[];
  ledger: Ledger | null;
  actor: Actor;
}

const ACTIONS = {
  refund: 'contribution.refunded',
  reversal: 'contribution.reversed',
  reinstatement: 'contribution.reinstated',
} as const;

function record(
  books: PaymentBooks,
  { id = newId(), kind, label, amountCents, shares, ledger, actor }: Entry,
): Recorded {
  const { payment, now, today } = books;
  const contribution: Contribution = {
    ...payment,
    id,
    kind,
    originalId: payment.id,
    amountCents: cents(amountCents),
    excessCents: cents(ledger ? amountCents - sumCents(shares) : excessWithoutPlan(books, amountCents)),
    receivedAt: now,
    receivedOn: today,
    receiptNumber: null,
    description: `${label}: ${payment.description}`,
    attemptId: null,
    createdAt: now,
  };
  const entry: AuditEntry = {
    orgId: payment.orgId,
    actor,
    action: ACTIONS[kind],
    subjectId: id,
    planId: ledger?.plan.id,
    details: { amountCents, originalId: payment.id },
  };
  const changes = books.ledger && ledger ? changeAudit(actor, books.ledger, ledger) : [];
  return { contribution, shares, ledger: ledger ?? undefined, audit: [entry, ...changes] };
}

/** A payment in full is either all owed or all extra, and so is whatever undoes it. */
function excessWithoutPlan({ payment }: PaymentBooks, amountCents: number): number {
  return payment.excessCents > 0 ? amountCents : 0;
}
