import { Button, Group, Stack } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { type ReactNode, useRef } from 'react';
import { Notice } from '../notice.tsx';
import { useSubmission } from './use-submission.ts';

interface FormProps<Values> {
  form: UseFormReturnType<Values>;
  onSubmit: (values: Values) => unknown;
  submitLabel: string;
  onCancel?: () => void;
  cancelLabel?: string;
  isDestructive?: boolean;
  /** It cannot be submitted as it stands. */
  isBlocked?: boolean;
  /** For a form that is the whole page. */
  hasWideButton?: boolean;
  children: ReactNode;
}

export function Form<Values>(props: FormProps<Values>): ReactNode {
  const { form, onSubmit, submitLabel, onCancel, hasWideButton, children } = props;
  const { cancelLabel = 'Cancel', isDestructive, isBlocked } = props;
  const element = useRef<HTMLFormElement>(null);
  const { submit, isBusy, refusal } = useSubmission(form, element);
  return (
    <form
      ref={element}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // React would pass it through a dialog's portal to any form that opened the dialog.
        event.stopPropagation();
        void submit(onSubmit);
      }}
    >
      <Stack>
        {children}
        {refusal?.message && <Notice tone="error">{refusal.message}</Notice>}
        <Group gap="xs" justify="flex-end" mt={4}>
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              {cancelLabel}
            </Button>
          )}
          <Button
            type="submit"
            color={isDestructive ? 'red' : undefined}
            disabled={isBlocked}
            loading={isBusy}
            fullWidth={hasWideButton}
          >
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
