import type { PledgeDetail } from '../../../shared/payer/pledge-schemas.ts';
import { getPlan } from '../../plans/view-plan.ts';
import type { App } from '../../platform/app.ts';
import { planHistoriesOf } from '../portal/plan-history.ts';
import { listPledgeAttempts } from './list-attempts.ts';
import { getPledge } from './list-pledges.ts';
import type { PledgeRequester } from './requester.ts';

const RECENT = { page: 1, pageSize: 20 };

export async function viewPledge(app: App, requester: PledgeRequester, id: string): Promise<PledgeDetail> {
  const { org } = requester;
  const pledge = await getPledge(app, requester, id);
  const { rows: attempts } = await listPledgeAttempts(app, requester, id, RECENT);
  const histories = await planHistoriesOf(app, org, [await getPlan(app, org, id)]);
  return { ...pledge, attempts, history: histories.get(pledge.id) ?? [] };
}
