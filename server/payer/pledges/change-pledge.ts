import type { ChangedPledge } from '../../../shared/payer/pledge-schemas.ts';
import { describeInFlight } from '../../../shared/payments/describe-change.ts';
import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { sumCents } from '../../../shared/platform/money.ts';
import { ReportedAttempts } from '../../incoming/reported-attempts/tables.ts';
import { makeChange } from '../../payments/plan-changes/make-change.ts';
import { getPlan } from '../../plans/view-plan.ts';
import type { App } from '../../platform/app.ts';
import { payerAsCaller } from '../portal/own-changes.ts';
import { getPledge } from './list-pledges.ts';
import type { PledgeRequester } from './requester.ts';

const COLLECTED_ELSEWHERE = 'Another system collects this pledge, so make the same change there.';

export async function changePledge(
  app: App,
  requester: PledgeRequester,
  planId: string,
  { reason, ...change }: ChangeOf<'cancel' | 'pause' | 'resume'> & { reason: string | null },
): Promise<ChangedPledge> {
  const { org, donor } = requester;
  const { collection, currency } = await getPledge(app, requester, planId);
  const caller = donor ? await payerAsCaller(app, { org, person: donor }, planId, change) : requester;
  const cancelNote = donor
    ? ['Canceled by the payer.', reason].filter(Boolean).join(' ')
    : (reason ?? 'Canceled through the API.');
  const note = change.type === 'cancel' ? cancelNote : reason;
  const { message } = await makeChange(app, caller, { planId, note, notifyPayer: true }, change);
  const reported = await app.db.find(ReportedAttempts, {
    orgId: org.id,
    paymentPlanId: planId,
    status: 'pending',
  });
  const sentences = [
    message,
    describeInFlight(sumCents(reported), formatsOf(org.locale, currency)),
    collection === 'PROVIDER' && !(await getPlan(app, org, planId)).isMirrored && COLLECTED_ELSEWHERE,
  ];
  return { ...(await getPledge(app, requester, planId)), message: sentences.filter(Boolean).join(' ') };
}
