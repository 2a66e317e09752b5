import fc from 'fast-check';
import { addDays } from '../../shared/platform/calendar.ts';

/** A template's terms and a payer's choices, of every sort that this frequency allows. Some cannot be collected. */
export function anyTerms(frequency: string, today: string, mostInstallments = 14) {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2 });
  const day = (min: number, max: number) => whole(min, max).map((days) => addDays(today, days));
  const terms = whole(2, mostInstallments).chain((count) =>
    fc.record({
      frequency: fc.constant(frequency),
      totalAmountCents: whole(20_000, 300_000),
      intervalDays: whole(1, 45),
      fixedDates: fc
        .uniqueArray(day(-40, 200), { minLength: count, maxLength: count })
        .map((dates) => dates.sort()),
      installmentCount: fc.option(fc.constant(count)),
      endDate: maybe(day(-5, frequency === 'yearly' ? 5000 : 500)),
      startTiming: fc.constantFrom('immediate', 'specific_date', 'first_of_next_month'),
      startDate: day(-40, 40),
      startChoice: fc.constantFrom('none', 'now_or_in_one_month', 'day_of_month'),
      lateJoin: fc.constantFrom('collect_today', 'spread'),
      chargeDaysBefore: fc.oneof(fc.constant(0), whole(1, 5)),
      downPaymentRequired: fc.boolean(),
      downPaymentAmountCents: whole(50, 15_000),
      downPaymentBasisPoints: maybe(whole(100, 6000)),
      split: fc.constantFrom('even', 'fixed_amount', 'percentages'),
      installmentAmountCents: whole(5000, 60_000),
      sharesBasisPoints: fc
        .array(whole(100, Math.floor(9000 / count)), { minLength: count - 1, maxLength: count - 1 })
        .map((shares) => [10_000 - shares.reduce((sum, share) => sum + share, 0), ...shares]),
      firstInstallmentAmountCents: maybe(whole(50, 15_000)),
      allowFeeCover: fc.boolean(),
    }),
  );
  const choices = fc.record({
    startsInOneMonth: fc.boolean(),
    dayOfMonth: maybe(whole(1, 28)),
    coversFees: fc.boolean(),
  });
  return fc.record({ terms, choices });
}
