import type { ReactNode } from 'react';
import type { GiftFigures } from '../../../../shared/reports/report-schemas.ts';
import { AmountCard, Cards, CountCard, RateCard } from '../figure-cards.tsx';

export function GiftCards({ gifts }: { gifts: GiftFigures }): ReactNode {
  return (
    <Cards title="Recurring gifts and pledges">
      <CountCard label="Active recurring gifts" figure={gifts.active}>
        Running today, including those with a retry to come.
      </CountCard>
      <AmountCard label="Monthly recurring revenue" figure={gifts.active}>
        What active recurring gifts bring in an average month.
      </AmountCard>
      <AmountCard label="Overdue gifts" figure={gifts.overdue}>
        Pledges and recurring gifts that were declined, or are unpaid after their date.
      </AmountCard>
      <RateCard
        label="Failure rate"
        part={['declined', gifts.declined]}
        rest={['paid at the first try', gifts.firstTry]}
      >
        Of the recurring gifts charged in the period, those declined at least once.
      </RateCard>
      <CountCard label="Cancellations" figure={gifts.canceled}>
        Recurring gifts canceled in the period, and what they used to bring.
      </CountCard>
    </Cards>
  );
}
