import { type ReactNode, type SubmitEvent, useCallback, useState } from 'react';
import { BAD_EMAIL, isEmail } from '../../shared/platform/email-address.ts';
import { LIMITS, PORTAL_LINK_DAYS } from '../../shared/platform/limits.ts';
import { PayButton } from '../checkout/payment/pay-button.tsx';
import { useAction } from '../checkout/payment/use-action.ts';
import { TextField } from '../ui/field.tsx';
import { NotLoaded } from '../ui/not-loaded.tsx';
import { Outcome } from '../ui/outcome.tsx';
import { api } from '../ui/public-api.ts';
import { PublicPage } from '../ui/public-page.tsx';
import { useLoaded } from '../ui/use-loaded.ts';

export function AskForLink({
  orgSlug,
  hasExpired = false,
}: {
  orgSlug: string;
  hasExpired?: boolean;
}): ReactNode {
  const {
    data: org,
    problem,
    reload,
  } = useLoaded(useCallback(() => api.portal.org.query({ orgSlug }), [orgSlug]));
  const [email, setEmail] = useState('');
  const [error, setError] = useState<string>();
  const [isSent, setSent] = useState(false);
  const { state, run } = useAction();
  if (!org) return <NotLoaded problem={problem} onRetry={reload} />;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setError(isEmail(email.trim()) ? undefined : BAD_EMAIL);
    if (isEmail(email.trim()))
      run(() => api.portal.requestLink.mutate({ orgSlug, email }).then(() => setSent(true)));
  }

  if (isSent) {
    return (
      <PublicPage org={org}>
        <Outcome title="Check your e-mail" isSuccess>
          <p>
            We have written to {email.trim()}. If there are payments under that address, the e-mail has your
            link.
          </p>
        </Outcome>
      </PublicPage>
    );
  }
  return (
    <PublicPage org={org}>
      <Outcome title={hasExpired ? 'This link has expired' : 'Your payments'}>
        <p>
          {hasExpired
            ? `To keep your details safe, a link works for ${PORTAL_LINK_DAYS} days. `
            : 'See your plans, gifts and receipts, and make changes. '}
          Enter your address, and we e-mail you a link. There is no password.
        </p>
      </Outcome>
      <form className="pl-stack" noValidate onSubmit={submit}>
        <TextField
          label="Your e-mail address"
          value={email}
          error={error}
          onChange={setEmail}
          input={{ type: 'email', autoComplete: 'email', maxLength: LIMITS.email }}
        />
        <PayButton label="E-mail me a link" state={state} />
      </form>
    </PublicPage>
  );
}
