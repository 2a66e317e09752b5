import { Text } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { Chart } from './chart.tsx';
import { FigureTable } from './figure-table.tsx';

type FigureChartProps = ComponentProps<typeof FigureTable> & { whenEmpty: string };

export function FigureChart({ whenEmpty, ...table }: FigureChartProps): ReactNode {
  if (table.total.figure.count === 0) return <Text c="dimmed">{whenEmpty}</Text>;
  return (
    <>
      <Chart
        label={table.label}
        bars={table.lines.map(({ label, figure }) => ({ label, amount: figure.amountCents }))}
        series={[{ name: 'amount', label: table.total.label, color: 'pine.7' }]}
      />
      <FigureTable {...table} />
    </>
  );
}
