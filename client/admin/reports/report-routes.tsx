import type { ReactNode } from 'react';
import { Navigate, type RouteObject, useLocation } from 'react-router';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { GiftAidReport } from '../tax/gift-aid/gift-aid-report.tsx';
import { useGiftAid } from '../tax/gift-aid/use-gift-aid.ts';
import { StatementsReport } from '../tax/statements/statements-report.tsx';
import { Page } from '../ui/pages/page.tsx';
import { PageTabs } from '../ui/pages/page-tabs.tsx';
import { AgingReport } from './aging-report.tsx';
import { CampaignsReport } from './campaigns-report.tsx';
import { ForecastReport } from './forecast-report.tsx';
import { GivingReport } from './giving-report.tsx';
import { PerformanceReport } from './performance-report.tsx';

const CAMPAIGNS = {
  label: 'Campaigns',
  title: 'Campaigns',
  to: PATHS.report('campaigns'),
  Report: CampaignsReport,
};

const GIFT_AID = {
  label: 'Gift Aid',
  title: 'Gift Aid',
  to: PATHS.report('gift-aid'),
  Report: GiftAidReport,
};

const STATEMENTS = {
  label: 'Statements',
  title: 'Annual statements',
  to: PATHS.report('statements'),
  Report: StatementsReport,
};

const REPORTS = [
  { label: 'Giving', title: 'Giving and payments', to: PATHS.report('giving'), Report: GivingReport },
  { label: 'Forecast', title: 'Cash forecast', to: PATHS.report('forecast'), Report: ForecastReport },
  { label: 'Past due', title: 'Past due by age', to: PATHS.report('past-due'), Report: AgingReport },
  {
    label: 'Performance',
    title: 'Plan performance',
    to: PATHS.report('performance'),
    Report: PerformanceReport,
  },
  CAMPAIGNS,
  GIFT_AID,
  STATEMENTS,
];

function ReportPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const hasCampaigns = Boolean(trpc.campaigns.list.useQuery().data?.length);
  const giftAid = useGiftAid();

  const seesPayers = useCan()('payment_plans.view');
  const pages = REPORTS.filter(
    (each) =>
      (each !== CAMPAIGNS || hasCampaigns) &&
      (each !== GIFT_AID || giftAid) &&
      (each !== STATEMENTS || seesPayers),
  );
  return (
    <Page title={title}>
      <PageTabs label="Reports" pages={pages} search={useLocation().search} />
      {children}
    </Page>
  );
}

export const REPORT_ROUTES: RouteObject[] = [
  { path: PATHS.reports, element: <Navigate to={PATHS.report('giving')} replace /> },
  ...REPORTS.map(({ title, to, Report }) => ({
    path: to,
    element: (
      <ReportPage title={title}>
        <Report />
      </ReportPage>
    ),
  })),
];
