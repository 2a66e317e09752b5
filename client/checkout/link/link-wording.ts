import { planNounOf, planHeadingNounOf } from '../../../shared/payments/describe-change.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import type { LinkPaid, OpenLink } from './choice-payment.tsx';

interface Wording {
  title: string;
  text: string;
}

/** Staff set this plan up, and its payer has yet to agree to it. */
export function isInvitation({ planStatus, authorizationText }: OpenLink): boolean {
  return planStatus === 'pending' && authorizationText !== null;
}

export function thanksFor(
  { paidCents, pendingDebit }: LinkPaid,
  view: OpenLink,
  wasInvitation: boolean,
): Wording {
  if (pendingDebit)
    return { title: paidCents > 0 ? 'Your payment is on its way' : 'Almost done', text: 'Thank you.' };
  const amount = formatsOf(view.org.locale, view.currency).money(paidCents);
  const today = paidCents > 0 ? `Thank you. We have received ${amount}.` : 'Nothing was charged today.';
  const future =
    view.savesMethod && view.planStatus !== 'completed'
      ? ' Future payments will use this payment method.'
      : '';
  const done = paidCents > 0 ? 'Payment received' : 'Payment method updated';
  return {
    title: wasInvitation ? `Your ${planHeadingNounOf(view.planKind)} is set up` : done,
    text: today + future,
  };
}

export function headingOf(view: OpenLink): Wording {
  const { planStatus, isProcessing, savesMethod, org } = view;
  const [choice] = view.choices;
  const noun = planNounOf(view.planKind);
  if (planStatus === 'completed')
    return {
      title: noun === 'gift' ? 'This gift is complete' : 'This plan is paid in full',
      text: 'Nothing more is due. Thank you!',
    };
  if (planStatus === 'canceled')
    return { title: `This ${noun} was canceled`, text: 'Nothing more will be charged.' };
  if (isProcessing || (view.pendingDebit && !choice))
    return {
      title: 'A payment is on its way',
      text: 'There is nothing to do now. We will e-mail you how it went.',
    };
  if (planStatus === 'paused') return pausedHeading(view);
  if (!choice) return { title: 'Nothing is due', text: 'We will e-mail you when there is something to pay.' };
  if (isInvitation(view)) {
    const today = choice.amountCents > 0 ? 'The first payment is due now.' : 'Nothing is charged today.';
    return {
      title: `Review your ${planHeadingNounOf(view.planKind)}`,
      text: `${org.name} has set up this ${noun} for you. Check the schedule, add a payment method and authorize it. ${today}`,
    };
  }
  if (view.canConfirm)
    return { title: 'Confirm your payment', text: 'Your bank wants to check that it is you.' };
  if (choice.amountCents === 0)
    return { title: 'Update your payment method', text: 'Nothing is due now, so nothing is charged today.' };
  return savesMethod
    ? {
        title: `Get your ${noun} back on track`,
        text: 'Pay what is due now. We will use the same payment method from here on.',
      }
    : { title: 'Make your payment', text: 'Your payment details are used for this payment only.' };
}

function pausedHeading({ pausedUntil, choices, org, currency, planKind }: OpenLink): Wording {
  const end = pausedUntil
    ? `it resumes on ${formatsOf(org.locale, currency).date(pausedUntil)}`
    : 'it resumes';
  const offer = choices.length > 0 ? ' You can still change your payment method.' : '';
  return {
    title: `Your ${planNounOf(planKind)} is paused`,
    text: `Nothing is due until ${end}. ${planKind === 'recurring' ? 'Gifts that fall in the pause are skipped' : 'Payments that fall in the pause move to later dates'}.${offer}`,
  };
}
