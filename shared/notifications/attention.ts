import type { ProviderSummary } from '../gateways/provider-schemas.ts';
import { eitherOf } from '../gateways/provider-titles.ts';

interface Wording {
  title: string;
  /** What it means, and what to do. */
  advice: string;
  severity: 'urgent' | 'normal';
  /** Whether staff are e-mailed when it arises. */
  alerts: boolean;
  /** Whether staff can mark it as dealt with. The others go only when their cause does. */
  dismissible: boolean;
}

const urgent = { severity: 'urgent', alerts: true } as const;
const quiet = { severity: 'normal', alerts: false } as const;

/** Whatever the engine cannot settle by itself, most pressing first. */
export const ATTENTION = {
  books_breach: {
    ...urgent,
    dismissible: false,
    title: 'The books do not add up',
    advice: 'The daily check found a fault. Ask whoever runs Pledgeline for you to run “pledgeline check”.',
  },
  gateway_problem: {
    ...urgent,
    dismissible: false,
    title: 'The payment provider cannot be reached',
    advice:
      'Nothing is charged until it can, and no payer is affected. If the key was revoked, enter a new one in Settings.',
  },
  card_testing: {
    ...urgent,
    dismissible: true,
    title: 'Many cards are being declined',
    advice:
      'Someone may be testing stolen cards. Browsers now solve a puzzle before each try, and real payers still get through.',
  },
  dispute: {
    ...urgent,
    dismissible: true,
    title: 'A payment is disputed',
    advice:
      'Respond in {providers} before the deadline. If the bank has taken the money back, charging stops until the payer authorizes it again.',
  },
  overpayment: {
    ...urgent,
    dismissible: true,
    title: 'A payer has paid too much',
    advice:
      'This money was not owed: it had been paid another way, or the order’s total was lowered. Refund it.',
  },
  unmatched_payment: {
    ...urgent,
    dismissible: true,
    title: 'A payment has no plan',
    advice:
      'The payment provider took this payment for a sign-up that is not in this database, as happens after a restore. Find the payer there, then refund them or have them sign up again.',
  },
  unknown_payment: {
    ...urgent,
    dismissible: false,
    title: 'A payment’s outcome is unknown',
    advice:
      'The payment provider has not said whether it went through. Pledgeline keeps asking, and charges nothing more on this plan meanwhile. Do not collect it another way.',
  },
  unknown_refund: {
    ...urgent,
    dismissible: false,
    title: 'A refund’s outcome is unknown',
    advice:
      'The payment provider has not said whether it went through. Pledgeline keeps asking. Do not refund it another way.',
  },
  failed_refund: {
    ...urgent,
    dismissible: true,
    title: 'A refund failed',
    advice:
      'The payer has not had this money, and it is back on the books. Refund it again, or repay them another way if their card or account is closed.',
  },
  refused_charge: {
    ...urgent,
    dismissible: false,
    title: 'The payment provider refused to try a charge',
    advice: 'The fault is not the payer’s, and they have not been told. It is tried again each day.',
  },
  unpaid_submission: {
    ...urgent,
    dismissible: true,
    title: 'A bank payment failed after sign-up',
    advice:
      'The form was submitted, but its payment in full did not arrive. The payer has been told. Get in touch, or set up a plan for them to collect it.',
  },
  failed_payout: {
    ...urgent,
    dismissible: true,
    title: 'A payout did not reach your bank',
    advice:
      'Your payment provider still holds this money. Check your bank details there, and it will be sent again.',
  },
  unmatched_payout: {
    ...quiet,
    dismissible: false,
    title: 'Part of a payout is not matched',
    advice:
      'This money matches no contribution, or its amount differs. It matches by itself if news of a payment is only late, or once it is posted from the review queue. Otherwise, explain it or assign it to a fund.',
  },
  suspected_duplicate: {
    ...quiet,
    dismissible: true,
    title: 'A payment may be a duplicate',
    advice:
      'The same person paid the same amount for the same thing within a day. If it was a mistake, refund or reverse one, and cancel any second plan.',
  },
  awaiting_review: {
    ...quiet,
    dismissible: false,
    title: 'Payments are waiting for review',
    advice: 'This money has arrived, but is in no report and has no receipt until it is posted.',
  },
  refused_switch: {
    ...quiet,
    dismissible: true,
    title: 'A donor could not switch how they pay',
    advice:
      'The provider would not end their subscription, so it carries on as it was, and their new method is not charged. Get in touch with them.',
  },
  stalled_subscriptions: {
    ...quiet,
    dismissible: false,
    title: 'Subscriptions cannot be read',
    advice:
      'Their payments may be missing from the books. Pledgeline keeps trying, and carries on where it stopped.',
  },
  xero_stalled: {
    ...quiet,
    alerts: true,
    dismissible: false,
    title: 'Xero is not being updated',
    advice: 'Payments go on as usual. Once Xero can be reached, it catches up on all that it missed.',
  },
  xero_refused: {
    ...quiet,
    dismissible: false,
    title: 'Xero is missing some records',
    advice:
      'Put the cause right in Xero, or under Accounting in Settings, and try again. A payment cannot be reversed there while it is reconciled, or its period is locked.',
  },
  erased_debt: {
    ...quiet,
    dismissible: true,
    title: 'An erased person still owed money',
    advice:
      'Their plan was canceled, and this amount will not be charged. Collect it outside Pledgeline or let it go, then mark this as done.',
  },
  failed_plan: {
    ...quiet,
    dismissible: true,
    title: 'A plan has stopped',
    advice:
      'Nothing more is charged until the payer updates their payment method. You may want to get in touch.',
  },
  failed_webhook: {
    ...quiet,
    dismissible: true,
    title: 'A message from the payment provider could not be processed',
    advice:
      'Replay it. Payments, refunds and disputes are also read from the payment provider before each charge run.',
  },
  failing_endpoint: {
    ...quiet,
    dismissible: false,
    title: 'A webhook endpoint keeps failing',
    advice:
      'Another system is not hearing about payments. Each event is tried for about a day. Tell whoever runs that system, or switch the endpoint off.',
  },
  delayed_mail: {
    ...quiet,
    dismissible: false,
    title: 'E-mail is not going out',
    advice:
      'Messages are waiting, and will be sent when the mail server takes them. Ask whoever runs Pledgeline for you to check SMTP_URL.',
  },
  undelivered_mail: {
    ...quiet,
    dismissible: true,
    title: 'An e-mail could not be delivered',
    advice: 'The mail server refused it. Check the address with the payer, or send it again.',
  },
} satisfies Record<string, Wording>;

export type AttentionKind = keyof typeof ATTENTION;

export const ATTENTION_KINDS = Object.keys(ATTENTION) as AttentionKind[];

/** A kind's advice, with the titles of the providers at which a dispute can be answered. */
export function adviceOn(
  kind: AttentionKind,
  providers: readonly Pick<ProviderSummary, 'title' | 'dashboard'>[],
): string {
  const answering = providers.filter(({ dashboard }) => dashboard?.disputesUrl);
  return ATTENTION[kind].advice.replace('{providers}', eitherOf(answering));
}
