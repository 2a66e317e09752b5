import { Button, Menu, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { Classification } from '../../../../shared/orgs/org-schemas.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { type Kind, KINDS } from '../../ui/classifications/kinds.ts';
import { NameDialog } from '../../ui/classifications/name-dialog.tsx';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { notify, notifyFailure } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { TextLink } from '../../ui/text-link.tsx';

export function ClassificationsSection({ kind }: { kind: Kind }): ReactNode {
  const { plural, meaning, api } = KINDS[kind];
  const can = useCan();
  const [isAdding, adding] = useDisclosure();
  const add = (
    <Button variant="default" size="xs" onClick={adding.open}>
      New {kind}
    </Button>
  );
  return (
    <Section
      title={plural}
      description={
        <>
          {meaning}{' '}
          {kind === 'campaign' && can('reports.view') && (
            <TextLink to={PATHS.report('campaigns')}>See pledged against received</TextLink>
          )}
        </>
      }
      action={add}
    >
      <QueryState query={api.list.useQuery()}>
        {(all) =>
          all.length > 0 ? (
            <ItemList>
              {all.map((each) => (
                <ClassificationItem key={each.id} kind={kind} item={each} />
              ))}
            </ItemList>
          ) : (
            <Text c="dimmed">You have no {plural.toLowerCase()} yet.</Text>
          )
        }
      </QueryState>
      <NameDialog kind={kind} isOpen={isAdding} onClose={adding.close} />
    </Section>
  );
}

function ClassificationItem({ kind, item }: { kind: Kind; item: Classification }): ReactNode {
  const [isRenaming, renaming] = useDisclosure();
  const save = KINDS[kind].api.save.useMutation({
    onError: notifyFailure,
    onSuccess: ({ name, archived }) =>
      notify(
        archived
          ? `“${name}” is archived. Whatever is filed under it stays there.`
          : `“${name}” is restored.`,
      ),
  });
  return (
    <Item name={item.name}>
      {item.archived && <StatusBadge status="archived" />}
      <ActionMenu subject={item.name}>
        <Menu.Item onClick={renaming.open}>Rename</Menu.Item>
        <Menu.Item onClick={() => save.mutate({ ...item, archived: !item.archived })}>
          {item.archived ? 'Restore' : 'Archive'}
        </Menu.Item>
      </ActionMenu>
      <NameDialog kind={kind} existing={item} isOpen={isRenaming} onClose={renaming.close} />
    </Item>
  );
}
