import { ATTENTION, ATTENTION_KINDS, adviceOn } from '../../../../shared/notifications/attention.ts';
import { planLabelOf, planNounOf, planHeadingNounOf } from '../../../../shared/payments/describe-change.ts';
import { INVITATION_DAYS, signLink } from '../../../platform/signed-links.ts';
import { type LetterContext, facts, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function planFailedNotice(message: MessageOf<'plan_failed_notice'>, context: LetterContext): Letter {
  const payer = message.payerName ?? message.payerEmail;
  const noun = planNounOf(message.planKind);
  return {
    subject: `${noun === 'gift' ? 'Gift' : 'Payment plan'} stopped: ${payer}, ${message.planName}`,
    heading: `A ${planHeadingNounOf(message.planKind)} has stopped`,
    paragraphs: [
      `A payment from ${payer} was declined and will not be tried again.`,
      'They have been sent a link to update their payment method. Nothing more is charged until they use it, so you may want to get in touch.',
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      Payer: message.payerEmail,
      Amount: context.money(message.amountCents, message.currency),
      'Due date': context.date(message.dueDate),
      Reason: message.reason,
      Tries: String(message.tryCount),
      'Remaining balance': noun === 'gift' ? null : context.money(message.balanceCents, message.currency),
    }),
    action: {
      label: `View the ${noun}`,
      url: `${context.app.config.frontendUrl}/org-dashboard/payment-plans/${message.planId}?org=${context.org.id}`,
    },
  };
}

export function attentionLetter({ counts }: MessageOf<'attention'>, { app, org }: LetterContext): Letter {
  const kinds = ATTENTION_KINDS.filter((kind) => counts[kind]);
  return {
    subject: `Needs attention: ${kinds.map((kind) => ATTENTION[kind].title).join('; ')}`,
    heading: 'Something needs your attention',
    paragraphs: kinds.map((kind) => {
      const { title } = ATTENTION[kind];
      return `${title}${counts[kind] === 1 ? '' : ` (${counts[kind] ?? 0})`}. ${adviceOn(kind, app.providers)}`;
    }),
    action: { label: 'See the list', url: `${app.config.frontendUrl}/org-dashboard/attention?org=${org.id}` },
    smallPrint: [`You get this because you are on the staff of ${org.name}.`],
  };
}

export function invitationLetter(
  { invitationId, roleName }: MessageOf<'invitation'>,
  { app, org }: LetterContext,
): Letter {
  return {
    subject: `Join ${org.name} on Pledgeline`,
    heading: `You are invited to ${org.name}`,
    paragraphs: [
      `${org.name} uses Pledgeline to collect payments, and has invited you to its staff with the role ${roleName}.`,
    ],
    action: { label: 'Accept the invitation', url: signLink(app, 'invite', invitationId) },
    smallPrint: [
      `The link works once, for ${INVITATION_DAYS} days. If you did not expect it, ignore this e-mail.`,
    ],
  };
}

export function passwordResetLetter(
  message: MessageOf<'password_reset'>,
  { app, org }: LetterContext,
): Letter {
  const url = app.secrets.decrypt(message.encryptedUrl, org.id);
  if (!url) throw new Error('The link cannot be read, because APP_SECRET has changed.');
  return {
    subject: 'Reset your Pledgeline password',
    heading: 'Reset your password',
    paragraphs: [`Someone asked to reset the password with which you sign in to ${org.name}.`],
    action: { label: 'Choose a new password', url },
    smallPrint: [
      'The link works once, for an hour. If you did not ask for it, ignore this e-mail: nothing has changed.',
    ],
  };
}
