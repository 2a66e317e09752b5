import { chargeToday, coveredFeesOf } from '../../../shared/forms/option-charges.ts';
import type { PaymentOption } from '../../../shared/forms/payment-option-schemas.ts';
import { describeRepetition } from '../../../shared/plans/frequency.ts';
import type { Formats } from '../../../shared/platform/formats.ts';

/** `today` is what to call the amount that is collected at once. */
export function giftFacts(
  option: PaymentOption,
  { money, date }: Formats,
  today: string,
): Record<string, string | false> {
  const first = option.kind === 'plan' ? option.installments[0] : undefined;
  const { repeats } = first ?? {};
  const feeCents = coveredFeesOf(option);
  const amount = money(option.totalAmountCents);
  return {
    Gift:
      (Boolean(first) || feeCents > 0) &&
      (repeats ? `${amount} ${describeRepetition(repeats, date)}` : amount),
    [repeats ? 'Processing fee, each time' : 'Processing fee']: feeCents > 0 && money(feeCents),
    [repeats ? 'First gift' : 'Charged on']:
      first !== undefined && (first.dueToday ? 'Today' : date(first.dueDate)),
    [today]: money(chargeToday(option)),
  };
}
