// The figures that the dashboard shares with a report, so that each is explained in one way.
import type { ReactNode } from 'react';
import type { Figure } from '../../../shared/reports/report-schemas.ts';
import { AmountCard } from './figure-cards.tsx';

export function NetReceivedCard({ figure }: { figure: Figure }): ReactNode {
  return (
    <AmountCard label="Net received" figure={figure}>
      All payments, less refunds and reversals. The payment provider’s own charges are not taken off.
    </AmountCard>
  );
}

export function OutstandingCard({ figure }: { figure: Figure }): ReactNode {
  return (
    <AmountCard label="Outstanding balance" figure={figure}>
      Plan totals less what is paid or forgiven. Canceled plans and recurring gifts owe nothing.
    </AmountCard>
  );
}

export function PastDueCard({ figure }: { figure: Figure }): ReactNode {
  return (
    <AmountCard label="Past due" figure={figure}>
      Declined, or unpaid after its due date, on an active or failed plan.
      {figure.filter.fixedTotal && ' Recurring gifts are not counted.'}
    </AmountCard>
  );
}
