import { EMAIL_KINDS } from '../../../shared/notifications/email-kinds.ts';
import { type Formats, formatsOf } from '../../../shared/platform/formats.ts';
import type { TimelineEntry } from '../../../shared/reports/history-schemas.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import { type Email, Emails } from '../../notifications/mail/tables.ts';
import type { Caller } from '../../orgs/org.ts';
import { type Attempt, Attempts } from '../../payments/attempts/tables.ts';
import type { Refund } from '../../payments/reversals/tables.ts';
import { getPlan } from '../../plans/view-plan.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { actorName, describeEntry, ENTRY_COLUMNS, type LoggedEntry } from './describe-audit.ts';

/** The attempts tell these themselves, with their reasons. */
const TOLD_BY_ATTEMPTS = ['installment.charged', 'installment.failed', 'contribution.recorded'];

const GIFT_TITLES: Record<string, string> = {
  'plan.created': 'Gift created',
  'plan.paused': 'Gift paused',
  'plan.resumed': 'Gift resumed',
  'plan.canceled': 'Gift canceled',
  'plan.status_changed': 'Gift status changed',
  'plan.postponed': 'Gift postponed',
  'plan.installment_skipped': 'Gift skipped',
  'plan.charged_now': 'Next gift charged now',
  'plan.reclassified': 'Gift reclassified',
};

type OpenRefund = Refund & { requesterName: string | null };

/** Everything that has happened to a plan, newest first. */
export async function planTimeline(app: App, { org }: Caller, planId: string): Promise<TimelineEntry[]> {
  const plan = await getPlan(app, org, planId);
  const formats = formatsOf(org.locale, plan.currency);
  const owned = { orgId: org.id, paymentPlanId: planId };
  const logged = await query<LoggedEntry & { note: string | null }>(
    app.db,
    sql`select ${ENTRY_COLUMNS}, coalesce(
                 (select note from plan_changes where id = (a.details ->> 'changeId')::uuid and a.actor_type in ('staff', 'api_key')),
                 (select reason from refunds where contribution_id = a.subject_id)
               ) as note
        from audit_log a where a.org_id = ${org.id} and a.payment_plan_id = ${planId} and a.action <> all (${TOLD_BY_ATTEMPTS})`,
  );
  const openRefunds = await query<OpenRefund>(
    app.db,
    sql`select r.*, ${actorName(sql`r.requested_by`, sql`r.requested_by_key`)} as requester_name
        from refunds r join contributions c on c.id = r.payment_id
        where r.org_id = ${org.id} and c.payment_plan_id = ${planId} and r.next_check_at is not null`,
  );
  const entries = [
    ...logged.map((entry): TimelineEntry => ({
      ...entry,
      ...describeEntry(entry, formats),
      ...(plan.kind !== 'installments' &&
        entry.action in GIFT_TITLES && { title: GIFT_TITLES[entry.action] }),
      kind: entry.action.startsWith('plan.authorization') ? 'consent' : 'change',
      isTrouble:
        ['contribution.reversed', 'plan.authorization_lapsed', 'plan.failure_reported'].includes(
          entry.action,
        ) || entry.details.to === 'failed',
    })),
    ...(await app.db.find(Attempts, owned)).map((attempt) => attemptEntry(attempt, formats)),
    ...openRefunds.map((refund) => refundEntry(refund, formats)),
    ...(await app.db.find(Emails, owned)).map(emailEntry),
  ];
  // Ids rise in order of creation, which settles the order within one moment.
  return entries.sort((a, b) => b.at.getTime() - a.at.getTime() || b.id.localeCompare(a.id));
}

function attemptEntry(attempt: Attempt, { money }: Formats): TimelineEntry {
  const { id, status, amountCents, declineReason, detail, request, operation } = attempt;
  const what = amountCents > 0 ? `Payment of ${money(amountCents)}` : 'New payment method';
  const outcome = {
    succeeded: amountCents > 0 ? 'went through' : 'saved',
    declined: 'declined',
    canceled: 'not completed',
    pending: attempt.verificationUrl
      ? 'waits for the bank account to be verified'
      : 'is on its way from the bank',
    requires_action: 'waits at the bank’s security check',
    processing: 'is being made',
    unknown: 'has no outcome yet',
  }[status];
  // Staff may read the bank's own reason, which the payer is not always told.
  const methodType = request.methodTypes.length === 1 ? (request.methodTypes[0] ?? null) : null;
  const reason = declineReason
    ? `${describeDecline(declineReason, methodType)} Reason given: ${(detail ?? 'none').replaceAll('_', ' ')}.`
    : detail;
  return {
    id,
    at: attempt.createdAt,
    kind: 'attempt',
    title: `${what} ${outcome}`,
    detail: [`${request.description}.`, reason].filter(Boolean).join(' '),
    by: operation === 'installment' ? 'Pledgeline' : 'Payer',
    note: null,
    isTrouble: status === 'declined' || status === 'unknown',
  };
}

/** Once it is made, the audit log tells it. */
function refundEntry(refund: OpenRefund, { money }: Formats): TimelineEntry {
  const isUnknown = refund.status === 'unknown';
  return {
    id: refund.id,
    at: refund.createdAt,
    kind: 'attempt',
    title: `Refund of ${money(refund.amountCents)} ${isUnknown ? 'has no outcome yet' : 'is being made'}`,
    detail: 'Pledgeline will find out from the payment provider. Do not refund it another way.',
    by: refund.requesterName ?? 'Pledgeline',
    note: refund.reason,
    isTrouble: isUnknown,
  };
}

function emailEntry({ id, createdAt, message, recipient, status, lastError }: Email): TimelineEntry {
  const state = {
    sent: `Sent to ${recipient}.`,
    queued: `Waiting to be sent to ${recipient}.`,
    failed: `Could not be delivered to ${recipient}. ${lastError ?? ''}`,
  };
  return {
    id,
    at: createdAt,
    kind: 'email',
    title: `E-mail: ${EMAIL_KINDS[message.kind]}`,
    detail: state[status].trim(),
    by: 'Pledgeline',
    note: null,
    isTrouble: status === 'failed',
  };
}
