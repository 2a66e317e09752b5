import { Menu, Modal, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { FormRow } from '../../../shared/forms/form-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { ConfirmDialog } from '../ui/confirm-dialog.tsx';
import { notify, notifyFailure } from '../ui/notify.ts';
import { ShareOptions } from './share-options.tsx';

export type StoredForm = Pick<FormRow, 'id' | 'title' | 'status' | 'url'>;

interface FormActions {
  copyLink: () => void;
  menuItems: ReactNode;
  /** Rendered outside the menu, which is gone once it closes. */
  dialogs: ReactNode;
}

/** What can be done to a form from the list and from the builder alike. */
export function useFormActions(form: StoredForm, onClosed?: () => void): FormActions {
  const { id, title, status, url } = form;
  const navigate = useNavigate();
  const [dialog, setDialog] = useState<'link' | 'share' | 'close' | null>(null);
  const dismiss = (): void => setDialog(null);

  const duplicate = trpc.forms.duplicate.useMutation({
    onError: notifyFailure,
    onSuccess: (copy) => {
      notify('Copy created as a draft. Changing it leaves the original as it is.');
      void navigate(PATHS.form(copy.id));
    },
  });
  const close = trpc.forms.close.useMutation({
    onSuccess: () => {
      dismiss();
      onClosed?.();
      notify(`“${title}” is closed.`);
    },
  });

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(url);
      notify('Link copied.');
    } catch {
      // Browsers allow the clipboard only over https, and some only by permission.
      setDialog('link');
    }
  }

  return {
    copyLink: () => void copyLink(),
    menuItems: (
      <>
        {status !== 'draft' && (
          <>
            <Menu.Item component="a" href={url} target="_blank" rel="noreferrer">
              View form
            </Menu.Item>
            <Menu.Item onClick={() => void copyLink()}>Copy link</Menu.Item>
          </>
        )}
        {status === 'published' && <Menu.Item onClick={() => setDialog('share')}>Share</Menu.Item>}
        <Menu.Item onClick={() => duplicate.mutate({ id })}>Duplicate</Menu.Item>
        {status === 'published' && <Menu.Item onClick={() => setDialog('close')}>Close form</Menu.Item>}
      </>
    ),
    dialogs: (
      <>
        <Modal opened={dialog === 'link'} onClose={dismiss} title="Copy the link">
          <TextInput
            label="Link to the form"
            description="Your browser did not allow copying for you. The link is selected, ready to copy."
            value={url}
            readOnly
            data-autofocus
            onFocus={({ target }) => target.select()}
          />
        </Modal>
        <Modal opened={dialog === 'share'} onClose={dismiss} title={`Share “${title}”`} size={560}>
          <ShareOptions url={url} title={title} />
        </Modal>
        <ConfirmDialog
          isOpen={dialog === 'close'}
          title={`Close “${title}”?`}
          confirmLabel="Close form"
          progress={close}
          onConfirm={() => close.mutate({ id })}
          onCancel={dismiss}
        >
          No one new can send it. Plans that are already running carry on, and are collected as agreed. You
          can reopen the form at any time.
        </ConfirmDialog>
      </>
    ),
  };
}
