import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { scope } from '../../../../shared/platform/listing-schemas.ts';
import type { OverviewReport } from '../../../../shared/reports/report-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { StatementsDueNotice } from '../../tax/statements/statements-due.tsx';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Page } from '../../ui/pages/page.tsx';
import { AmountCard, Cards, CountCard } from '../figure-cards.tsx';
import { ReceivedByMonth } from '../received-by-month.tsx';
import { ReportBody } from '../report-body.tsx';
import { NetReceivedCard, OutstandingCard, PastDueCard } from '../standard-cards.tsx';
import { GiftCards } from './gift-cards.tsx';

/** `lead` stands above the figures, for whatever a new organization should see first. */
export function DashboardPage({ lead }: { lead?: ReactNode }): ReactNode {
  const filtering = useUrlFilter(scope);
  const query = trpc.reports.overview.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <Page title="Dashboard">
      {lead}
      <StatementsDueNotice />
      <ReportBody filtering={filtering} query={query} hasPeriod>
        {(report) => (
          <>
            <PeriodCards report={report} />
            <ReceivedByMonth report={report} isTableFolded />
            <TodayCards report={report} />
            {report.gifts && <GiftCards gifts={report.gifts} />}
          </>
        )}
      </ReportBody>
    </Page>
  );
}

function PeriodCards({ report }: { report: OverviewReport }): ReactNode {
  return (
    <Cards covers="period">
      <NetReceivedCard figure={report.net.total} />
      <AmountCard label="Installments collected" figure={report.collected}>
        Paid off in the period, less later refunds. Down payments are not counted.
      </AmountCard>
      <CountCard label="Plans created" figure={report.created}>
        Begun in the period, whatever their status now.
      </CountCard>
      <CountCard label="Plans completed" figure={report.completed}>
        Their balance reached zero in the period.
      </CountCard>
    </Cards>
  );
}

function TodayCards({ report }: { report: OverviewReport }): ReactNode {
  return (
    <Cards covers="today">
      <OutstandingCard figure={report.outstanding} />
      <AmountCard label="Future installments" figure={report.upcoming}>
        Scheduled on active plans, and due today or later.
      </AmountCard>
      <PastDueCard figure={report.pastDue} />
      <CountCard label="Active plans" figure={report.active}>
        Being collected, including those with a retry to come.
      </CountCard>
      <CountCard label="Failed plans" figure={report.failed}>
        Stopped by declines or a dispute, until the payer or staff act.
      </CountCard>
      <CountCard label="Cards about to expire" figure={report.expiringCards}>
        Plans that will outlast a card that has expired, or will within {LIMITS.cardExpiryDays} days.
      </CountCard>
    </Cards>
  );
}
