import type { ReactNode } from 'react';
import { describeLine } from '../../../shared/forms/order.ts';
import type { Confirmation } from '../../../shared/payer/checkout-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { Facts } from '../../ui/facts.tsx';
import { Outcome } from '../../ui/outcome.tsx';
import { PendingDebitNotice } from '../../ui/pending-debit-notice.tsx';
import { PublicPage } from '../../ui/public-page.tsx';
import { giftFacts } from '../giving/gift-facts.ts';
import { startOver } from './checkout-key.ts';
import { fullFacts, PlanTerms } from './plan-terms.tsx';

const WORDING = {
  plan: { title: 'Your payment plan is set up', sent: 'your schedule' },
  pending: { title: 'Your payment is on its way', sent: 'the details' },
  full: { title: 'Payment received', sent: 'your receipt' },
  gift: { title: 'Your gift is set up', sent: 'the details, with a link to change or cancel it,' },
  given: { title: 'Thank you for your gift', sent: 'your receipt' },
};

export function ConfirmationPage({ confirmation }: { confirmation: Confirmation }): ReactNode {
  const { org, payment, message } = confirmation;
  const isOnItsWay = payment?.option.kind === 'full' && payment.pendingDebit;
  const ofGift = payment?.option.kind === 'full' ? 'given' : 'gift';
  const wording = payment && WORDING[isOnItsWay ? 'pending' : payment.isGift ? ofGift : payment.option.kind];
  return (
    <PublicPage org={org}>
      <Outcome title={wording?.title ?? 'Thank you'} isSuccess>
        <p>
          {wording
            ? `Thank you. We are e-mailing ${wording.sent} to ${confirmation.payerEmail}.`
            : `${org.name} has your answers to ${confirmation.formTitle}.`}
        </p>
      </Outcome>
      <PendingDebitNotice debit={payment?.pendingDebit ?? null} />
      {message && <p style={{ whiteSpace: 'pre-line' }}>{message}</p>}
      {payment && <PaymentDetails payment={payment} locale={org.locale} />}
      <button type="button" className="pl-button pl-quiet" onClick={startOver}>
        Fill in this form again
      </button>
    </PublicPage>
  );
}

function PaymentDetails({
  payment,
  locale,
}: {
  payment: NonNullable<Confirmation['payment']>;
  locale: string;
}): ReactNode {
  const { option, receiptNumber } = payment;
  const today = payment.pendingDebit ? 'On its way' : 'Paid today';
  const formats = formatsOf(locale, payment.currency);
  return (
    <div className="pl-stack">
      <Facts
        strong={today}
        facts={{
          For: payment.name,
          Order: payment.lines.map(describeLine).join(', '),
          ...(payment.isGift
            ? giftFacts(option, formats, today)
            : option.kind === 'full' && fullFacts(option, formats, today)),
          'Payment method': payment.methodDescription,
          'Receipt number': receiptNumber !== null && String(receiptNumber),
        }}
      />
      {option.kind === 'plan' && !payment.isGift && (
        <PlanTerms option={option} formats={formats} today={today} />
      )}
    </div>
  );
}
