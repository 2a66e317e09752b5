import { useWindowEvent } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { NavigationType, useBlocker } from 'react-router';
import { ConfirmDialog } from '../confirm-dialog.tsx';

export function UnsavedGuard({ isDirty }: { isDirty: boolean }): ReactNode {
  // Replacing the address is not leaving: a new record does so when it gets an address of its own.
  const blocker = useBlocker(({ historyAction }) => isDirty && historyAction !== NavigationType.Replace);
  useWindowEvent('beforeunload', (event) => {
    if (isDirty) event.preventDefault();
  });
  return (
    <ConfirmDialog
      isOpen={blocker.state === 'blocked'}
      title="Leave without saving?"
      confirmLabel="Discard changes"
      cancelLabel="Keep editing"
      isDestructive
      onConfirm={() => blocker.proceed?.()}
      onCancel={() => blocker.reset?.()}
    >
      Your latest changes have not been saved, and will be lost if you leave.
    </ConfirmDialog>
  );
}
