import { Progress, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { undatedScope } from '../../../shared/platform/listing-schemas.ts';
import type { CampaignsReport as Campaigns } from '../../../shared/reports/report-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Section } from '../ui/pages/section.tsx';
import { type Column, DataTable } from '../ui/tables/data-table.tsx';
import { FigureCount, LinkedAmount } from './figure-link.tsx';
import { ReportBody } from './report-body.tsx';

type Campaign = Campaigns['campaigns'][number];

function percentPaid({ pledged, paid }: Campaign): number {
  return Math.floor((100 * paid.amountCents) / pledged.amountCents);
}

const COLUMNS: Column<Campaign>[] = [
  {
    header: 'Campaign',
    cell: (each) => each.name,
    detail: (each) =>
      each.pledged.amountCents > 0 && (
        <Progress
          aria-label={`Share of pledges received for ${each.name}`}
          value={percentPaid(each)}
          mt={6}
          maw={240}
        />
      ),
  },
  {
    header: 'Pledged',
    kind: 'number',
    cell: (each) => <LinkedAmount figure={each.pledged} />,
    detail: (each) => <FigureCount figure={each.pledged} noun="pledge" />,
  },
  {
    header: 'Received on pledges',
    kind: 'number',
    cell: (each) => <LinkedAmount figure={each.paid} />,
    detail: (each) => each.pledged.amountCents > 0 && `${percentPaid(each)}% of pledged`,
  },
  {
    header: 'All gifts received',
    kind: 'number',
    cell: (each) => <LinkedAmount figure={each.received} />,
    detail: (each) => <FigureCount figure={each.received} />,
  },
];

export function CampaignsReport(): ReactNode {
  const filtering = useUrlFilter(undatedScope);
  const query = trpc.reports.campaigns.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <ReportBody filtering={filtering} query={query} hasPeriod={false}>
      {({ campaigns }) => (
        <Section
          title="Pledged against received"
          description="Since each campaign began. All gifts received includes those that were given at once, with no pledge."
        >
          {campaigns.length > 0 ? (
            <>
              <DataTable label="Campaigns" columns={COLUMNS} rows={campaigns} />
              <Text c="dimmed" size="xs">
                A pledge counts in full. A recurring gift counts to its end date, or else through the eleven
                months after this one. One that has stopped counts for what it gave.
              </Text>
            </>
          ) : (
            <Text c="dimmed">No gift or pledge is filed under a campaign.</Text>
          )}
        </Section>
      )}
    </ReportBody>
  );
}
