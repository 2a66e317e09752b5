import { Button, Group, Menu, Modal } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { GroupRow } from '../../../../shared/people/group-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { notify } from '../../ui/notify.ts';
import { GroupNameForm } from './group-name-form.tsx';
import { PasteMembersForm } from './paste-members-form.tsx';

export function GroupActions({ group }: { group: GroupRow }): ReactNode {
  const { id, name } = group;
  const [dialog, setDialog] = useState<'add' | 'rename' | 'delete' | null>(null);
  const remove = trpc.groups.delete.useMutation({ onSuccess: () => notify(`“${name}” was deleted.`) });
  const dismiss = (): void => {
    remove.reset();
    setDialog(null);
  };
  return (
    <>
      <Group gap="xs" justify="flex-end" wrap="nowrap">
        <Button
          variant="default"
          size="xs"
          aria-label={`Add people to ${name}`}
          onClick={() => setDialog('add')}
        >
          Add people
        </Button>
        <ActionMenu subject={name}>
          <Menu.Item onClick={() => setDialog('rename')}>Rename</Menu.Item>
          <Menu.Item color="red" onClick={() => setDialog('delete')}>
            Delete
          </Menu.Item>
        </ActionMenu>
      </Group>
      <Modal opened={dialog === 'add'} onClose={dismiss} title={`Add people to “${name}”`} size={520}>
        <PasteMembersForm groupId={id} onClose={dismiss} />
      </Modal>
      <Modal opened={dialog === 'rename'} onClose={dismiss} title="Rename group">
        <GroupNameForm group={group} onClose={dismiss} />
      </Modal>
      <ConfirmDialog
        isOpen={dialog === 'delete'}
        title={`Delete “${name}”?`}
        confirmLabel="Delete group"
        isDestructive
        progress={remove}
        onConfirm={() => remove.mutate({ id })}
        onCancel={dismiss}
      >
        The people in it stay, and so do their plans. Deleting the group cannot be undone.
      </ConfirmDialog>
    </>
  );
}
