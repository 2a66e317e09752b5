import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { ActionMenu } from '../../ui/action-menu.tsx';
import { IconLink } from '../../ui/icons.tsx';
import { type StoredForm, useFormActions } from '../use-form-actions.tsx';

export function BuilderActions({ form, onClosed }: { form: StoredForm; onClosed: () => void }): ReactNode {
  const { copyLink, menuItems, dialogs } = useFormActions(form, onClosed);
  return (
    <>
      {form.status === 'published' && (
        <Button variant="default" leftSection={<IconLink size={16} aria-hidden />} onClick={copyLink}>
          Copy link
        </Button>
      )}
      <ActionMenu subject={form.title} isButton>
        {menuItems}
      </ActionMenu>
      {dialogs}
    </>
  );
}
