import { Menu } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { ActionMenu } from '../ui/action-menu.tsx';
import { ConfirmDialog } from '../ui/confirm-dialog.tsx';
import { notify, notifyFailure } from '../ui/notify.ts';
import { type StoredForm, useFormActions } from './use-form-actions.tsx';

export function FormRowMenu({ form }: { form: StoredForm }): ReactNode {
  const { id, title, status } = form;
  const can = useCan();
  const { menuItems, dialogs } = useFormActions(form);
  const [isDeleting, deleting] = useDisclosure();
  const publish = trpc.forms.publish.useMutation({
    onSuccess: () => notify(`“${title}” is published.`),
    onError: notifyFailure,
  });
  const remove = trpc.forms.delete.useMutation({ onSuccess: () => notify(`“${title}” was deleted.`) });
  return (
    <>
      <ActionMenu subject={title}>
        <Menu.Item component={Link} to={PATHS.form(id)}>
          Edit
        </Menu.Item>
        {status !== 'published' && (
          <Menu.Item onClick={() => publish.mutate({ id })}>
            {status === 'draft' ? 'Publish' : 'Reopen'}
          </Menu.Item>
        )}
        {status !== 'draft' && can('payment_plans.view') && (
          <Menu.Item component={Link} to={`${PATHS.submissions}?formId=${id}`}>
            View submissions
          </Menu.Item>
        )}
        {menuItems}
        {status === 'draft' && (
          <Menu.Item color="red" onClick={deleting.open}>
            Delete draft
          </Menu.Item>
        )}
      </ActionMenu>
      {dialogs}
      <ConfirmDialog
        isOpen={isDeleting}
        title={`Delete “${title}”?`}
        confirmLabel="Delete draft"
        isDestructive
        progress={remove}
        onConfirm={() => remove.mutate({ id })}
        onCancel={deleting.close}
      >
        This draft has never been published. Deleting it cannot be undone.
      </ConfirmDialog>
    </>
  );
}
