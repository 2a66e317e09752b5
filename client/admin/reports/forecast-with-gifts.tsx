import type { ReactNode } from 'react';
import type { ForecastReport } from '../../../shared/reports/report-schemas.ts';
import { useSession } from '../api/session.ts';
import { Money } from '../ui/money.tsx';
import { DataTable } from '../ui/tables/data-table.tsx';
import { Chart } from './chart.tsx';
import { LinkedAmount } from './figure-link.tsx';
import { monthName } from './month-name.ts';

export function ForecastWithGifts({ report }: { report: ForecastReport }): ReactNode {
  const { locale } = useSession().org;
  const { expected, recurring, currency } = report;
  const months = report.byMonth.map((each) => ({ ...each, id: monthName(each.month, locale) }));
  return (
    <>
      <Chart
        label="Expected by month"
        bars={months.map((each) => ({
          label: each.id,
          plans: each.expected.amountCents,
          gifts: each.recurringCents,
        }))}
        series={[
          { name: 'plans', label: 'Plans and pledges', color: 'pine.7' },
          { name: 'gifts', label: 'Recurring gifts', color: 'pine.3' },
        ]}
      />
      <DataTable
        label="Expected by month"
        rows={months}
        columns={[
          { header: 'Month', cell: (each) => each.id, footer: 'Expected' },
          {
            header: 'Plans and pledges',
            kind: 'number',
            cell: (each) => <LinkedAmount figure={each.expected} />,
            footer: <LinkedAmount figure={expected} />,
          },
          {
            header: 'Recurring gifts',
            kind: 'number',
            cell: (each) => <Money cents={each.recurringCents} currency={currency} />,
            footer: <LinkedAmount figure={recurring} />,
          },
          {
            header: 'Together',
            kind: 'number',
            isProminent: true,
            cell: (each) => (
              <Money cents={each.expected.amountCents + each.recurringCents} currency={currency} />
            ),
            footer: <Money cents={expected.amountCents + recurring.amountCents} currency={currency} />,
          },
        ]}
      />
    </>
  );
}
