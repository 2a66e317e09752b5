import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { scope } from '../../../shared/platform/listing-schemas.ts';
import type { GivingReport as Giving, Split } from '../../../shared/reports/report-schemas.ts';
import { JournalSection } from '../accounting/journal-section.tsx';
import { trpc } from '../api/trpc.ts';
import { KIND_LABELS, SOURCE_LABELS } from '../contributions/contribution-labels.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Section } from '../ui/pages/section.tsx';
import { AmountCard, Cards } from './figure-cards.tsx';
import { ReceivedByMonth } from './received-by-month.tsx';
import { ReportBody } from './report-body.tsx';
import { SplitTable } from './split-table.tsx';
import { NetReceivedCard } from './standard-cards.tsx';

export function GivingReport(): ReactNode {
  const filtering = useUrlFilter(scope);
  const query = trpc.reports.giving.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <ReportBody filtering={filtering} query={query} hasPeriod>
      {(report) => (
        <>
          <Cards covers="period">
            <NetReceivedCard figure={report.net.total} />
            <AmountCard label="Gifts" figure={report.net.gifts}>
              Donations and pledges, net of what went back.
            </AmountCard>
            <AmountCard label="Fees" figure={report.net.fees}>
              Money that was owed, such as tuition, net of what went back.
            </AmountCard>
            {report.coveredFees.count > 0 && (
              <AmountCard label="Processing fees covered" figure={report.coveredFees}>
                What payers added for the gateway’s fees. It is part of the other figures here.
              </AmountCard>
            )}
          </Cards>
          <ReceivedByMonth report={report} />
          {report.net.total.count > 0 && <Breakdowns report={report} />}
          {report.net.total.count > 0 && <JournalSection period={{ from: report.from, to: report.to }} />}
        </>
      )}
    </ReportBody>
  );
}

function linesOf<Key extends string>(
  splits: Record<Key, Split>,
  labels: Record<Key, string>,
): (Split & { label: string })[] {
  return (Object.keys(labels) as Key[])
    .map((key) => ({ ...splits[key], label: labels[key] }))
    .filter(({ total }) => total.count > 0);
}

function Breakdowns({ report: { net, byFund, bySource, byKind } }: { report: Giving }): ReactNode {
  return (
    <>
      <Section title="By fund" description="Each contribution counts under the fund that it has now.">
        <SplitTable
          by="Fund"
          lines={byFund.map((line) => ({ ...line, label: line.fundName ?? 'No fund' }))}
          net={net}
        />
      </Section>
      <Section title="By source" description="A down payment counts with its plan.">
        <SplitTable by="Source" lines={linesOf(bySource, SOURCE_LABELS)} net={net} />
      </Section>
      <Section
        title="From payments to net"
        description="A reversal is a dispute, a returned debit or an entry undone. Reinstated money came back."
      >
        <SplitTable by="Type" lines={linesOf(byKind, KIND_LABELS)} net={net} />
      </Section>
    </>
  );
}
