import { type ReactNode, type SubmitEvent, useState } from 'react';
import { acceptsMethod } from '../../../shared/gateways/direct-debit.ts';
import type { LinkChoice, LinkPaymentResult, LinkView } from '../../../shared/payer/checkout-schemas.ts';
import { planNounOf } from '../../../shared/payments/describe-change.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { FieldGroup, Tick } from '../../ui/field.tsx';
import { type OptionCard, OptionCards } from '../../ui/option-cards.tsx';
import { api } from '../../ui/public-api.ts';
import { linesOf, ScheduleTable } from '../../ui/schedule-table.tsx';
import { MethodFields } from '../payment/method-fields.tsx';
import { PayButton } from '../payment/pay-button.tsx';
import { randomToken } from '../payment/see-through.ts';
import { usePayment } from '../payment/use-payment.ts';

export type OpenLink = Extract<LinkView, { state: 'open' }>;
export type LinkPaid = Extract<LinkPaymentResult, { status: 'completed' }>;

export interface LinkPaymentProps {
  token: string;
  view: OpenLink;
  reload: () => Promise<void>;
  onPaid: (paid: LinkPaid) => Promise<void>;
}

const [CONFIRM, ENTER] = ['confirm', 'enter'];

function meansFor(view: OpenLink, choice: LinkChoice): OptionCard[] {
  const { methodDescription, savedMethods, methodTypes } = view;
  const mayConfirm = view.canConfirm && choice.pays.length === 1;
  // The plan's own method is no replacement for itself, unless it is to be authorized again.
  const isSpare = (description: string): boolean =>
    description !== methodDescription ||
    (!mayConfirm && (choice.kind !== 'method' || view.authorizationText !== null));
  return [
    ...(mayConfirm
      ? [{ value: CONFIRM, title: methodDescription ?? '', detail: 'Confirm with your bank' }]
      : []),
    ...savedMethods
      .filter(({ type, description }) => acceptsMethod(methodTypes, type) && isSpare(description))
      .map(({ id, description }) => ({ value: id, title: description, detail: 'Saved' })),
    {
      value: ENTER,
      title: 'Another payment method',
      detail: choice.savesMethod ? 'It replaces the saved one' : 'For this payment only',
    },
  ];
}

/** Carries out one of a link's choices: what it pays, with which method, and the consent where that is needed. */
export function ChoicePayment({
  isSwitch,
  token,
  view,
  choice,
  isStale = false,
  reload,
  onPaid,
}: LinkPaymentProps & { isSwitch?: boolean; choice: LinkChoice; isStale?: boolean }): ReactNode {
  const [wanted, setWanted] = useState<string | null>(null);
  const [consent, setConsent] = useState<'given' | 'missing' | null>(null);
  const { state, cardRef, pay } = usePayment<LinkPaid>({ onCompleted: onPaid, onChanged: reload });
  const { gateway, org, planKind, hostedBy } = view;
  if (!gateway && !hostedBy)
    return <p className="pl-notice">{org.name} is not taking payments online at the moment.</p>;

  const formats = formatsOf(org.locale, view.currency);
  const { quoteId, amountCents, feeCents, pays, thenOwes, savesMethod } = choice;
  const authorizationText = savesMethod ? view.authorizationText : null;
  const options = meansFor(view, choice);
  const means = (options.find(({ value }) => value === wanted) ?? options[0])?.value ?? ENTER;

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    if (authorizationText && consent !== 'given') {
      setConsent('missing');
      return;
    }
    void pay({
      billing: means === ENTER ? 'unknown' : null,
      payment: (entered, isDebit) => {
        const ref = { token, paymentToken: entered ?? randomToken() };
        const input = {
          ...ref,
          quoteId,
          directDebit: isDebit,
          extraCents: choice.kind === 'extra' ? amountCents - feeCents : undefined,
          useSavedMethod: means === CONFIRM,
          savedMethodId: means === CONFIRM || means === ENTER ? undefined : means,
          authorizationAccepted: consent === 'given',
        };
        return {
          gateway,
          hostedBy,
          start: (proof) => api.payLink.pay.mutate({ ...input, proof }),
          resume: () => api.payLink.resume.mutate(ref),
        };
      },
    });
  };

  const isFirstMethod = view.methodDescription === null;
  const isPaused = view.planStatus === 'paused';
  const feeLines =
    feeCents > 0 ? [{ what: 'Processing fee', when: '', amount: formats.money(feeCents) }] : [];
  const schedule = thenOwes.length > 0 && (
    <ScheduleTable
      caption={isFirstMethod && pays.length === 0 ? 'Payment schedule' : 'Remaining schedule'}
      lines={linesOf(thenOwes, formats, planKind)}
    />
  );
  const saveLabel =
    isFirstMethod && authorizationText
      ? `Authorize and ${isSwitch ? 'switch' : 'start'} ${planNounOf(planKind)}`
      : 'Save payment method';

  return (
    <form className="pl-stack" onSubmit={submit}>
      {pays.length > 0 && (
        <ScheduleTable
          caption={choice.kind === 'payoff' || choice.kind === 'extra' ? 'This pays' : 'Due now'}
          lines={[...linesOf(pays, formats, planKind), ...feeLines]}
        />
      )}
      {authorizationText && schedule}
      {options.length > 1 && (
        <OptionCards label="Pay with" options={options} value={means} onChange={setWanted} />
      )}
      {means === ENTER && (
        <FieldGroup label={savesMethod && !isFirstMethod ? 'New payment method' : 'Payment method'}>
          <MethodFields
            hostedBy={hostedBy}
            ref={cardRef}
            gateway={gateway}
            amountCents={amountCents}
            currency={view.currency}
            methodTypes={view.methodTypes}
            savesMethod={savesMethod}
            accentColor={org.accentColor}
          />
        </FieldGroup>
      )}
      {authorizationText ? (
        <Tick
          type="checkbox"
          label={authorizationText}
          checked={consent === 'given'}
          error={consent === 'missing' ? 'Accept the authorization to continue.' : undefined}
          onChange={(event) => setConsent(event.target.checked ? 'given' : null)}
        />
      ) : (
        savesMethod &&
        schedule && (
          <p className="pl-help">
            By continuing, you authorize {org.name} to charge this payment method{' '}
            {isPaused
              ? `for the remaining payments, once your ${planNounOf(planKind)} resumes`
              : 'on the schedule below'}
            .
          </p>
        )
      )}
      <PayButton
        label={amountCents > 0 ? `Pay ${formats.money(amountCents)}` : saveLabel}
        state={state}
        isBlocked={isStale}
      />
      {!authorizationText && !isPaused && schedule}
    </form>
  );
}
