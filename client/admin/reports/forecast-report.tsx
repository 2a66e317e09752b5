import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { undatedScope } from '../../../shared/platform/listing-schemas.ts';
import type { ForecastReport as Forecast } from '../../../shared/reports/report-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Section } from '../ui/pages/section.tsx';
import { AmountCard, Cards } from './figure-cards.tsx';
import { FigureChart } from './figure-chart.tsx';
import { FigureTable } from './figure-table.tsx';
import { ForecastWithGifts } from './forecast-with-gifts.tsx';
import { monthName } from './month-name.ts';
import { ReportBody } from './report-body.tsx';
import { OutstandingCard, PastDueCard } from './standard-cards.tsx';

export function ForecastReport(): ReactNode {
  const { locale } = useSession().org;
  const filtering = useUrlFilter(undatedScope);
  const query = trpc.reports.forecast.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <ReportBody filtering={filtering} query={query} hasPeriod={false}>
      {(report) => (
        <>
          <Cards covers="today">
            <AmountCard label="Expected in twelve months" figure={report.expected}>
              Scheduled on active plans, from today through the eleven months after this one.
            </AmountCard>
            {report.recurring.count > 0 && (
              <AmountCard label="Recurring gifts add" figure={report.recurring}>
                From active recurring gifts in the same months, if none changes.
              </AmountCard>
            )}
            <PastDueCard figure={report.pastDue} />
            <OutstandingCard figure={report.outstanding} />
          </Cards>
          <Section
            title="Expected by month"
            description="By due date, if every payment is made. It foresees no declines and no new plans."
          >
            {report.recurring.count > 0 ? (
              <ForecastWithGifts report={report} />
            ) : (
              <FigureChart
                label="Expected by month"
                by="Month"
                lines={report.byMonth.map(({ month, expected }) => ({
                  label: monthName(month, locale),
                  figure: expected,
                }))}
                total={{ label: 'Expected', figure: report.expected }}
                whenEmpty="No installment is scheduled in the next twelve months."
              />
            )}
          </Section>
          {report.outstanding.count > 0 && <Reconciliation report={report} />}
        </>
      )}
    </ReportBody>
  );
}

function Reconciliation({ report }: { report: Forecast }): ReactNode {
  const lines = [
    { label: 'Expected in twelve months', figure: report.expected },
    { label: 'Due later', figure: report.later, note: 'After the twelve months' },
    { label: 'Past due', figure: report.pastDue },
    { label: 'On its way', figure: report.onItsWay, note: 'Charged, with no outcome yet' },
    { label: 'On hold', figure: report.onHold, note: 'Paused plans, and the future of failed ones' },
    { label: 'Pending plans', figure: report.pending, note: 'Awaiting consent or a first payment' },
  ];
  return (
    <Section
      title="From forecast to outstanding balance"
      description="Everything that is owed is on exactly one of these lines."
    >
      <FigureTable
        label="Outstanding balance"
        by="Part"
        lines={lines}
        total={{ label: 'Outstanding', figure: report.outstanding }}
      />
    </Section>
  );
}
