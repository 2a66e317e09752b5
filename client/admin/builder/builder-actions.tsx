import { Button, Text } from '@mantine/core';
import { IconLink } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { type StoredForm, useFormActions } from '../forms/use-form-actions.tsx';
import { ActionMenu } from '../ui/action-menu.tsx';
import { notify } from '../ui/notify.ts';
import type { Editor } from './use-editor.ts';

interface BuilderActionsProps {
  editor: Editor;
  isBusy: boolean;
  /** Runs the action if the form has no problems. */
  run: (action: () => Promise<void>) => void;
}

export function BuilderActions({ editor, isBusy, run }: BuilderActionsProps): ReactNode {
  const { saved, isDirty } = editor;
  const status = saved?.status ?? 'draft';

  async function save(): Promise<void> {
    const stored = await editor.save();
    notify(stored.status === 'published' ? 'Saved. Your changes are live now.' : 'Saved.');
  }
  async function publish(): Promise<void> {
    await editor.publish();
    notify('Published. Share the link to start taking submissions.');
  }
  const progress = isDirty ? 'Unsaved changes' : saved && 'All changes saved';
  return (
    <>
      <Text c="dimmed" size="xs" w={{ base: '100%', xs: 'auto' }} mih="1lh">
        {isBusy ? 'Saving…' : progress}
      </Text>
      <Button
        variant={status === 'published' ? 'filled' : 'default'}
        aria-disabled={isBusy}
        onClick={() => run(save)}
      >
        {status === 'draft' ? 'Save draft' : 'Save changes'}
      </Button>
      {status !== 'published' && (
        <Button aria-disabled={isBusy} onClick={() => run(publish)}>
          {status === 'draft' ? 'Publish' : 'Reopen'}
        </Button>
      )}
      {saved && <SavedFormActions form={saved} onClosed={() => editor.setStatus('closed')} />}
    </>
  );
}

function SavedFormActions({ form, onClosed }: { form: StoredForm; onClosed: () => void }): ReactNode {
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
