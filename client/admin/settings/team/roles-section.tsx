import { Button, List, Menu, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { PERMISSION_LABELS, PERMISSIONS } from '../../../../shared/access/permissions.ts';
import type { RoleView } from '../../../../shared/access/team-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Item, ItemList } from '../../ui/item-list.tsx';
import { notify } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { describeRole } from './describe-role.ts';
import { RoleForm } from './role-form.tsx';
import { type Team, useManageableRoles } from './team.ts';

export function RolesSection({ team }: { team: Team }): ReactNode {
  const manageable = useManageableRoles(team);
  const [isAdding, adding] = useDisclosure();
  const add = (
    <Button variant="default" size="xs" onClick={adding.open}>
      New role
    </Button>
  );
  return (
    <Section
      title="Roles"
      description="What a member may see and do. Add your own if none of these fits."
      action={add}
    >
      <ItemList>
        {team.roles.map((role) => (
          <Item key={role.id} name={role.name} detail={describeRole(role)}>
            <RoleMenu role={role} isEditable={!role.isBuiltIn && manageable.includes(role)} />
          </Item>
        ))}
      </ItemList>
      <Modal opened={isAdding} onClose={adding.close} title="New role" size="lg">
        <RoleForm onClose={adding.close} />
      </Modal>
    </Section>
  );
}

function RoleMenu({ role, isEditable }: { role: RoleView; isEditable: boolean }): ReactNode {
  const { id, name, permissions } = role;
  const [dialog, setDialog] = useState<'view' | 'edit' | 'delete' | null>(null);
  const remove = trpc.team.deleteRole.useMutation({
    onSuccess: () => notify(`The role ${name} was deleted.`),
  });
  const dismiss = (): void => {
    setDialog(null);
    remove.reset();
  };
  return (
    <>
      <ActionMenu subject={`the role ${name}`}>
        <Menu.Item onClick={() => setDialog('view')}>See permissions</Menu.Item>
        {isEditable && (
          <>
            <Menu.Item onClick={() => setDialog('edit')}>Edit</Menu.Item>
            <Menu.Item color="red" onClick={() => setDialog('delete')}>
              Delete
            </Menu.Item>
          </>
        )}
      </ActionMenu>
      <Modal opened={dialog === 'view'} onClose={dismiss} title={`What the role ${name} allows`}>
        <List size="sm" spacing={6}>
          {PERMISSIONS.filter((each) => permissions.includes(each)).map((permission) => (
            <List.Item key={permission}>{PERMISSION_LABELS[permission]}</List.Item>
          ))}
        </List>
      </Modal>
      <Modal opened={dialog === 'edit'} onClose={dismiss} title={`Edit the role ${name}`} size="lg">
        <RoleForm existing={role} onClose={dismiss} />
      </Modal>
      <ConfirmDialog
        isOpen={dialog === 'delete'}
        title={`Delete the role ${name}?`}
        confirmLabel="Delete role"
        isDestructive
        progress={remove}
        onConfirm={() => remove.mutate({ id })}
        onCancel={dismiss}
      >
        It can no longer be given to anyone. This cannot be undone.
      </ConfirmDialog>
    </>
  );
}
