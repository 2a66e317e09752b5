import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';
import classes from './builder.module.css';
import type { Editor } from './use-editor.ts';

interface SaveBarProps {
  editor: Editor;
  isBusy: boolean;
  /** Why the last try did not go through. */
  refusal: string | null;
  /** Runs the action if the form has no problems. */
  run: (action: () => Promise<void>) => void;
}

/** Stays in reach however long the form grows. */
export function SaveBar({ editor, isBusy, refusal, run }: SaveBarProps): ReactNode {
  const { saved, isDirty } = editor;
  const status = saved?.status ?? 'draft';
  const progress = isDirty ? 'Unsaved changes' : saved && 'All changes saved';

  async function save(): Promise<void> {
    const stored = await editor.save();
    notify(stored.status === 'published' ? 'Saved. Your changes are live now.' : 'Saved.');
  }
  async function publish(): Promise<void> {
    await editor.publish();
    notify('Published. Share the link to start taking submissions.');
    // The link is at the top of the page.
    scrollTo({ top: 0 });
  }
  return (
    <Stack gap="xs" className={classes.bar}>
      {refusal && <Notice tone="error">{refusal}</Notice>}
      <Group gap="xs" justify="flex-end" wrap="nowrap">
        <Text c="dimmed" size="xs" mr={4}>
          {isBusy ? 'Saving…' : progress}
        </Text>
        <Button
          flex="none"
          variant={status === 'published' ? 'filled' : 'default'}
          aria-disabled={isBusy}
          onClick={() => run(save)}
        >
          {status === 'draft' ? 'Save draft' : 'Save changes'}
        </Button>
        {status !== 'published' && (
          <Button flex="none" aria-disabled={isBusy} onClick={() => run(publish)}>
            {status === 'draft' ? 'Publish' : 'Reopen'}
          </Button>
        )}
      </Group>
    </Stack>
  );
}
