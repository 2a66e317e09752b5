import { fewestDaysApart, firstBillingDayFrom } from '../plans/cadence.ts';
import { rhythmOf } from '../plans/frequency.ts';
import { hasDayOfMonth } from '../plans/plan-dates.ts';
import { downPaymentOf, planScheduleOf } from '../plans/plan-schedule.ts';
import { type CalendarDate, daysBetween } from '../platform/calendar.ts';
import { formatsOf } from '../platform/formats.ts';
import { LIMITS } from '../platform/limits.ts';
import { CURRENCIES, type Currency } from '../platform/money.ts';
import { formatPercent, WHOLE } from '../platform/percent.ts';
import { coversFees } from './covered-fee.ts';
import { NO_CHOICES } from './order.ts';
import { discountOf, methodTypesOf } from './payment-options.ts';
import type { TemplateSettings } from './template-schemas.ts';

export type TemplateProblems = Partial<Record<keyof TemplateSettings, string>>;

export interface Region {
  currency: Currency;
  locale: string;
  today: CalendarDate;
}

interface Wording {
  minimumCents: number;
  money: (amountCents: number) => string;
  belowMinimum: string;
}

/**
 * Returns the reasons why a template's terms could not be collected, keyed by the setting to fix. The result is empty
 * if there are none.
 */
export function templateProblems(template: TemplateSettings, region: Region): TemplateProblems {
  const { currency, locale } = region;
  const { minimumCents } = CURRENCIES[currency];
  const { money } = formatsOf(locale, currency);
  const wording = {
    minimumCents,
    money,
    belowMinimum: `below the smallest possible charge, ${money(minimumCents)}`,
  };
  const problems = priceProblems(template, currency, wording);
  if (!template.allowPaymentPlan) return problems;

  const ofTerms = { ...dateProblems(template), ...amountProblems(template, wording) };
  const isSound = Object.keys(ofTerms).length === 0 && !problems.totalAmountCents;
  return { ...problems, ...(isSound ? scheduleProblems(template, region, wording) : ofTerms) };
}

function priceProblems(
  template: TemplateSettings,
  currency: Currency,
  { minimumCents, belowMinimum }: Wording,
): TemplateProblems {
  const { totalAmountCents: total, minTotalCents, maxTotalCents } = template;
  const problems: TemplateProblems = {};
  if (total !== null && total < minimumCents) problems.totalAmountCents = `The total is ${belowMinimum}.`;
  else if (total !== null && total - discountOf(template, total) < minimumCents)
    problems[template.discountBasisPoints === null ? 'discountAmountCents' : 'discountBasisPoints'] =
      `What is left after the discount is ${belowMinimum}.`;
  if (methodTypesOf(template, currency).length === 0)
    problems.allowCard =
      currency === 'USD'
        ? 'Allow cards, bank accounts, or both.'
        : 'Allow cards: ACH works only in US dollars.';
  if (!template.allowPaymentPlan && !template.allowPayInFull)
    problems.allowPaymentPlan = 'Allow paying in full, the payment plan, or both.';
  if (template.allowFeeCover && !coversFees(template))
    problems.feeBasisPoints = 'Enter the fee, or turn this off.';
  if ((minTotalCents ?? 0) > (maxTotalCents ?? Infinity))
    problems.maxTotalCents = 'The largest total cannot be below the smallest.';
  return problems;
}

function dateProblems(template: TemplateSettings): TemplateProblems {
  const { frequency, fixedDates, startTiming, startDate, endDate, split, chargeDaysBefore } = template;
  const problems: TemplateProblems = {};
  let fewestDays = fewestDaysApart(rhythmOf(template));

  if (frequency === 'fixed_dates') {
    const gaps = fixedDates.slice(1).map((date, index) => daysBetween(fixedDates[index] ?? date, date));
    fewestDays = Math.min(...gaps);
    if (fixedDates.length === 0) return { fixedDates: 'Add at least one date.' };
    if (fewestDays < 1) return { fixedDates: 'Each date must be later than the one before.' };
  } else {
    if (frequency === 'every_n_days' && template.intervalDays === null)
      return { intervalDays: 'Enter the number of days between payments.' };
    if (startTiming === 'specific_date' && !startDate)
      problems.startDate = 'Choose the date of the first installment.';
    if (
      startTiming === 'specific_date' &&
      startDate &&
      endDate &&
      endDate < firstBillingDayFrom(startDate, frequency)
    )
      problems.endDate = 'The end date is before the first installment.';
    if (split === 'even' && template.installmentCount === null && !endDate)
      problems.installmentCount = 'Enter the number of installments, an end date, or both.';
    if (startTiming === 'immediate' && template.startChoice === 'day_of_month' && !hasDayOfMonth(frequency))
      problems.startChoice = 'A payer can pick the day only on a monthly, quarterly or yearly plan.';
  }
  if (template.autoCharge && chargeDaysBefore >= fewestDays)
    problems.chargeDaysBefore = `Installments can be ${fewestDays} ${fewestDays === 1 ? 'day' : 'days'} apart, so enter less than that.`;
  return problems;
}

function amountProblems(
  template: TemplateSettings,
  { minimumCents, money, belowMinimum }: Wording,
): TemplateProblems {
  const {
    totalAmountCents: total,
    split,
    sharesBasisPoints: shares,
    installmentAmountCents,
    firstInstallmentAmountCents: first,
  } = template;
  const problems: TemplateProblems = {};

  const isPercent = template.downPaymentBasisPoints !== null;
  if (template.downPaymentRequired && (total !== null || !isPercent)) {
    const setting = isPercent ? 'downPaymentBasisPoints' : 'downPaymentAmountCents';
    const down = downPaymentOf(template, total ?? 0);
    if (down === 0 && !isPercent) problems[setting] = 'Enter the down payment, or turn it off.';
    else if (down < minimumCents) problems[setting] = `The down payment is ${belowMinimum}.`;
    else if (total !== null && down > total)
      problems[setting] = `The down payment cannot be more than the total, ${money(total)}.`;
  }

  if (split === 'percentages') {
    const sum = shares.reduce((all, share) => all + share, 0);
    const { length: dateCount } = template.fixedDates;
    if (sum !== WHOLE)
      problems.sharesBasisPoints = `The percentages add up to ${formatPercent(sum)}. They must make 100%.`;
    else if (template.frequency === 'fixed_dates' && shares.length !== dateCount)
      problems.sharesBasisPoints = `Give one percentage for each of the ${dateCount} dates.`;
    return problems;
  }
  if (split === 'fixed_amount' && (installmentAmountCents ?? 0) < minimumCents)
    problems.installmentAmountCents = installmentAmountCents
      ? `That is ${belowMinimum}.`
      : 'Enter the amount of each installment.';
  if (first !== null && first < minimumCents)
    problems.firstInstallmentAmountCents = `That is ${belowMinimum}.`;
  return problems;
}

/**
 * Builds the schedule of a payer who enrolls on time, and reports its problems. An end date that is too close only
 * because time has passed is not reported.
 */
function scheduleProblems(
  template: TemplateSettings,
  region: Region,
  { minimumCents, money, belowMinimum }: Wording,
): TemplateProblems {
  const { totalAmountCents, split, firstInstallmentAmountCents: first, endDate } = template;
  const isDated = template.frequency === 'fixed_dates' || template.startTiming === 'specific_date';
  if (totalAmountCents === null) return {};
  const balanceCents = totalAmountCents - downPaymentOf(template, totalAmountCents);
  if (split !== 'percentages' && first !== null && balanceCents > 0 && first > balanceCents - minimumCents)
    return {
      firstInstallmentAmountCents: `That leaves too little of the ${money(balanceCents)} for the other installments.`,
    };

  const firstDate = template.frequency === 'fixed_dates' ? template.fixedDates[0] : template.startDate;
  const today = (isDated && firstDate) || region.today;
  const schedule = planScheduleOf(template, { ...region, today, totalAmountCents, choices: NO_CHOICES });
  if (!schedule && !endDate)
    return { installmentAmountCents: `That would take more than ${LIMITS.installments} installments.` };
  if (!schedule) return isDated ? { endDate: 'The installments do not all fit before this date.' } : {};

  const smallest = Math.min(...schedule.installments.map(({ amountCents }) => amountCents));
  if (smallest >= minimumCents) return {};
  const tooSmall = `installment would be ${money(smallest)}, which is ${belowMinimum}.`;
  if (split === 'percentages') return { sharesBasisPoints: `One ${tooSmall}` };
  if (split === 'fixed_amount') return { installmentAmountCents: `One ${tooSmall}` };
  const most = Math.floor((balanceCents - (first ?? minimumCents)) / minimumCents) + 1;
  const setting = template.frequency === 'fixed_dates' ? 'fixedDates' : 'installmentCount';
  return { [setting]: `Each ${tooSmall} ${most > 0 ? `Use ${most} or fewer.` : 'Lower the down payment.'}` };
}
