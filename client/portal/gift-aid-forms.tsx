import { type ReactNode, type SubmitEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import {
  addressProblems,
  BLANK_DONOR,
  declarationWording,
  type DonorProblems,
  donorProblems,
  type HomeAddress,
} from '../../shared/tax/gift-aid.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { AddressFields, DeclarationFields, type TypedDeclaration } from '../ui/gift-aid-fields.tsx';
import { Outcome } from '../ui/outcome.tsx';
import { api } from '../ui/public-api.ts';
import type { VisitProps } from './visit.ts';

interface CheckedFormProps {
  label: string;
  problems: DonorProblems;
  send: () => Promise<void>;
  children: (errors: DonorProblems) => ReactNode;
}

/** It shows its problems only once the donor has tried to send it. */
function CheckedForm({ label, problems, send, children }: CheckedFormProps): ReactNode {
  const [isChecked, setChecked] = useState(false);
  const { state, run } = useAction();
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const element = event.currentTarget;
    flushSync(() => setChecked(true));
    if (Object.keys(problems).length === 0) run(send);
    else element.querySelector<HTMLElement>('[data-invalid] input')?.focus();
  }
  return (
    <form className="pl-stack" noValidate onSubmit={submit}>
      {children(isChecked ? problems : {})}
      <PayButton label={label} state={state} />
    </form>
  );
}

export function DeclarePage({ token, finish, charityName }: VisitProps & { charityName: string }): ReactNode {
  const [typed, setTyped] = useState<TypedDeclaration>({ ...BLANK_DONOR, scope: 'future' });
  const scope = typed.scope === 'future' ? 'future' : 'past_and_future';
  async function send(): Promise<void> {
    await api.ownGiftAid.declare.mutate({
      ...typed,
      token,
      scope,
      wording: declarationWording(charityName, scope),
    });
    await finish('Thank you. Your Gift Aid declaration is made.');
  }
  return (
    <>
      <Outcome title="Make a Gift Aid declaration" />
      <CheckedForm label="Make this declaration" problems={donorProblems(typed)} send={send}>
        {(errors) => (
          <DeclarationFields
            charityName={charityName}
            scopes={['future', 'past_and_future']}
            value={typed}
            errors={errors}
            onChange={(changes) => setTyped({ ...typed, ...changes })}
          />
        )}
      </CheckedForm>
    </>
  );
}

export function AddressForm({
  token,
  finish,
  declaration,
}: VisitProps & { declaration: HomeAddress & { id: string } }): ReactNode {
  const [typed, setTyped] = useState(declaration);
  async function send(): Promise<void> {
    await api.ownGiftAid.correctAddress.mutate({ ...typed, token });
    await finish('Your address is saved.');
  }
  return (
    <CheckedForm label="Save address" problems={addressProblems(typed)} send={send}>
      {(errors) => (
        <AddressFields
          value={typed}
          errors={errors}
          onChange={(changes) => setTyped({ ...typed, ...changes })}
        />
      )}
    </CheckedForm>
  );
}
