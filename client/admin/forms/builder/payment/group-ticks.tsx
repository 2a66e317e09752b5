import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { failureOf } from '../../../api/failure.ts';
import { trpc } from '../../../api/trpc.ts';
import { PATHS } from '../../../paths.ts';
import { TickList } from './tick-list.tsx';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

export function GroupTicks(props: TemplateProps): ReactNode {
  // Groups are managed in another tab, so that nothing typed here is lost.
  const groups = trpc.groups.list.useQuery(undefined, { refetchOnWindowFocus: 'always' });
  const ticks = useTemplateFields(props).field('groupIds');
  const rule =
    groups.data?.length === 0 ? 'There are no groups yet.' : 'One is enough. With none ticked, anyone.';
  return (
    <TickList
      label="Only people in these groups"
      description={
        <>
          {groups.isLoadingError ? failureOf(groups.error).message : rule}{' '}
          <Anchor href={`${PATHS.people}/groups`} target="_blank" underline="always">
            Manage groups
          </Anchor>
        </>
      }
      items={groups.data ?? []}
      missingLabel={groups.data ? 'A group that no longer exists' : 'Loading…'}
      {...ticks}
    />
  );
}
