import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { PledgeAttempt } from '../../../shared/payer/pledge-schemas.ts';
import type { Page, Paging } from '../../../shared/platform/value-schemas.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { DeclineReason } from '../../gateways/gateway.ts';
import type { AttemptStatus } from '../../payments/attempts/tables.ts';
import type { App } from '../../platform/app.ts';
import { queryPage } from '../../platform/database/page.ts';
import { sql } from '../../platform/database/sql.ts';
import { getPledge } from './list-pledges.ts';
import type { PledgeRequester } from './requester.ts';

interface AttemptRow extends Omit<PledgeAttempt, 'status' | 'failureReason' | 'metadata' | 'pledgeId'> {
  status: AttemptStatus;
  declineReason: DeclineReason | null;
  methodType: MethodType | null;
  source: PledgeAttempt['metadata']['source'];
}

/**
 * Lists our own attempts and those that another system reported, newest first. Attempts that only saved a card moved no
 * money, and are left out.
 */
export async function listPledgeAttempts(
  app: App,
  requester: PledgeRequester,
  id: string,
  paging: Paging,
): Promise<Page<PledgeAttempt>> {
  const { id: pledgeId } = await getPledge(app, requester, id);
  const earlier = sql`order by attempt_at, id rows between unbounded preceding and 1 preceding`;
  // `round` counts the successes before each attempt, so that the count of retries starts again after each success.
  const from = sql`(
    select *, count(*) filter (where status = 'succeeded') over (${earlier}) as round from (
      select a.id, a.created_at as attempt_at, a.status, a.amount_cents as amount, a.currency,
             a.gateway_payment_id as provider_reference, a.decline_reason, m.type as method_type, a.operation as source
      from payment_attempts a left join payment_methods m on m.id = a.payment_method_id
      where a.payment_plan_id = ${pledgeId} and a.amount_cents > 0
      union all
      select id, attempted_at, status, amount_cents, currency, provider_reference, decline_reason, null, 'hook'
      from reported_attempts where payment_plan_id = ${pledgeId}
    ) each_attempt
  ) attempts`;
  const columns = sql`*, count(*) filter (where status = 'declined') over (partition by round ${earlier}) as retry_count`;
  const { rows, total } = await queryPage<AttemptRow>(
    app.db,
    { columns, from, orderBy: sql`attempt_at desc, id desc` },
    paging,
  );
  return {
    total,
    rows: rows.map((row) => ({ ...row, ...outcomeOf(row), pledgeId, metadata: { source: row.source } })),
  };
}

/**
 * The attempt's status, with a failure reason that is fit to show a payer. An unknown outcome is pending, not failed.
 */
function outcomeOf({
  status,
  declineReason,
  methodType,
}: AttemptRow): Pick<PledgeAttempt, 'status' | 'failureReason'> {
  switch (status) {
    case 'succeeded':
      return { status: 'SUCCESS', failureReason: null };
    case 'declined':
      return { status: 'FAILED', failureReason: describeDecline(declineReason ?? 'declined', methodType) };
    case 'canceled':
      return { status: 'FAILED', failureReason: 'The payment was not completed, and nothing was charged.' };
    default:
      return { status: 'PENDING', failureReason: null };
  }
}
