import { Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { suggestionFilter } from '../../../../shared/reports/suggestion-schemas.ts';
import type { SuggestionKind } from '../../../../shared/reports/suggestions.ts';
import { trpc } from '../../api/trpc.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconBulb } from '../../ui/icons.tsx';
import { TabsFilter } from '../../ui/lists/filters.tsx';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Page } from '../../ui/pages/page.tsx';
import { SectionTabs } from '../../ui/pages/section-tabs.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { Pager } from '../../ui/tables/pager.tsx';
import { SuggestionCard } from './suggestion-card.tsx';

const TABS: Record<SuggestionKind, string> = {
  unusual_failures: 'Failures',
  unusual_refunds: 'Refunds',
  payday_retries: 'Retries',
  recurring_gift: 'Regular givers',
  plan_at_risk: 'At risk',
};

export function SuggestionsPage(): ReactNode {
  const filtering = useUrlFilter(suggestionFilter);
  const { filter, set } = filtering;
  const query = trpc.suggestions.list.useQuery(filter);
  const isDismissed = filter.status === 'dismissed';
  const toggle = (isDismissed || Boolean(query.data?.dismissedCount)) && (
    <Button variant="default" onClick={() => set({ status: isDismissed ? '' : 'dismissed', kind: '' })}>
      {isDismissed ? 'Show open' : 'Show dismissed'}
    </Button>
  );
  return (
    <Page
      title={isDismissed ? 'Dismissed suggestions' : 'Suggestions'}
      subtitle="What a few plain rules have noticed. Nothing happens unless you decide so."
      actions={toggle}
    >
      <SectionTabs section="attention" />
      <Stack maw={860}>
        <QueryState query={query}>
          {({ rows, total, counts }) => {
            if (rows.length === 0 && (filter.page > 1 || filter.kind) && !query.isFetching)
              return <Navigate to={{ search: isDismissed ? 'status=dismissed' : '' }} replace />;
            if (rows.length === 0) return <Nothing isDismissed={isDismissed} />;
            const tabs = counts.map(({ kind, count }) => ({ value: kind, label: TABS[kind], count }));
            return (
              <>
                {(tabs.length > 1 || filter.kind) && (
                  <TabsFilter
                    label="Kind"
                    tabs={[
                      { value: '', label: 'All', count: counts.reduce((sum, { count }) => sum + count, 0) },
                      ...tabs,
                    ]}
                    value={filter.kind}
                    onChange={(kind) => set({ kind })}
                  />
                )}
                {rows.map((row) => (
                  <SuggestionCard
                    key={`${row.kind} ${row.subject}`}
                    suggestion={row}
                    isDismissed={isDismissed}
                  />
                ))}
                {total > rows.length && <Pager total={total} {...filtering} />}
              </>
            );
          }}
        </QueryState>
      </Stack>
    </Page>
  );
}

function Nothing({ isDismissed }: { isDismissed: boolean }): ReactNode {
  return (
    <EmptyState icon={IconBulb} title={isDismissed ? 'Nothing is dismissed' : 'No suggestions just now'}>
      {isDismissed
        ? 'What you dismiss is kept here, for as long as its reasons hold.'
        : 'Donors who give like clockwork, plans at risk and unusual days will appear here, each with its reasons.'}
    </EmptyState>
  );
}
