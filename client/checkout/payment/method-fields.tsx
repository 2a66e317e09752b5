import { type ComponentProps, type ReactNode, type Ref, useImperativeHandle, useState } from 'react';
import { GUARANTEE } from '../../../shared/gateways/direct-debit.ts';
import type { GatewayClient } from '../../../shared/payer/checkout-schemas.ts';
import { OptionCards } from '../../ui/option-cards.tsx';
import { CardFields, type CardHandle } from './card-fields.tsx';
import { randomToken } from './see-through.ts';

type MethodFieldsProps = Omit<ComponentProps<typeof CardFields>, 'gateway'> & {
  gateway: GatewayClient | null;
  directDebit: boolean;
};

const WAYS = [
  { value: 'card', title: 'Card', detail: 'Debit or credit card' },
  { value: 'debit', title: 'Direct Debit', detail: 'From a UK bank account' },
];

/** A new payment method, through whichever providers the organization has. */
export function MethodFields({ ref, gateway, directDebit, ...card }: MethodFieldsProps): ReactNode {
  const [way, setWay] = useState('card');
  return (
    <>
      {gateway && directDebit && (
        <OptionCards isSideBySide label="Pay by" options={WAYS} value={way} onChange={setWay} />
      )}
      {gateway && (way === 'card' || !directDebit) ? (
        <CardFields {...card} ref={ref} gateway={gateway} />
      ) : (
        <DirectDebitFields ref={ref} isDueNow={card.amountCents > 0} />
      )}
    </>
  );
}

function DirectDebitFields({ ref, isDueNow }: { ref: Ref<CardHandle>; isDueNow: boolean }): ReactNode {
  useImperativeHandle(ref, () => ({
    tokenize: () => Promise.resolve({ token: randomToken(), directDebit: true }),
  }));
  return (
    <>
      <p>
        Next, you set up a Direct Debit on GoCardless’s secure page.
        {isDueNow && ' What is due today leaves your account in about a week.'}
      </p>
      <p className="pl-help">{GUARANTEE}</p>
    </>
  );
}
