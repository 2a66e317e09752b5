import { CURRENCIES, formatMoney } from '../platform/money.ts';
import { BAD_CHOICE } from './answers.ts';
import type { GiftChoice, GivingSettings } from './giving-schemas.ts';
import { orderOf } from './order.ts';
import type { Choices } from './order-schemas.ts';
import { methodTypesOf } from './payment-options.ts';
import type { Region } from './template-problems.ts';

// This file imports neither Zod nor Temporal, so that the public pages can check a gift by the server's own rules and
// stay small.

export function timingsOf({ allowNow, allowLater, frequencies }: GivingSettings): GiftChoice['timing'][] {
  const allowed = { now: allowNow, recurring: frequencies.length > 0, later: allowLater };
  return (['now', 'recurring', 'later'] as const).filter((timing) => allowed[timing]);
}

export function giftChoiceOf(settings: GivingSettings, { gift }: Choices): GiftChoice {
  return (
    gift ?? {
      timing: timingsOf(settings)[0] ?? 'now',
      // Default to monthly, because a donor who overlooks the choice does not expect to give weekly.
      frequency: settings.frequencies.includes('monthly')
        ? 'monthly'
        : (settings.frequencies[0] ?? 'monthly'),
      intervalCount: 1,
      startDate: null,
      endDate: null,
      fundId: null,
    }
  );
}

/** Returns the reasons why a Giving block could not take a gift, keyed by the setting to fix. */
export function givingProblems(
  settings: GivingSettings,
  { currency, locale }: Omit<Region, 'today'>,
): Record<string, string> {
  const { minimumCents } = CURRENCIES[currency];
  const { suggestedCents } = settings;
  const problems: Record<string, string> = {};
  if (suggestedCents.some((each) => each < minimumCents))
    problems.suggestedCents = `An amount is below the smallest possible charge, ${formatMoney(minimumCents, currency, locale)}.`;
  if (new Set(suggestedCents).size < suggestedCents.length)
    problems.suggestedCents = 'Two amounts are the same.';
  if (suggestedCents.length === 0 && !settings.allowOtherAmount)
    problems.suggestedCents = 'Suggest an amount, or let donors enter their own.';
  if (timingsOf(settings).length === 0) problems.allowNow = 'Allow at least one way to give.';
  if (methodTypesOf(settings, currency).length === 0) problems.allowCard = 'Allow at least one way to pay.';
  return problems;
}

/** What is wrong with a donor's choices, by input path. */
export function giftProblems(
  settings: GivingSettings,
  choices: Choices,
  region: Region,
): Record<string, string> {
  const gift = giftChoiceOf(settings, choices);
  const { timing, fundId } = gift;
  const problems: Record<string, string> = {};
  const ofAmount = amountProblem(settings, choices, region);
  if (ofAmount) problems.choices = ofAmount;

  const isRhythmOffered =
    settings.frequencies.includes(gift.frequency) && (settings.allowInterval || gift.intervalCount === 1);
  if (!timingsOf(settings).includes(timing) || (timing === 'recurring' && !isRhythmOffered))
    problems['choices.gift.timing'] = BAD_CHOICE;
  if (fundId && !settings.fundIds.includes(fundId)) problems['choices.gift.fundId'] = BAD_CHOICE;
  if (timing === 'later' && (!gift.startDate || gift.startDate <= region.today))
    problems['choices.gift.startDate'] = 'Choose a date after today.';
  if (timing === 'recurring') {
    const dates = giftDateProblems(
      { startDate: gift.startDate ?? region.today, endDate: gift.endDate },
      region.today,
    );
    for (const [field, message] of Object.entries(dates)) problems[`choices.gift.${field}`] = message;
  }
  return problems;
}

export function giftDateProblems(
  { startDate, endDate }: { startDate: string; endDate: string | null },
  today: string,
): Record<string, string> {
  if (startDate < today) return { startDate: 'Choose today or a later date.' };
  return endDate && endDate < startDate ? { endDate: 'The end cannot be before the first gift.' } : {};
}

function amountProblem(
  settings: GivingSettings,
  choices: Choices,
  { currency, locale }: Region,
): string | null {
  if (settings.suggestedCents.some((each) => each === choices.amountCents)) return null;
  if (!settings.allowOtherAmount || (choices.amountCents === null && settings.suggestedCents.length > 0))
    return 'Choose an amount.';
  const order = orderOf(
    { kind: 'amount', minCents: settings.minCents, maxCents: null },
    choices,
    currency,
    locale,
  );
  return 'problem' in order ? order.problem : null;
}
