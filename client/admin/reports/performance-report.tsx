import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { scope } from '../../../shared/platform/listing-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { countOf } from '../ui/count-of.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { AmountCard, Card, Cards, RateCard } from './figure-cards.tsx';
import { FigureCount, FigureLink } from './figure-link.tsx';
import { ReportBody } from './report-body.tsx';

export function PerformanceReport(): ReactNode {
  const { locale } = useSession().org;
  const filtering = useUrlFilter(scope);
  const query = trpc.reports.performance.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <ReportBody filtering={filtering} query={query} hasPeriod>
      {({ chosePlan, paidInFull, firstTry, declined, recovered, completed, medianDaysToComplete: days }) => (
        <Cards covers="period">
          <RateCard
            label="Plan adoption"
            part={['chose a plan', chosePlan]}
            rest={['paid in full', paidInFull]}
          >
            Of the submissions with a price, the share that chose a plan.
          </RateCard>
          <RateCard
            label="Charge success rate"
            part={['paid with no decline', firstTry]}
            rest={['declined', declined]}
          >
            Of the installments due in the period that were charged to a saved method, the share never
            declined.
          </RateCard>
          <AmountCard label="Recovered" figure={recovered}>
            Installments paid in the period after a decline: by a retry, a new method or a check.
          </AmountCard>
          <Card
            label="Time to completion"
            value={days === null ? 'None yet' : countOf(days, 'day', locale)}
            detail={
              <FigureLink figure={completed}>
                <FigureCount figure={completed} /> completed
              </FigureLink>
            }
          >
            The median time from a plan’s creation to its completion in the period.
          </Card>
        </Cards>
      )}
    </ReportBody>
  );
}
