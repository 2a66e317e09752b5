import { Box, Stack } from '@mantine/core';
import { type ReactNode, useRef, useState } from 'react';
import { takesPayment } from '../../../../shared/forms/takes-payment.ts';
import { PATHS } from '../../paths.ts';
import { UnsavedGuard } from '../../ui/fields/unsaved-guard.tsx';
import { useSubmission } from '../../ui/fields/use-submission.ts';
import { TabsFilter } from '../../ui/lists/filters.tsx';
import { Page } from '../../ui/pages/page.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { BlocksSection } from './blocks/blocks-section.tsx';
import { BuilderActions } from './builder-actions.tsx';
import { BuilderNotice } from './builder-notice.tsx';
import classes from './builder.module.css';
import { DetailsSection } from './details-section.tsx';
import { Preview } from './preview.tsx';
import { SaveBar } from './save-bar.tsx';
import { type SavedForm, TypedFormProvider } from './typed-form.ts';
import { useEditor } from './use-editor.ts';

const TABS = [
  { value: 'edit', label: 'Edit' },
  { value: 'preview', label: 'Preview' },
];

interface BuilderProps {
  opened: SavedForm | null;
  onCreated?: (id: string) => void;
}

export function Builder({ opened, onCreated }: BuilderProps): ReactNode {
  const editor = useEditor(opened, onCreated);
  const { form, saved, isDirty } = editor;
  const fields = useRef<HTMLDivElement>(null);
  const { submit, isBusy, refusal } = useSubmission(form, fields);
  const [tab, setTab] = useState('edit');
  const marked = Object.keys(form.errors).length > 0 ? 'Not saved. Correct the marked fields first.' : null;

  function run(action: () => Promise<void>): void {
    setTab('edit');
    void submit(action);
  }
  return (
    <Page
      title={saved?.title ?? 'New form'}
      parent={{ label: 'Forms', to: PATHS.forms }}
      status={saved && <StatusBadge status={saved.status} />}
      actions={saved && <BuilderActions form={saved} onClosed={() => editor.setStatus('closed')} />}
    >
      <BuilderNotice saved={saved} takesPayment={form.values.blocks.some(takesPayment)} />
      <Box className={classes.tabs}>
        <TabsFilter label="View" tabs={TABS} value={tab} onChange={setTab} />
      </Box>
      <div className={classes.panes} data-tab={tab}>
        <Stack ref={fields} gap="lg" className={classes.fields}>
          <TypedFormProvider form={form}>
            <DetailsSection />
            <BlocksSection />
          </TypedFormProvider>
        </Stack>
        <Preview typed={form.values} />
      </div>
      <SaveBar editor={editor} isBusy={isBusy} refusal={refusal && (refusal.message ?? marked)} run={run} />
      <UnsavedGuard isDirty={isDirty} />
    </Page>
  );
}
