import { type ReactNode, type SubmitEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import { chargeToday } from '../../../shared/forms/option-charges.ts';
import type {
  CheckoutResult,
  Confirmation,
  FormSlugs,
  PublicForm,
} from '../../../shared/payer/checkout-schemas.ts';
import { api } from '../../ui/public-api.ts';
import { MethodFields } from '../payment/method-fields.tsx';
import { PayButton } from '../payment/pay-button.tsx';
import { randomToken } from '../payment/see-through.ts';
import { usePayment } from '../payment/use-payment.ts';
import { rememberSubmitted } from './checkout-key.ts';
import { EmailCheck, wordingOfCheck } from './email-check.tsx';
import {
  chosenMethodId,
  chosenOption,
  emailProofOf,
  EMPTY_ENTRY,
  type Entry,
  needsCard,
  problemsOf,
  savesMethod,
  submitLabel,
  typedDeclaration,
} from './entry.ts';
import { FormFields } from './form-fields.tsx';
import { useOffer } from './use-offer.ts';

interface CheckoutFormProps {
  slugs: FormSlugs;
  form: PublicForm;
  checkoutKey: string;
  reload: () => Promise<void>;
  onCompleted: (confirmation: Confirmation) => void;
}

export function CheckoutForm({
  slugs,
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
  const { data: offer, isCurrent, problem } = useOffer(slugs, form, entry);
  const [option, problems] = [chosenOption(offer, entry), problemsOf(form, offer, entry)];
  const change = (changes: Partial<Entry>): void => setEntry((current) => ({ ...current, ...changes }));
  const { gateway, hostedBy } = form;

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const element = event.currentTarget;
    flushSync(() => setChecked(true));
    if (Object.keys(problems).length > 0) {
      element.querySelector<HTMLElement>('[data-invalid] :is(input, select, textarea)')?.focus();
      return;
    }

    const { payer, choices } = entry;
    const savedMethodId = chosenMethodId(offer, entry);
    const answers = Object.fromEntries(
      form.blocks.flatMap(({ id }) => (entry.answers[id] ? [[id, entry.answers[id]]] : [])),
    );
    const input = {
      ...slugs,
      checkoutKey,
      payer,
      answers,
      choices,
      emailProof: emailProofOf(entry),
      savedMethodId,
      quoteId: option?.quoteId,
      giftAid: typedDeclaration(form, option, entry),
      authorizationAccepted: option?.kind === 'plan',
    };
    rememberSubmitted(checkoutKey);
    void pay({
      billing: needsCard(option) && !savedMethodId ? { name: payer.name, email: payer.email.trim() } : null,
      payment: (entered, isDebit) => {
        const paymentToken = savedMethodId ? randomToken() : entered;
        return {
          gateway,
          hostedBy,
          start: (proof) =>
            api.checkout.submit.mutate({ ...input, paymentToken, directDebit: isDebit, proof }),
          resume: () => api.checkout.resume.mutate({ checkoutKey }),
        };
      },
    });
  }

  const cardFields =
    (gateway !== null || hostedBy) && offer && option ? (
      <MethodFields
        hostedBy={hostedBy}
        ref={cardRef}
        gateway={gateway}
        amountCents={chargeToday(option)}
        currency={offer.currency}
        methodTypes={option.methodTypes}
        savesMethod={savesMethod(option)}
        accentColor={form.org.accentColor}
      />
    ) : (
      <p className="pl-notice">{form.org.name} is not taking payments online at the moment.</p>
    );
  const emailCheck = offer && (
    <EmailCheck
      slugs={slugs}
      entry={entry}
      {...wordingOfCheck(offer, isCurrent)}
      onProved={(proof) => change({ proof })}
    />
  );
  const tryAgain = (): void => (problem?.fields.emailProof ? change({ proof: null }) : void reload());
  const trouble = problem ? (
    <p className="pl-notice pl-danger" role="alert">
      {problem.message}{' '}
      <button type="button" className="pl-link" onClick={tryAgain}>
        Try again
      </button>
    </p>
  ) : undefined;

  return (
    <form className="pl-stack" noValidate onSubmit={submit}>
      <fieldset className="pl-stack" disabled={state.phase !== 'idle'}>
        <FormFields
          form={form}
          entry={entry}
          errors={isChecked ? problems : { choices: entry.amountText ? problems.choices : undefined }}
          offer={offer}
          onChange={change}
          emailCheck={emailCheck}
          trouble={trouble}
          isQuoting={!isCurrent}
          cardFields={cardFields}
        />
      </fieldset>
      <PayButton label={submitLabel(offer, entry, form.org.locale)} isBlocked={!isCurrent} state={state} />
    </form>
  );
}
