import { type ReactNode, useState } from 'react';
import type { LinkChoice } from '../../../shared/payer/checkout-schemas.ts';
import { formatMoney } from '../../../shared/platform/money.ts';
import { type OptionCard, OptionCards } from '../../ui/option-cards.tsx';
import { ChoicePayment, type LinkPaymentProps, type OpenLink } from './choice-payment.tsx';

export function cardOfChoice(
  { kind, amountCents, pays, savesMethod }: LinkChoice,
  view: OpenLink,
): OptionCard {
  const isGift = view.planKind === 'recurring';
  const others = !savesMethod ? 'stay due' : isGift ? 'are skipped' : 'move to later dates';
  const hasOthers = view.choices.some((each) => each.kind === 'all_due');
  const details: Partial<Record<LinkChoice['kind'], string>> = {
    oldest: hasOthers
      ? `The oldest ${isGift ? 'gift' : 'installment'}. The others ${others}.`
      : 'What is due now',
    all_due: `The ${pays.length} ${isGift ? 'gifts' : 'installments'} that are due`,
    payoff: 'The whole balance. Nothing more is charged afterwards.',
  };
  return {
    value: kind,
    title: `Pay ${formatMoney(amountCents, view.currency, view.org.locale)}`,
    detail: details[kind] ?? '',
  };
}

export function LinkPayment(props: LinkPaymentProps): ReactNode {
  const { view } = props;
  const [wanted, setWanted] = useState<string | null>(null);
  const choice = view.choices.find(({ kind }) => kind === wanted) ?? view.choices[0];
  if (!choice) return null;
  return (
    <>
      {view.choices.length > 1 && (
        <OptionCards
          label="How much would you like to pay?"
          options={view.choices.map((each) => cardOfChoice(each, view))}
          value={choice.kind}
          onChange={setWanted}
        />
      )}
      <ChoicePayment {...props} choice={choice} />
    </>
  );
}
