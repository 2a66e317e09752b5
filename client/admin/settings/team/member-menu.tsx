import { Button, Group, Menu, Modal, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';
import { RoleChoice } from './role-choice.tsx';
import { roleName, type Team } from './team.ts';

interface MemberProps {
  team: Team;
  member: Team['members'][number];
}

export function MemberMenu({ team, member }: MemberProps): ReactNode {
  const { userId, name } = member;
  const { user, org } = useSession();
  const [dialog, setDialog] = useState<'role' | 'remove' | 'lastAdmin' | null>(null);
  const dismiss = (): void => setDialog(null);
  const remove = trpc.team.remove.useMutation({ onSuccess: () => notify(`${name} was removed.`) });
  const isLastAdmin =
    member.role === 'admin' && team.members.filter(({ role }) => role === 'admin').length === 1;
  return (
    <>
      <ActionMenu subject={name}>
        <Menu.Item onClick={() => setDialog(isLastAdmin ? 'lastAdmin' : 'role')}>Change role</Menu.Item>
        <Menu.Item color="red" onClick={() => setDialog(isLastAdmin ? 'lastAdmin' : 'remove')}>
          Remove
        </Menu.Item>
      </ActionMenu>
      <Modal opened={dialog === 'role'} onClose={dismiss} title={`Change the role of ${name}`}>
        <MemberRoleForm team={team} member={member} onClose={dismiss} />
      </Modal>
      <ConfirmDialog
        isOpen={dialog === 'remove'}
        title={`Remove ${name}?`}
        confirmLabel="Remove"
        isDestructive
        progress={remove}
        onConfirm={() => remove.mutate({ userId })}
        onCancel={dismiss}
      >
        {userId === user.id ? 'You' : 'They'} lose access to {org.name} at once, and only a new invitation
        brings it back. The audit log stays as it is.
      </ConfirmDialog>
      <Modal opened={dialog === 'lastAdmin'} onClose={dismiss} title={`${name} is the only admin`}>
        <Text>
          {org.name} always needs an admin to look after its settings and its team. Make someone else an admin
          first, then come back to this.
        </Text>
        <Group justify="flex-end" mt="md">
          <Button variant="default" onClick={dismiss} data-autofocus>
            Back to the team
          </Button>
        </Group>
      </Modal>
    </>
  );
}

function MemberRoleForm({ team, member, onClose }: MemberProps & { onClose: () => void }): ReactNode {
  const change = trpc.team.changeRole.useMutation({
    onSuccess: (_, { role }) => notify(`${member.name} now has the role ${roleName(team, role) ?? ''}.`),
  });
  const form = useForm({ initialValues: { userId: member.userId, role: member.role } });
  return (
    <Form
      form={form}
      submitLabel="Change role"
      onSubmit={(values) => change.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <RoleChoice team={team} {...form.getInputProps('role')} />
    </Form>
  );
}
