import { Button, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { GroupRow } from '../../../../shared/people/group-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { countOf } from '../../ui/count-of.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconPlus, IconUsersGroup } from '../../ui/icons.tsx';
import { Page } from '../../ui/pages/page.tsx';
import { SectionTabs } from '../../ui/pages/section-tabs.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { GroupActions } from './group-actions.tsx';
import { GroupNameForm } from './group-name-form.tsx';

const ACTIONS: Column<GroupRow> = {
  header: 'Actions',
  kind: 'actions',
  cell: (group) => <GroupActions group={group} />,
};

export function GroupsPage(): ReactNode {
  const { locale } = useSession().org;
  const canEdit = useCan()('people.edit');
  const query = trpc.groups.list.useQuery();
  const [isAdding, { open, close }] = useDisclosure();
  const name: Column<GroupRow> = {
    header: 'Name',
    cell: (group) => group.name,
    detail: ({ memberCount }) => countOf(memberCount, 'person', locale, 'people'),
  };
  const add = canEdit && (
    <Button leftSection={<IconPlus size={16} aria-hidden />} onClick={open}>
      New group
    </Button>
  );
  return (
    <Page title="Groups" actions={add}>
      <SectionTabs section="people" />
      <QueryState query={query}>
        {(groups) =>
          groups.length === 0 ? (
            <EmptyState icon={IconUsersGroup} title="No groups yet">
              Put people in a group, such as “Scholarship families”, to offer them a plan that no one else
              sees.
            </EmptyState>
          ) : (
            <DataTable
              label="Groups"
              columns={canEdit ? [name, ACTIONS] : [name]}
              rows={groups}
              linkOf={({ id }) => PATHS.groupMembers(id)}
            />
          )
        }
      </QueryState>
      <Modal opened={isAdding} onClose={close} title="New group">
        <GroupNameForm onClose={close} />
      </Modal>
    </Page>
  );
}
