import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { undatedScope } from '../../../shared/platform/listing-schemas.ts';
import type { AgingReport as Aging } from '../../../shared/reports/report-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Section } from '../ui/pages/section.tsx';
import { Cards } from './figure-cards.tsx';
import { FigureChart } from './figure-chart.tsx';
import { ReportBody } from './report-body.tsx';
import { PastDueCard } from './standard-cards.tsx';

function describeAge({ fromDays, toDays }: Aging['byAge'][number]): string {
  return toDays === null ? `${fromDays ?? 0}+ days` : `${fromDays ?? 0}–${toDays} days`;
}

export function AgingReport(): ReactNode {
  const filtering = useUrlFilter(undatedScope);
  const query = trpc.reports.aging.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <ReportBody filtering={filtering} query={query} hasPeriod={false}>
      {({ pastDue, byAge }) => (
        <>
          <Cards covers="today">
            <PastDueCard figure={pastDue} />
          </Cards>
          <Section
            title="By age"
            description="What each installment still owes, by the days since its due date."
          >
            <FigureChart
              label="Past due by age"
              by="Age"
              lines={byAge.map((age) => ({ label: describeAge(age), figure: age.owed }))}
              total={{ label: 'Past due', figure: pastDue }}
              whenEmpty="Nothing is past due."
            />
          </Section>
        </>
      )}
    </ReportBody>
  );
}
