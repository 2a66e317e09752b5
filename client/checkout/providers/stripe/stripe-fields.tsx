import { Elements, PaymentElement, useElements, useStripe } from '@stripe/react-stripe-js';
import type { StripeElementsOptions } from '@stripe/stripe-js';
import { type ReactNode, type Ref, useCallback, useImperativeHandle, useState } from 'react';
import { useLoaded } from '../../../ui/use-loaded.ts';
import { type CardHandle, type CardFieldsProps, type EmbeddedFields, NOT_READY } from '../embedded-fields.ts';
import { loadStripeJs } from './load-stripe.ts';

const CHECK_DETAILS = 'Check your payment details.';

export const stripeFields: EmbeddedFields = {
  Fields: StripeFields,
  showBankCheck: async (gateway, clientSecret) =>
    (await loadStripeJs(gateway)).handleNextAction({ clientSecret }),
};

function StripeFields({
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
    useCallback(() => loadStripeJs({ publishableKey, scriptUrl }), [publishableKey, scriptUrl]),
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
