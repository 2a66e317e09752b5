import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { z } from 'zod';
import { paging } from '../../../shared/platform/value-schemas.ts';
import { useSession } from '../api/session.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { IconCircleCheck } from '../ui/icons.tsx';
import { TabsFilter } from '../ui/lists/filters.tsx';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Page } from '../ui/pages/page.tsx';
import { SectionTabs } from '../ui/pages/section-tabs.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { Pager } from '../ui/tables/pager.tsx';
import { AttentionItem } from './attention-item.tsx';
import { useAttention } from './use-attention.ts';

/** "Me" and not an id, so that one address serves everyone on the team. */
const pageFilter = paging.extend({ assignee: z.enum(['me']).optional() });

const TABS = [
  { value: '', label: 'Everything' },
  { value: 'me', label: 'Assigned to me' },
];

export function AttentionPage(): ReactNode {
  const { user } = useSession();
  const filtering = useUrlFilter(pageFilter);
  const { assignee, ...page } = filtering.filter;
  const query = useAttention({ ...page, assigneeId: assignee && user.id });
  return (
    <Page title="Needs attention" subtitle="What Pledgeline cannot settle by itself, most pressing first.">
      <SectionTabs section="attention" />
      <Stack maw={860}>
        <TabsFilter
          label="Assignee"
          tabs={TABS}
          value={assignee}
          onChange={(value) => filtering.set({ assignee: value })}
        />
        <QueryState query={query}>
          {({ rows, total }) => {
            if (rows.length > 0) {
              return (
                <>
                  {rows.map((item) => (
                    <AttentionItem key={item.id} item={item} />
                  ))}
                  {total > rows.length && <Pager total={total} {...filtering} />}
                </>
              );
            }
            if (page.page > 1)
              return <Navigate to={{ search: assignee && `assignee=${assignee}` }} replace />;
            return assignee ? <NoneOfMine /> : <AllClear />;
          }}
        </QueryState>
      </Stack>
    </Page>
  );
}

function NoneOfMine(): ReactNode {
  return (
    <EmptyState icon={IconCircleCheck} title="Nothing is assigned to you">
      Whatever you or a colleague assign to you will appear here.
    </EmptyState>
  );
}

function AllClear(): ReactNode {
  return (
    <EmptyState icon={IconCircleCheck} title="Nothing needs your attention">
      Disputes, stopped plans and anything else that needs a person will appear here. If it is urgent, you get
      an e-mail too.
    </EmptyState>
  );
}
