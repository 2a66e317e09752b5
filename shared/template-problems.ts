import { CURRENCIES, type Currency, formatMoney } from './money.ts';
import { downPaymentOf, methodTypesOf } from './payment-options.ts';
import type { TemplateSettings } from './schemas/template.ts';

export type TemplateProblems = Partial<Record<keyof TemplateSettings, string>>;

/** Why these terms could not be collected, by the setting to mend. Empty when they can. */
export function templateProblems(
  template: TemplateSettings,
  currency: Currency,
  locale: string,
): TemplateProblems {
  const { minimumCents } = CURRENCIES[currency];
  const money = (amountCents: number): string => formatMoney(amountCents, currency, locale);
  const belowMinimum = `below the smallest possible charge, ${money(minimumCents)}`;
  const total = template.totalAmountCents;
  const problems: TemplateProblems = {};

  if (total < minimumCents) problems.totalAmountCents = `The total is ${belowMinimum}.`;
  if (methodTypesOf(template, currency).length === 0) {
    problems.allowCard =
      currency === 'USD'
        ? 'Allow cards, bank accounts, or both.'
        : 'Allow cards: ACH works only in US dollars.';
  }
  if (!template.allowPaymentPlan) {
    if (!template.allowPayInFull)
      problems.allowPaymentPlan = 'Allow paying in full, the payment plan, or both.';
    return problems;
  }

  if (template.startTiming === 'specific_date' && !template.startDate) {
    problems.startDate = 'Choose the date of the first installment.';
  }

  const down = downPaymentOf(template);
  const share = Math.floor((total - down) / template.installmentCount);
  if (template.downPaymentRequired && down === 0) {
    problems.downPaymentAmountCents = 'Enter the down payment, or turn it off.';
  } else if (template.downPaymentRequired && down < minimumCents) {
    problems.downPaymentAmountCents = `The down payment is ${belowMinimum}.`;
  } else if (down > total) {
    problems.downPaymentAmountCents = `The down payment cannot be more than the total, ${money(total)}.`;
  } else if (down < total && total >= minimumCents && share < minimumCents) {
    const most = Math.floor((total - down) / minimumCents);
    const remedy = most > 0 ? `Use ${most} or fewer.` : 'Lower the down payment.';
    problems.installmentCount = `Each installment would be ${money(share)}, which is ${belowMinimum}. ${remedy}`;
  }
  return problems;
}
