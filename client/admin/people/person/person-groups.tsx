import { Button, Group, Menu, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { IconPlus, IconX } from '../../ui/icons.tsx';
import { notifying } from '../../ui/notify.ts';

export function PersonGroups({ person }: { person: Person }): ReactNode {
  const canEdit = useCan()('people.edit');
  const personIds = [person.id];
  const add = trpc.groups.addMembers.useMutation(notifying('Added to the group.'));
  const remove = trpc.groups.removeMembers.useMutation(
    notifying('Removed from the group. Plans that are running carry on.'),
  );
  const others = (trpc.groups.list.useQuery().data ?? []).filter(
    ({ id }) => !person.groups.some((group) => group.id === id),
  );
  return (
    <Stack gap={6}>
      <Text fw={500}>Groups</Text>
      <Group gap="xs">
        {person.groups.length === 0 && <Text c="dimmed">Not in any group.</Text>}
        {!canEdit && <Text>{person.groups.map(({ name }) => name).join(', ')}</Text>}
        {canEdit &&
          person.groups.map(({ id, name }) => (
            <Button
              key={id}
              size="xs"
              radius="xl"
              variant="light"
              maw="100%"
              rightSection={<IconX size={13} aria-hidden />}
              aria-label={`Remove from ${name}`}
              onClick={() => remove.mutate({ groupId: id, personIds })}
            >
              {name}
            </Button>
          ))}
        {canEdit && others.length > 0 && (
          <Menu position="bottom-start">
            <Menu.Target>
              <Button variant="default" size="xs" leftSection={<IconPlus size={14} aria-hidden />}>
                Add to group
              </Button>
            </Menu.Target>
            <Menu.Dropdown mah={320} maw={320} style={{ overflowY: 'auto' }}>
              {others.map(({ id, name }) => (
                <Menu.Item key={id} onClick={() => add.mutate({ groupId: id, personIds })}>
                  {name}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        )}
      </Group>
    </Stack>
  );
}
