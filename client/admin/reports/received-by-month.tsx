import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GivingReport } from '../../../shared/reports/report-schemas.ts';
import { useSession } from '../api/session.ts';
import { Fold } from '../ui/fold.tsx';
import { Section } from '../ui/pages/section.tsx';
import { Chart } from './chart.tsx';
import { monthName } from './month-name.ts';
import { SplitTable } from './split-table.tsx';

const SERIES = [
  { name: 'fees', label: 'Fees', color: 'pine.8' },
  { name: 'gifts', label: 'Gifts', color: 'pine.4' },
];

export function ReceivedByMonth({
  report,
  isTableFolded,
}: {
  report: GivingReport;
  isTableFolded?: boolean;
}): ReactNode {
  const { locale } = useSession().org;
  const months = report.byMonth.map((month) => ({ ...month, label: monthName(month.month, locale) }));
  const table = <SplitTable by="Month" lines={months} net={report.net} />;
  return (
    <Section title="Received by month" description="A refund counts in the month in which it was made.">
      {report.net.total.count === 0 ? (
        <Text c="dimmed">No money was received in this period.</Text>
      ) : (
        <>
          <Chart
            label="Received by month"
            bars={months.map(({ label, gifts, fees }) => ({
              label,
              gifts: gifts.amountCents,
              fees: fees.amountCents,
            }))}
            series={SERIES}
          />
          {isTableFolded ? <Fold label="Show the figures">{table}</Fold> : table}
        </>
      )}
    </Section>
  );
}
