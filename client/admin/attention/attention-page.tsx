import { Stack } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { paging } from '../../../shared/schemas/values.ts';
import { PATHS } from '../paths.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { Page } from '../ui/page.tsx';
import { Pager } from '../ui/pager.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';
import { AttentionItem } from './attention-item.tsx';
import { useAttention } from './use-attention.ts';

export function AttentionPage(): ReactNode {
  const filtering = useUrlFilter(paging);
  return (
    <Page title="Needs attention" subtitle="What Pledgeline cannot settle by itself, most pressing first.">
      <QueryState query={useAttention(filtering.filter)}>
        {({ rows, total }) => {
          if (rows.length === 0)
            return filtering.filter.page > 1 ? <Navigate to={PATHS.attention} replace /> : <AllClear />;
          return (
            <Stack maw={860}>
              {rows.map((item) => (
                <AttentionItem key={item.id} item={item} />
              ))}
              {total > rows.length && <Pager total={total} {...filtering} />}
            </Stack>
          );
        }}
      </QueryState>
    </Page>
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
