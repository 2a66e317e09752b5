import { type ReactNode, useCallback, useState } from 'react';
import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import type { LinkView } from '../../../shared/payer/checkout-schemas.ts';
import { planLabelOf } from '../../../shared/payments/describe-change.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { Facts } from '../../ui/facts.tsx';
import { NotLoaded } from '../../ui/not-loaded.tsx';
import { Outcome } from '../../ui/outcome.tsx';
import { PendingDebitNotice } from '../../ui/pending-debit-notice.tsx';
import { api } from '../../ui/public-api.ts';
import { PublicPage } from '../../ui/public-page.tsx';
import { useLoaded } from '../../ui/use-loaded.ts';
import type { LinkPaid } from './choice-payment.tsx';
import { ExpiredLink } from './expired-link.tsx';
import { LinkPayment } from './link-payment.tsx';
import { headingOf, isInvitation, thanksFor } from './link-wording.ts';

export function LinkPage({ token }: { token: string }): ReactNode {
  const {
    data: view,
    problem,
    reload,
  } = useLoaded<LinkView>(useCallback(() => api.payLink.get.query({ token }), [token]));
  const [paid, setPaid] = useState<(LinkPaid & { wasInvitation: boolean }) | null>(null);
  if (!view) return <NotLoaded problem={problem} onRetry={reload} />;
  if (view.state === 'expired') return <ExpiredLink token={token} org={view.org} />;

  const { money, date } = formatsOf(view.org.locale, view.currency);
  const canAct = !paid && view.choices.length > 0;
  const { title, text } = paid ? thanksFor(paid, view, paid.wasInvitation) : headingOf(view);
  const total = money(view.totalAmountCents);
  const hasTotal = view.planKind !== 'recurring';
  const isUntouched = view.paidAmountCents === 0;
  const next = view.planStatus === 'active' && !view.choices[0]?.amountCents ? view.nextPayment : null;
  return (
    <PublicPage org={view.org}>
      <Outcome title={title} isSuccess={paid !== null || view.planStatus === 'completed'}>
        <p>{text}</p>
      </Outcome>
      <PendingDebitNotice debit={view.pendingDebit} />
      <Facts
        facts={{
          [planLabelOf(view.planKind)]: view.planName,
          Total: isUntouched && hasTotal && total,
          'Paid so far': !isUntouched && `${money(view.paidAmountCents)}${hasTotal ? ` of ${total}` : ''}`,
          Forgiven: view.forgivenAmountCents > 0 && money(view.forgivenAmountCents),
          'Next payment': next && `${money(chargeOf(next))} on ${date(next.dueDate)}`,
          [canAct ? 'Current method' : 'Payment method']: view.methodDescription,
          'Receipt number': paid?.receiptNumber ? String(paid.receiptNumber) : null,
        }}
      />
      {canAct && (
        <LinkPayment
          token={token}
          view={view}
          reload={reload}
          onPaid={(result) => reload().then(() => setPaid({ ...result, wasInvitation: isInvitation(view) }))}
        />
      )}
    </PublicPage>
  );
}
