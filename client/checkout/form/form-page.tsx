import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Confirmation, FormSlugs, PublicForm } from '../../../shared/payer/checkout-schemas.ts';
import { NotLoaded } from '../../ui/not-loaded.tsx';
import { Outcome } from '../../ui/outcome.tsx';
import { api } from '../../ui/public-api.ts';
import { PublicPage } from '../../ui/public-page.tsx';
import { useLoaded } from '../../ui/use-loaded.ts';
import { seeThrough } from '../payment/see-through.ts';
import { CheckoutForm } from './checkout-form.tsx';
import { keyForThisVisit, rememberCompleted, submittedKey } from './checkout-key.ts';
import { ConfirmationPage } from './confirmation-page.tsx';

/** What came of a submit from before a reload. One left at the bank's check is withdrawn by the next submit. */
async function earlierConfirmation(checkoutKey: string): Promise<Confirmation | null> {
  const resume = (): ReturnType<typeof api.checkout.resume.mutate> =>
    api.checkout.resume.mutate({ checkoutKey });
  const result = await seeThrough({ gateway: null, start: resume, resume }, () => undefined).catch(
    () => null,
  );
  return result?.status === 'completed' ? result.confirmation : null;
}

export function FormPage({ slugs }: { slugs: FormSlugs }): ReactNode {
  const {
    data: form,
    problem,
    reload,
  } = useLoaded(useCallback(() => api.checkout.form.query(slugs), [slugs]));
  const [checkoutKey] = useState(keyForThisVisit);
  const [outcome, setOutcome] = useState<Confirmation | 'resuming' | null>(() =>
    submittedKey() ? 'resuming' : null,
  );

  useEffect(() => {
    if (outcome === 'resuming') void earlierConfirmation(checkoutKey).then(setOutcome);
    else if (outcome) rememberCompleted(checkoutKey);
  }, [outcome, checkoutKey]);

  if (outcome && outcome !== 'resuming') return <ConfirmationPage confirmation={outcome} />;
  if (!form) return <NotLoaded problem={problem} onRetry={reload} />;
  return (
    <PublicPage org={form.org}>
      <FormHeading form={form} />
      {outcome === 'resuming' && (
        <p className="pl-waiting" role="status">
          Checking on your payment. Please do not pay again: if it goes through, we will e-mail you.
        </p>
      )}
      {form.isOpen && !outcome && (
        <CheckoutForm
          slugs={slugs}
          form={form}
          checkoutKey={checkoutKey}
          reload={reload}
          onCompleted={setOutcome}
        />
      )}
    </PublicPage>
  );
}

function FormHeading({ form }: { form: PublicForm }): ReactNode {
  const text = form.isOpen
    ? form.description
    : 'This form has closed. If you have a payment plan from it, that plan carries on.';
  return <Outcome title={form.title}>{text && <p>{text}</p>}</Outcome>;
}
