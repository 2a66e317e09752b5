import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useCan } from '../api/use-can.ts';
import { ExportButton } from '../ui/lists/export-button.tsx';
import { Section } from '../ui/pages/section.tsx';

export function JournalSection({ period }: { period?: { from: string; to: string } }): ReactNode {
  const can = useCan();
  if (!can('data.export') || !can('payment_plans.view')) return null;
  const extent = period
    ? 'It covers these dates, and every fund and currency.'
    : 'It covers all time. For chosen dates, export it from Reports.';
  return (
    <Section
      title="Journal"
      description={`Balanced debits and credits, as a CSV file for any accounting system. ${extent}`}
    >
      <Group>
        <ExportButton list="journal" filter={{ ...period }} label="Export journal" />
      </Group>
    </Section>
  );
}
