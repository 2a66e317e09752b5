/** Every e-mail that Pledgeline sends, by the name that staff see. */
export const EMAIL_KINDS = {
  plan_confirmation: 'Sign-up confirmation',
  plan_invitation: 'Set up by staff',
  receipt: 'Receipt',
  statement: 'Annual statement',
  reminder: 'Payment reminder',
  payment_due: 'Pay link',
  payment_pending: 'Bank payment on its way',
  payment_failed: 'Payment failed',
  payment_in_full_failed: 'Bank payment in full failed',
  card_expiring: 'Card about to expire',
  authorization_needed: 'New card needs authorization',
  plan_changed: 'Change confirmed',
  change_proposed: 'Change to accept',
  refund: 'Refund',
  plan_completed: 'Plan or gift completed',
  new_link: 'Update link',
  method_replaced: 'Payment method replaced',
  method_changed: 'Payment method added or removed',
  portal_link: 'Portal link',
  gift_aid: 'Gift Aid declaration',
  email_code: 'Verification code',
  address_changed: 'E-mail address changed',
  plan_failed_notice: 'To staff: plan or gift stopped',
  attention: 'To staff: needs attention',
  invitation: 'To staff: invitation',
  password_reset: 'To staff: password reset',
} as const;

export type EmailKind = keyof typeof EMAIL_KINDS;

export function isForStaff(kind: EmailKind): boolean {
  return (
    kind === 'plan_failed_notice' ||
    kind === 'attention' ||
    kind === 'invitation' ||
    kind === 'password_reset'
  );
}
