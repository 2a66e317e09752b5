import { isForStaff } from '../../../shared/notifications/email-kinds.ts';
import type { LetterContext, Letter } from './letter.ts';
import {
  emailCodeLetter,
  methodChangedLetter,
  methodReplacedLetter,
  portalLinkLetter,
} from './letters/access-letters.ts';
import {
  cardExpiringLetter,
  changeProposedLetter,
  planChangedLetter,
  planInvitationLetter,
} from './letters/change-letters.ts';
import { emailChangedLetter } from './letters/email-changed-letter.ts';
import { giftAidLetter } from './letters/gift-aid-letter.ts';
import { paymentInFullFailedLetter, pendingLetter, refundLetter } from './letters/payment-letters.ts';
import {
  authorizationNeededLetter,
  completedLetter,
  confirmationLetter,
  newLinkLetter,
  paymentDueLetter,
  paymentFailedLetter,
  reminderLetter,
} from './letters/plan-letters.ts';
import { receiptLetter } from './letters/receipt-letter.ts';
import {
  attentionLetter,
  invitationLetter,
  passwordResetLetter,
  planFailedNotice,
} from './letters/staff-letters.ts';
import { statementLetter } from './letters/statement-letter.ts';
import type { Message, MessageOf } from './messages.ts';

const WRITERS: { [Kind in Message['kind']]: (message: MessageOf<Kind>, context: LetterContext) => Letter } = {
  plan_confirmation: confirmationLetter,
  receipt: receiptLetter,
  statement: statementLetter,
  reminder: reminderLetter,
  payment_due: paymentDueLetter,
  payment_failed: paymentFailedLetter,
  plan_completed: completedLetter,
  plan_invitation: planInvitationLetter,
  plan_changed: planChangedLetter,
  change_proposed: changeProposedLetter,
  card_expiring: cardExpiringLetter,
  new_link: newLinkLetter,
  authorization_needed: authorizationNeededLetter,
  payment_pending: pendingLetter,
  payment_in_full_failed: paymentInFullFailedLetter,
  refund: refundLetter,
  method_replaced: methodReplacedLetter,
  method_changed: methodChangedLetter,
  portal_link: portalLinkLetter,
  gift_aid: giftAidLetter,
  email_code: emailCodeLetter,
  address_changed: emailChangedLetter,
  attention: attentionLetter,
  plan_failed_notice: planFailedNotice,
  invitation: invitationLetter,
  password_reset: passwordResetLetter,
};

export function writeLetter(message: Message, context: LetterContext): Letter {
  const write = WRITERS[message.kind] as (message: Message, context: LetterContext) => Letter;
  return { portalLink: isForStaff(message.kind) ? null : context.portalLink, ...write(message, context) };
}
