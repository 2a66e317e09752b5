import { billingDate } from '../../../shared/plans/cadence.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import {
  type Cents,
  cents,
  CURRENCIES,
  type Currency,
  decimalText,
  MAX_AMOUNT_CENTS,
} from '../../../shared/platform/money.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { Plan } from '../../plans/tables.ts';
import { keyOf } from '../../platform/sheets/find-table.ts';
import type { Cells } from '../cells.ts';
import type { Setting } from '../kind.ts';
import { type Payer, readPayer } from '../payers.ts';
import { meanings, PURPOSES } from '../wording.ts';
import { CIVICRM, OWN_PLANS, type PlanField, SAVED_METHOD_COLUMNS } from './plan-columns.ts';
import { readTiming, type Timing } from './read-timing.ts';

interface Size {
  /** These two are null for a recurring gift. */
  totalCents: Cents | null;
  installmentCount: number | null;
  /** Of the next payment. */
  amountCents: Cents;
}

export interface PlanRow extends Payer, Size {
  planName: string;
  purpose: Purpose;
  currency: Currency;
  timing: Timing;
  endDate: CalendarDate | null;
  fund: string | null;
  externalId: string | null;
  method: { provider: string; customerId: string; id: string } | null;
  subscription: { provider: string; id: string } | null;
  /** It was paused or failing in the old system, or may be here already, so activating the import leaves it paused. */
  isHeld: boolean;
}

const STATUSES = meanings({
  running: 'active open current inprogress ongoing trialing pastdue overdue pending processing none 2 5 6',
  held: 'paused onhold suspended failing unpaid',
  ended:
    'closed lapsed canceled cancelled completed complete finished ended expired inactive paidinfull failed 1 3 4',
  unstarted: 'draft incomplete incompleteexpired',
});
const TERMS = meanings({ open: 'open openended recurring', fixed: 'fixed fixedlength' });
const ENDED = { skip: 'ended, canceled or paid off' };

export function collectionOf({ subscription, method }: PlanRow): Plan['collection'] {
  if (subscription) return 'provider';
  return method ? 'automatic' : 'manual';
}

export function readPlan(
  cells: Cells<PlanField>,
  setting: Setting,
): { row: PlanRow } | { skip: string } | null {
  const { today, format } = setting;
  const status = cells.word('status', STATUSES, 'a known status, such as Active, Paused or Closed');
  const endDate = cells.date('end_date');
  if (status === 'ended' || cells.date('canceled_on') || (endDate && endDate < today && format !== OWN_PLANS))
    return ENDED;
  if (status === 'unstarted') return { skip: 'never begun' };
  const scheduleType = keyOf(cells.text('schedule_type') ?? '');
  if (scheduleType === 'pausetransactions') return { skip: 'a pause, and not a schedule of payments' };

  const payer = readPayer(cells);
  const currency = cells.currency('currency', ['total', 'amount']);
  const subscription = readSubscription(cells, setting);
  const timing = readTiming(cells, today, cells.count('installments', 0, LIMITS.installments) === 1);
  const isOwn = format === null || format === OWN_PLANS;
  const size = readSize(cells, currency, {
    elapsed: timing?.elapsed ?? 0,
    hasNextDate: cells.date('first_due_date') !== null,
    isOpen: subscription !== null,
    isDivided: scheduleType === 'divideby',
    isOwn,
  });
  const method = subscription ? null : readMethod(cells, setting);
  const purpose = cells.word('purpose', PURPOSES, '“gift” or “fee”');
  if (size === 'paid') return ENDED;
  if (!payer || !timing || !size) return null;

  const isRecurring = size.totalCents === null;
  if (endDate && endDate < timing.firstDueDate)
    return format === OWN_PLANS ? cells.refuse('end_date', 'is before the first due date') : ENDED;
  if (isRecurring && endDate && endDate < today) return ENDED;
  if (isOwn && endDate && size.installmentCount) {
    const lastDueDate = billingDate(timing, timing.firstPeriod + size.installmentCount - 1);
    if (endDate < lastDueDate)
      return cells.refuse('end_date', `is before the last installment, on ${lastDueDate}`);
  }
  const isGift = isRecurring || (format !== null && format !== OWN_PLANS);
  return {
    row: {
      email: payer.email,
      name: payer.name,
      totalCents: size.totalCents,
      installmentCount: size.installmentCount,
      amountCents: size.amountCents,
      planName:
        cells.text('plan_name') ?? (isRecurring ? 'Regular giving' : isGift ? 'Pledge' : 'Payment plan'),
      purpose: purpose ?? (isGift ? 'gift' : 'fee'),
      currency,
      timing,
      endDate: isRecurring ? endDate : null,
      fund: cells.text('fund'),
      externalId: cells.text('external_id'),
      method,
      subscription,
      isHeld: status === 'held' && !subscription,
    },
  };
}

function readSubscription(cells: Cells<PlanField>, { format, providers }: Setting): PlanRow['subscription'] {
  const id = cells.text('subscription');
  if (!id) return format?.provider ? cells.lacks('subscription', 'The subscription’s id') : null;
  const provider = providers.find(({ subscriptions }) => subscriptions?.id.pattern.test(id));
  if (provider) return { provider: provider.name, id };
  // CiviCRM keeps any processor's id here.
  if (format === CIVICRM) return null;
  const prefixes = providers.flatMap(({ subscriptions }) => subscriptions?.id.prefix ?? []);
  return cells.refuse(
    'subscription',
    `is not a subscription’s id, which starts with ${prefixes.join(' or ')}`,
  );
}

function readMethod(cells: Cells<PlanField>, setting: Setting): PlanRow['method'] {
  const { provider, customer, method } = SAVED_METHOD_COLUMNS;
  const [id, customerId] = [cells.text(method), cells.text(customer)];
  if (!id) return null;
  const { title, ids } = providerNamed(setting, provider);
  if (!ids.saved) return cells.lacks(method, 'A payment method that can be imported');
  // Never repeated in the message, since someone may have put a card number here.
  if (!ids.saved.method.pattern.test(id))
    cells.lacks(method, `An id from ${title}, such as ${ids.saved.method.example},`);
  if (!customerId) return cells.lacks(customer, `The ${title} customer that this payment method belongs to`);
  return ids.saved.customer.pattern.test(customerId)
    ? { provider, id, customerId }
    : cells.refuse(customer, `is not a ${title} customer, such as ${ids.saved.customer.example}`);
}

interface Shape {
  elapsed: number;
  hasNextDate: boolean;
  isOpen: boolean;
  /** The amount is the total. */
  isDivided: boolean;
  /** Staff wrote it, so its numbers must agree. Other systems leave stale ones in. */
  isOwn: boolean;
}

/** What is left to collect, from whichever of total, amount, count and paid so far the file gives. */
function readSize(
  cells: Cells<PlanField>,
  currency: Currency,
  { elapsed, hasNextDate, isOpen, isDivided, isOwn }: Shape,
): Size | 'paid' | null {
  const money = (field: PlanField): number | null => {
    const amountCents = cells.amount(field, currency);
    return amountCents !== null && amountCents < 0 ? cells.refuse(field, 'is below zero') : amountCents;
  };
  const term = isOpen ? 'open' : cells.word('term', TERMS, '“Open” or “Fixed”');
  const [stated, written] = [money('total'), money('amount')];
  const count = cells.count('installments', isOwn && stated ? 1 : 0, LIMITS.installments) ?? 0;
  const [paid, paidCount] = [money('paid_amount'), cells.count('paid_installments', 0, MAX_AMOUNT_CENTS)];
  const whole = term === 'open' ? null : isDivided && count > 0 ? written : stated;
  const each =
    isDivided && whole !== null
      ? null
      : written && written * (cells.count('quantity', 1, LIMITS.quantity) ?? 1);
  const field = whole === null || isDivided ? 'amount' : 'total';
  const sized = (
    totalCents: number | null,
    installmentCount: number | null,
    amountCents: number,
  ): Size | null => {
    const { minimumCents } = CURRENCIES[currency];
    if (amountCents < minimumCents)
      return cells.refuse(
        field,
        `makes a payment below the smallest possible, ${decimalText(minimumCents, currency)} ${currency}`,
      );
    if ((totalCents ?? amountCents) > MAX_AMOUNT_CENTS)
      return cells.refuse(field, `comes to more than the limit, ${decimalText(MAX_AMOUNT_CENTS, currency)}`);
    if ((installmentCount ?? 0) > LIMITS.installments)
      return cells.refuse(field, `needs more than ${LIMITS.installments} installments`);
    return {
      totalCents: totalCents === null ? null : cents(totalCents),
      installmentCount,
      amountCents: cents(amountCents),
    };
  };
  if (cells.isFaulty() && whole === null && each === null) return null;

  if (whole === null) {
    if (each === null)
      return cells.lacks(count > 0 ? 'total' : 'amount', 'The total, or the amount of each payment,');
    if (term === 'open' || count === 0) {
      const isBounded = term !== 'fixed' || cells.date('end_date');
      return isBounded ? sized(null, null, each) : cells.lacks('installments', 'The number of installments');
    }
    const passed = isOwn && hasNextDate ? 0 : elapsed;
    const left = count - (paidCount ?? (paid !== null && each > 0 ? Math.round(paid / each) : passed));
    return left > 0 ? sized(each * left, left, each) : 'paid';
  }

  const writtenOff = money('written_off');
  if (paid === null && elapsed > 0 && !(isOwn && hasNextDate))
    return cells.refuse(
      field,
      'is for a plan that began earlier, so a column must say how much has been paid',
    );
  const totalCents = whole - (paid ?? 0) - (writtenOff ?? 0);
  if (totalCents <= 0)
    return paid === null && writtenOff === null ? cells.refuse(field, 'leaves nothing to collect') : 'paid';
  const isCountStale = paidCount === null && Boolean(paid) && each;
  const left =
    count > 0 && !isCountStale ? Math.max(1, count - (paidCount ?? 0)) : each && Math.ceil(totalCents / each);
  if (!left) return cells.lacks('installments', 'The number of installments');
  const amountCents = Math.floor(totalCents / left);
  if (isOwn && each && amountCents > each + 1)
    return cells.refuse('amount', `is too little to collect the total in ${left} installments`);
  if (isOwn && each && each * (left - 1) >= totalCents)
    return cells.refuse('amount', `is too much for the total to take ${left} installments`);
  return sized(totalCents, left, amountCents);
}
