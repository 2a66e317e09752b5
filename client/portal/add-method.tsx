import type { ReactNode, SubmitEvent } from 'react';
import type { NewMethodResult } from '../../shared/payer/portal-schemas.ts';
import { CardFields } from '../checkout/payment/card-fields.tsx';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { usePayment } from '../checkout/payment/use-payment.ts';
import { Outcome } from '../ui/outcome.tsx';
import { api } from '../ui/public-api.ts';
import type { OwnPlan, VisitProps } from './visit.ts';

export function AddMethod({
  token,
  view: { org, gateway, currency, name, email },
  finish,
  plan,
}: VisitProps & { plan?: OwnPlan }): ReactNode {
  const { state, cardRef, pay } = usePayment<{ status: 'completed' }>({
    onCompleted: () =>
      finish(plan ? 'Your gift is charged to this card from now on.' : 'Your card is saved.'),
    onChanged: () => Promise.resolve(),
  });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void pay({
      billing: { name, email },
      payment: (paymentToken) => {
        const save = (): Promise<NewMethodResult> =>
          api.portal.addMethod.mutate({ token, paymentToken: paymentToken ?? '', planId: plan?.id });
        return { gateway, start: save, resume: save };
      },
    });
  }

  return (
    <>
      <Outcome title={plan ? 'Change card' : 'Add a card'}>
        <p>
          {plan
            ? `“${plan.name}” is charged to this card from its next payment on.`
            : 'Nothing is charged to it until you choose it for a plan, a gift or a payment. A bank account is added on the plan that it is to pay.'}
        </p>
      </Outcome>
      {gateway && (
        <form className="pl-stack" onSubmit={submit}>
          <CardFields
            ref={cardRef}
            gateway={gateway}
            amountCents={0}
            currency={currency}
            methodTypes={['card']}
            savesMethod
            accentColor={org.accentColor}
          />
          <PayButton label="Save card" state={state} />
        </form>
      )}
    </>
  );
}
