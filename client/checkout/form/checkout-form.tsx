import { type ReactNode, type SubmitEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import type {
  CheckoutResult,
  Confirmation,
  FormAddress,
  PublicForm,
} from '../../../shared/schemas/checkout.ts';
import { api } from '../../ui/public-api.ts';
import { CardFields } from '../payment/card-fields.tsx';
import { PayButton } from '../payment/pay-button.tsx';
import { usePayment } from '../payment/use-payment.ts';
import { rememberSubmitted } from './checkout-key.ts';
import {
  chosenOption,
  EMPTY_ENTRY,
  needsCard,
  offerOf,
  problemsOf,
  savesMethod,
  submitLabel,
} from './entry.ts';
import { FormFields } from './form-fields.tsx';

interface CheckoutFormProps {
  address: FormAddress;
  form: PublicForm;
  checkoutKey: string;
  reload: () => Promise<void>;
  onCompleted: (confirmation: Confirmation) => void;
}

export function CheckoutForm({
  address,
  form,
  checkoutKey,
  reload,
  onCompleted,
}: CheckoutFormProps): ReactNode {
  const [entry, setEntry] = useState(EMPTY_ENTRY);
  const [isChecked, setChecked] = useState(false);
  const { state, cardRef, pay } = usePayment<Extract<CheckoutResult, { status: 'completed' }>>({
    onCompleted: ({ confirmation }) => onCompleted(confirmation),
    onChanged: reload,
    // The browser checks by the server's rules, so refused answers mean that the questions have changed.
    onRefused: (fields) => (Object.keys(fields).length > 0 ? reload() : Promise.resolve()),
  });
  const [offer, option, problems] = [offerOf(form), chosenOption(form, entry), problemsOf(form, entry)];
  const { gateway } = form;

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const element = event.currentTarget;
    flushSync(() => setChecked(true));
    if (Object.keys(problems).length > 0) {
      element.querySelector<HTMLElement>('[data-invalid] :is(input, textarea)')?.focus();
      return;
    }

    const { payer } = entry;
    const answers = Object.fromEntries(
      form.blocks.flatMap(({ id }) => (entry.answers[id] ? [[id, entry.answers[id]]] : [])),
    );
    const input = {
      ...address,
      checkoutKey,
      payer,
      answers,
      quoteId: option?.quoteId,
      authorizationAccepted: option?.kind === 'plan',
    };
    rememberSubmitted(checkoutKey);
    void pay({
      billing: needsCard(option) ? { name: payer.name, email: payer.email.trim() } : null,
      payment: (paymentToken) => ({
        gateway,
        start: (proof) => api.checkout.submit.mutate({ ...input, paymentToken, proof }),
        resume: () => api.checkout.resume.mutate({ checkoutKey }),
      }),
    });
  }

  const cardFields =
    gateway && offer && option ? (
      <CardFields
        ref={cardRef}
        gateway={gateway}
        amountCents={option.dueTodayCents}
        currency={offer.currency}
        methodTypes={offer.methodTypes}
        savesMethod={savesMethod(option)}
        accentColor={form.org.accentColor}
      />
    ) : (
      <p className="pl-notice">{form.org.name} is not taking payments online at the moment.</p>
    );
  return (
    <form className="pl-stack" noValidate onSubmit={submit}>
      <fieldset className="pl-stack" disabled={state.phase !== 'idle'}>
        <FormFields
          form={form}
          entry={entry}
          errors={isChecked ? problems : {}}
          onChange={(changes) => setEntry((current) => ({ ...current, ...changes }))}
          cardFields={cardFields}
        />
      </fieldset>
      <PayButton label={submitLabel(form, entry)} state={state} />
    </form>
  );
}
