import { type ReactNode, useCallback, useState } from 'react';
import type { LinkView } from '../../../shared/schemas/checkout.ts';
import { Facts } from '../../ui/facts.tsx';
import { formatsOf } from '../../../shared/formats.ts';
import { NotLoaded } from '../../ui/not-loaded.tsx';
import { Outcome } from '../../ui/outcome.tsx';
import { PendingDebitNotice } from '../../ui/pending-debit-notice.tsx';
import { api } from '../../ui/public-api.ts';
import { PublicPage } from '../../ui/public-page.tsx';
import { useLoaded } from '../../ui/use-loaded.ts';
import { ExpiredLink } from './expired-link.tsx';
import { type LinkPaid, LinkPayment, type OpenLink } from './link-payment.tsx';

export function LinkPage({ token }: { token: string }): ReactNode {
  const {
    data: view,
    problem,
    reload,
  } = useLoaded<LinkView>(useCallback(() => api.payLink.get.query({ token }), [token]));
  const [paid, setPaid] = useState<LinkPaid | null>(null);
  if (!view) return <NotLoaded problem={problem} onRetry={reload} />;
  if (view.state === 'expired') return <ExpiredLink token={token} org={view.org} />;

  const { money, date } = formatsOf(view.org.locale, view.currency);
  const canAct = !paid && view.choices.length > 0;
  const { title, text } = paid ? thanksFor(paid, view) : headingOf(view);
  const next = view.planStatus === 'active' && !view.choices[0]?.amountCents ? view.nextPayment : null;
  return (
    <PublicPage org={view.org}>
      <Outcome title={title} isSuccess={paid !== null || view.planStatus === 'completed'}>
        <p>{text}</p>
      </Outcome>
      <PendingDebitNotice debit={view.pendingDebit} />
      <Facts
        facts={{
          Plan: view.planName,
          'Paid so far': `${money(view.paidAmountCents)} of ${money(view.totalAmountCents)}`,
          'Next payment': next && `${money(next.amountCents)} on ${date(next.dueDate)}`,
          [canAct ? 'Current method' : 'Payment method']: view.methodDescription,
          'Receipt number': paid?.receiptNumber ? String(paid.receiptNumber) : null,
        }}
      />
      {canAct && (
        <LinkPayment
          token={token}
          view={view}
          reload={reload}
          onPaid={(result) => reload().then(() => setPaid(result))}
        />
      )}
    </PublicPage>
  );
}

function thanksFor({ paidCents, pendingDebit }: LinkPaid, view: OpenLink): { title: string; text: string } {
  if (pendingDebit)
    return { title: paidCents > 0 ? 'Your payment is on its way' : 'Almost done', text: 'Thank you.' };
  const future =
    view.savesMethod && view.planStatus !== 'completed'
      ? ' Future payments will use this payment method.'
      : '';
  if (paidCents === 0)
    return { title: 'Payment method updated', text: `Nothing was charged today.${future}` };
  const amount = formatsOf(view.org.locale, view.currency).money(paidCents);
  return {
    title: 'Payment received',
    text: `Thank you. We are e-mailing your receipt for ${amount}.${future}`,
  };
}

function headingOf(view: OpenLink): { title: string; text: string } {
  const { planStatus, isProcessing, choices, savesMethod } = view;
  if (planStatus === 'completed')
    return { title: 'This plan is paid in full', text: 'Nothing more is due. Thank you!' };
  if (planStatus === 'canceled')
    return { title: 'This plan was canceled', text: 'Nothing more will be charged.' };
  if (isProcessing || (view.pendingDebit && !choices[0]))
    return {
      title: 'A payment is on its way',
      text: 'There is nothing to do now. We will e-mail you how it went.',
    };
  if (!choices[0])
    return { title: 'Nothing is due', text: 'We will e-mail you when there is something to pay.' };
  if (view.canConfirm)
    return { title: 'Confirm your payment', text: 'Your bank wants to check that it is you.' };
  if (choices[0].amountCents === 0)
    return { title: 'Update your payment method', text: 'Nothing is due now, so nothing is charged today.' };
  return savesMethod
    ? {
        title: 'Get your plan back on track',
        text: 'Pay what is due now. We will use the same payment method from here on.',
      }
    : { title: 'Make your payment', text: 'Your payment details are used for this payment only.' };
}
