import { eitherOf } from '../../../shared/gateways/provider-titles.ts';
import type { ImportOutlook } from '../../../shared/imports/import-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { formatDate } from '../../../shared/platform/format-date.ts';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import type { Plan } from '../../plans/tables.ts';
import type { Setting } from '../kind.ts';
import { counted } from '../wording.ts';

const MOST_DAYS = 8;

/** Of one plan, or the sum for several that are alike. */
export interface FirstPayment {
  collection: Plan['collection'];
  currency: Currency;
  date: CalendarDate;
  count: number;
  amountCents: number;
  isMissed?: boolean;
  hasEnded?: boolean;
}

const countOf = (payments: FirstPayment[]): number => payments.reduce((sum, { count }) => sum + count, 0);

export function describeOutlook(
  { org, today, providers }: Omit<Setting, 'format'>,
  payments: FirstPayment[],
  aboutMissed: string,
): ImportOutlook {
  const collected = (how: Plan['collection']): FirstPayment[] =>
    payments.filter(({ collection, hasEnded }) => collection === how && !hasEnded);
  const [automatic, manual, provider] = [collected('automatic'), collected('manual'), collected('provider')];
  const day = (date: CalendarDate): string => (date === today ? 'Today' : formatDate(date, org.locale));
  const money = (some: FirstPayment[]): string => {
    const sums = new Map<Currency, number>();
    for (const { currency, amountCents } of some) sums.set(currency, (sums.get(currency) ?? 0) + amountCents);
    return [...sums].map(([currency, sumCents]) => formatMoney(sumCents, currency, org.locale)).join(' and ');
  };
  const about = (some: FirstPayment[], one: string, many: string, rest: string): string[] =>
    some.length > 0 ? [`${counted(countOf(some), one, many)} ${rest}`] : [];

  const days = [...new Set(automatic.map(({ date }) => date))].sort();
  const charges = days.slice(0, MOST_DAYS).map((first, place) => {
    const takesRest = place === MOST_DAYS - 1 && days.length > MOST_DAYS;
    const some = automatic.filter(({ date }) => (takesRest ? date >= first : date === first));
    return {
      when: takesRest ? `${day(first)} or later` : day(first),
      count: countOf(some),
      amount: money(some),
    };
  });
  const firstLink = manual.reduce<CalendarDate | null>(
    (first, { date }) => (first && first < date ? first : date),
    null,
  );
  const linksBegin = firstLink === today || !firstLink ? 'today' : `on ${day(firstLink)}`;
  const sentences = [
    ...about(
      automatic,
      'plan will be',
      'plans will be',
      'charged automatically, with reminders and receipts. The first charges are below.',
    ),
    ...(automatic.length === 0 ? ['Pledgeline charges nobody by itself.'] : []),
    ...about(
      automatic.filter(({ isMissed }) => isMissed),
      'of them is',
      'of them are',
      `behind. ${aboutMissed}`,
    ),
    ...about(
      manual,
      'plan has',
      'plans have',
      `no saved payment method. The payer is e-mailed a link to pay whatever is due, starting ${linksBegin}.`,
    ),
    ...about(
      provider,
      'gift is',
      'gifts are',
      `still charged by ${eitherOf(providers.filter(({ subscriptions }) => subscriptions))}. Pledgeline then mirrors the subscription, and records its past and future payments.`,
    ),
    ...about(
      payments.filter(({ hasEnded }) => hasEnded),
      'gift has',
      'gifts have',
      'passed the end date, and will be marked as completed.',
    ),
  ];
  return { planCount: countOf(payments), sentences, charges };
}
