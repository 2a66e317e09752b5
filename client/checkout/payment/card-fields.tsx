import { Elements, PaymentElement, useElements, useStripe } from '@stripe/react-stripe-js';
import type { StripeElementsOptions } from '@stripe/stripe-js';
import { type ReactNode, type Ref, useCallback, useImperativeHandle, useState } from 'react';
import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { GatewayClient } from '../../../shared/payer/checkout-schemas.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import { useLoaded } from '../../ui/use-loaded.ts';
import { loadGateway } from './load-gateway.ts';

export interface CardHandle {
  /** Turns what was typed into a token. The card's number stays in the gateway's frame. */
  tokenize(billing?: {
    name: string;
    email: string;
  }): Promise<{ token: string; directDebit?: boolean } | { error: string }>;
}

interface CardFieldsProps {
  ref: Ref<CardHandle>;
  gateway: GatewayClient;
  amountCents: number;
  currency: Currency;
  methodTypes: MethodType[];
  savesMethod: boolean;
  accentColor: string;
}

const CHECK_DETAILS = 'Check your payment details.';
export const NOT_READY = 'The payment fields have not loaded yet. Wait a moment and try again.';

export function CardFields({
  ref,
  gateway,
  amountCents,
  currency,
  methodTypes,
  savesMethod,
  accentColor,
}: CardFieldsProps): ReactNode {
  const { publishableKey, scriptUrl } = gateway;
  const loaded = useLoaded(
    useCallback(() => loadGateway({ publishableKey, scriptUrl }), [publishableKey, scriptUrl]),
  );
  if (!loaded.data) {
    return loaded.problem ? (
      <button type="button" className="pl-button pl-quiet" onClick={() => void loaded.reload()}>
        The payment fields did not load. Try again
      </button>
    ) : (
      <p className="pl-waiting">Loading the payment fields…</p>
    );
  }

  const common = {
    currency: currency.toLowerCase(),
    setupFutureUsage: savesMethod ? ('off_session' as const) : null,
    allowedPaymentMethodTypes: methodTypes,
    appearance: { variables: { colorPrimary: accentColor, borderRadius: '8px' } },
  };
  const options: StripeElementsOptions =
    amountCents > 0 ? { ...common, mode: 'payment', amount: amountCents } : { ...common, mode: 'setup' };
  return (
    <Elements
      key={`${publishableKey} ${options.mode} ${methodTypes.join()}`}
      stripe={loaded.data}
      options={options}
    >
      <Element ref={ref} />
    </Elements>
  );
}

function Element({ ref }: { ref: Ref<CardHandle> }): ReactNode {
  const stripe = useStripe();
  const elements = useElements();
  const [isReady, setReady] = useState(false);

  useImperativeHandle(ref, () => ({
    tokenize: async (billing) => {
      if (!stripe || !elements || !isReady) return { error: NOT_READY };
      const checked = await elements.submit();
      if (checked.error) return { error: checked.error.message ?? CHECK_DETAILS };
      const params = billing && { payment_method_data: { billing_details: billing } };
      const result = await stripe.createConfirmationToken({ elements, params });
      if (result.error) return { error: result.error.message ?? CHECK_DETAILS };
      return { token: result.confirmationToken.id };
    },
  }));
  return <PaymentElement onReady={() => setReady(true)} />;
}
