import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { statementFilter, type StatementFilter } from '../../../../shared/tax/statement-schemas.ts';
import type { StatementYear } from '../../../../shared/tax/statement-years.ts';
import { trpc } from '../../api/trpc.ts';
import { Day } from '../../ui/dates.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconFileText } from '../../ui/icons.tsx';
import { type UrlFilter, useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { MailingProgress } from './mailing-progress.tsx';
import { StatementTable } from './statement-table.tsx';

export function StatementsReport(): ReactNode {
  const filtering = useUrlFilter(statementFilter);
  return (
    <QueryState query={trpc.statements.years.useQuery()}>
      {({ years, usual }) => {
        const year = years.find(({ startsOn }) => startsOn === filtering.filter.year) ?? usual;
        return year ? (
          <YearOfStatements key={year.startsOn} year={year} years={years} filtering={filtering} />
        ) : (
          <EmptyState icon={IconFileText} title="No gifts yet">
            Each donor’s gifts of a year are gathered here into one statement, to download or to e-mail.
          </EmptyState>
        );
      }}
    </QueryState>
  );
}

const POLL_MS = 2000;

interface YearProps {
  year: StatementYear;
  years: StatementYear[];
  filtering: UrlFilter<StatementFilter>;
}

function YearOfStatements({ year, years, filtering }: YearProps): ReactNode {
  const progress = trpc.statements.progress.useQuery(
    { year: year.startsOn },
    { refetchInterval: ({ state }) => (state.data?.queued ? POLL_MS : false) },
  );
  const yearSelect = (
    <NativeSelect
      aria-label="Year"
      data={years.map(({ startsOn, label }) => ({ value: startsOn, label }))}
      value={year.startsOn}
      onChange={({ target }) => filtering.set({ year: target.value })}
    />
  );
  return (
    <>
      <Section
        title="Mailing"
        description={
          <>
            Gifts from <Day date={year.startsOn} /> to <Day date={year.endsOn} />, less refunds. Fees are left
            out.
          </>
        }
        action={yearSelect}
      >
        <QueryState query={progress}>
          {(counts) => <MailingProgress year={year} progress={counts} />}
        </QueryState>
      </Section>
      <StatementTable year={year} filtering={filtering} queued={progress.data?.queued} />
    </>
  );
}
