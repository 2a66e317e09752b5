import { type ReactNode, type Ref, useImperativeHandle, useState } from 'react';
import { GUARANTEE } from '../../../shared/gateways/direct-debit.ts';
import type { GatewayClient } from '../../../shared/payer/checkout-schemas.ts';
import { OptionCards } from '../../ui/option-cards.tsx';
import type { CardHandle, CardFieldsProps } from '../providers/embedded-fields.ts';
import { CardFields } from './card-fields.tsx';
import { randomToken } from './see-through.ts';

type MethodFieldsProps = Omit<CardFieldsProps, 'gateway'> & {
  gateway: GatewayClient | null;
  /** The title of the provider that takes Direct Debits, if there is one. */
  hostedBy: string | undefined;
};

const WAYS = [
  { value: 'card', title: 'Card', detail: 'Debit or credit card' },
  { value: 'debit', title: 'Direct Debit', detail: 'From a UK bank account' },
];

/** A new payment method, through whichever providers the organization has. */
export function MethodFields({ ref, gateway, hostedBy, ...card }: MethodFieldsProps): ReactNode {
  const [way, setWay] = useState('card');
  return (
    <>
      {gateway && hostedBy && (
        <OptionCards isSideBySide label="Pay by" options={WAYS} value={way} onChange={setWay} />
      )}
      {gateway && (way === 'card' || !hostedBy) ? (
        <CardFields {...card} ref={ref} gateway={gateway} />
      ) : (
        hostedBy && <DirectDebitFields ref={ref} hostedBy={hostedBy} isDueNow={card.amountCents > 0} />
      )}
    </>
  );
}

function DirectDebitFields({
  ref,
  hostedBy,
  isDueNow,
}: {
  ref: Ref<CardHandle>;
  hostedBy: string;
  isDueNow: boolean;
}): ReactNode {
  useImperativeHandle(ref, () => ({
    tokenize: () => Promise.resolve({ token: randomToken(), directDebit: true }),
  }));
  return (
    <>
      <p>
        Next, you set up a Direct Debit on {hostedBy}’s secure page.
        {isDueNow && ' What is due today leaves your account in about a week.'}
      </p>
      <p className="pl-help">{GUARANTEE}</p>
    </>
  );
}
