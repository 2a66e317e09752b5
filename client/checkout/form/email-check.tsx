import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { FormSlugs, Offer } from '../../../shared/payer/checkout-schemas.ts';
import { isEmail } from '../../../shared/platform/email-address.ts';
import { TextField } from '../../ui/field.tsx';
import { api, problemOf } from '../../ui/public-api.ts';
import { emailProofOf, type Entry, typedEmail } from './entry.ts';

interface EmailCheckProps {
  slugs: FormSlugs;
  entry: Entry;
  /** Why the payer might want to, and what the button that begins it says. */
  invitation: { text: string; button: string };
  /** What they are told once they have. */
  outcome: string;
  onProved: (proof: Entry['proof']) => void;
}

/** Proves the form's e-mail address with a code, without leaving the page. */
export function EmailCheck({ slugs, entry, invitation, outcome, onProved }: EmailCheckProps): ReactNode {
  const email = typedEmail(entry);
  const [sent, setSent] = useState<{ email: string; ticket: string } | null>(null);
  const [code, setCode] = useState('');
  const [error, setError] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  function run(work: () => Promise<void>): void {
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    void work()
      .catch((failure: unknown) => setError(problemOf(failure).message))
      .finally(() => setBusy(false));
  }

  function send(): void {
    if (!isEmail(email)) {
      setError('Enter your e-mail address at the top of the form first.');
      return;
    }
    run(async () => {
      setSent({ email, ...(await api.checkout.sendCode.mutate({ ...slugs, email })) });
      setCode('');
    });
  }

  if (emailProofOf(entry)) {
    return (
      <p className="pl-help" role="status">
        {email} is verified. {outcome}
      </p>
    );
  }
  if (sent?.email !== email) {
    return (
      <div className="pl-aside">
        <p>
          {invitation.text}{' '}
          <button type="button" className="pl-link" onClick={send}>
            {invitation.button}
          </button>
        </p>
        {error && (
          <p className="pl-error" role="alert">
            {error}
          </p>
        )}
      </div>
    );
  }

  const verify = (): void =>
    run(async () => {
      onProved({ email, ...(await api.checkout.verifyCode.mutate({ ...slugs, ...sent, code })) });
      setSent(null);
    });
  const verifyOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    verify();
  };
  return (
    <div className="pl-aside">
      <TextField
        label="Verification code"
        help={`We have e-mailed six digits to ${email}.`}
        value={code}
        error={error}
        onChange={setCode}
        input={{
          inputMode: 'numeric',
          autoComplete: 'one-time-code',
          maxLength: 12,
          autoFocus: true,
          onKeyDown: verifyOnEnter,
        }}
      />
      <button type="button" className="pl-button pl-quiet" aria-busy={isBusy} onClick={verify}>
        Verify
      </button>
      <button type="button" className="pl-link" onClick={send}>
        Send another code
      </button>
    </div>
  );
}

export function wordingOfCheck(
  { hasRestrictedPlans, savedMethods }: Offer,
  isCurrent: boolean,
): Pick<EmailCheckProps, 'invitation' | 'outcome'> {
  return hasRestrictedPlans
    ? {
        invitation: {
          text: 'Some payment plans are only for certain people.',
          button: 'Verify your e-mail address to see yours',
        },
        outcome: 'Every plan that is open to you is shown.',
      }
    : {
        invitation: { text: 'Paid us before?', button: 'Use a saved payment method' },
        outcome: isCurrent && savedMethods.length === 0 ? 'It has no saved payment method.' : '',
      };
}
