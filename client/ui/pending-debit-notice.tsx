import type { ReactNode } from 'react';
import type { PendingDebit } from '../../shared/payer/checkout-schemas.ts';

export function PendingDebitNotice({ debit }: { debit: PendingDebit }): ReactNode {
  if (!debit) return null;
  if (debit.isDirectDebit)
    return (
      <p className="pl-notice">
        A Direct Debit takes about a week, and {debit.collectedBy} e-mails you its date first. We will e-mail
        your receipt once it is collected.
      </p>
    );
  return debit.verificationUrl ? (
    <p className="pl-notice">
      <strong>One more step.</strong> In one or two business days a small deposit will appear in your bank
      account.{' '}
      <a href={debit.verificationUrl} target="_blank" rel="noreferrer">
        Verify your account
      </a>{' '}
      with it within ten days. We have e-mailed you this link too.
    </p>
  ) : (
    <p className="pl-notice">
      A bank payment takes about four business days. Your receipt is issued when it clears.
    </p>
  );
}
