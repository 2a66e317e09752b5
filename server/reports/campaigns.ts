import { contributionFilter } from '../../shared/plans/contribution-schemas.ts';
import { planFilter } from '../../shared/plans/plan-schemas.ts';
import type { CampaignsReport } from '../../shared/reports/report-schemas.ts';
import { Campaigns } from '../orgs/tables.ts';
import { contributionListing } from '../plans/contributions/list-contributions.ts';
import { giftPledged } from '../plans/gift-amounts.ts';
import { planListing } from '../plans/list-plans.ts';
import { query, sql } from '../platform/database/sql.ts';
import type { Tally } from './figures.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

type Group = Tally & { campaignId: string };

/** Over each campaign's whole life, since a pledge is made in one year and paid in others. */
export async function reportCampaigns({
  db,
  org,
  today,
  scope,
}: ReportContext): Promise<FiguresOf<CampaignsReport>> {
  const gifts = { ...scope, purpose: 'gift' };
  const pledges = await query<Group & { paidCents: number }>(
    db,
    sql`select p.campaign_id, count(*), sum(${giftPledged(today)}) as amount_cents, sum(p.paid_amount_cents) as paid_cents
        from ${planListing(org, today, planFilter.parse(gifts)).from} and p.campaign_id is not null group by 1`,
  );
  const receipts = await query<Group>(
    db,
    sql`select c.campaign_id, count(*), sum(c.amount_cents) as amount_cents
        from ${contributionListing(org, today, contributionFilter.parse(gifts)).from} and c.campaign_id is not null group by 1`,
  );
  const campaigns = await db.find(Campaigns, { orgId: org.id }, { orderBy: { name: 'asc' } });

  return {
    campaigns: campaigns.flatMap(({ id, name }): CampaignsReport['campaigns'] => {
      const pledged = pledges.find(({ campaignId }) => campaignId === id);
      const received = receipts.find(({ campaignId }) => campaignId === id);
      if (!pledged && !received) return [];
      const filter = { ...gifts, campaignId: id };
      const plans = { list: 'plans', filter, count: pledged?.count ?? 0 } as const;
      return [
        {
          id,
          name,
          pledged: { ...plans, sumOf: 'pledgedCents', amountCents: pledged?.amountCents ?? 0 },
          paid: { ...plans, sumOf: 'paidAmountCents', amountCents: pledged?.paidCents ?? 0 },
          received: {
            list: 'contributions',
            filter,
            sumOf: 'amountCents',
            count: received?.count ?? 0,
            amountCents: received?.amountCents ?? 0,
          },
        },
      ];
    }),
  };
}
