import '@mantine/charts/styles.layer.css';
import { BarChart } from '@mantine/charts';
import type { ReactNode } from 'react';
import { CURRENCIES, formatMoney } from '../../../shared/platform/money.ts';
import { useSession } from '../api/session.ts';
import { useReport } from './report-context.ts';

export interface BarsProps {
  /** Each has the amount of every series, under that series' name. */
  bars: { label: string }[];
  series: { name: string; label: string; color: string }[];
}

export function Bars({ bars, series }: BarsProps): ReactNode {
  const { locale } = useSession().org;
  const { currency } = useReport();
  const short = new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    notation: 'compact',
    minimumFractionDigits: 0,
    maximumFractionDigits: 2,
  });
  return (
    <BarChart
      h="100%"
      data={bars}
      dataKey="label"
      series={series}
      type="stacked"
      withLegend={series.length > 1}
      maxBarWidth={48}
      tickLine="none"
      textColor="gray.7"
      gridColor="gray.2"
      strokeDasharray="0"
      valueFormatter={(amountCents) => formatMoney(Math.round(amountCents), currency, locale)}
      yAxisProps={{
        width: 'auto',
        tickFormatter: (amountCents: number) =>
          short.format(amountCents / 10 ** CURRENCIES[currency].decimals),
      }}
      // The table beside it serves the keyboard and screen readers, and a month of net refunds hangs below the line.
      barChartProps={{ accessibilityLayer: false, stackOffset: 'sign' }}
    />
  );
}
