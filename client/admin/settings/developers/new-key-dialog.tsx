import { Button, Checkbox, Group, Modal, Stack, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { type ApiKeyDraft, apiKeyDraft } from '../../../../shared/access/api-key-schemas.ts';
import { KEY_PERMISSIONS, PERMISSION_LABELS } from '../../../../shared/access/permissions.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';

export function NewKeyDialog({ isOpen, onClose }: { isOpen: boolean; onClose: () => void }): ReactNode {
  const create = trpc.apiKeys.create.useMutation({ gcTime: 0 });
  const key = create.data?.key;
  return (
    <Modal
      opened={isOpen}
      onClose={onClose}
      onExitTransitionEnd={create.reset}
      closeOnClickOutside={!key}
      title={key ? 'Copy your key' : 'New API key'}
      size="lg"
    >
      {key ? (
        <Stack>
          <Notice tone="warning">
            This is the only time that the key is shown. Keep it as you would a password.
          </Notice>
          <Copyable label="Copy key" text={key} />
          <Group justify="flex-end">
            <Button onClick={onClose} autoFocus>
              Done
            </Button>
          </Group>
        </Stack>
      ) : (
        <KeyForm onSubmit={create.mutateAsync} onCancel={onClose} />
      )}
    </Modal>
  );
}

function KeyForm(props: { onSubmit: (draft: ApiKeyDraft) => unknown; onCancel: () => void }): ReactNode {
  const can = useCan();
  const form = useForm<ApiKeyDraft>({
    initialValues: { name: '', permissions: [] },
    validate: schemaResolver(apiKeyDraft),
  });
  return (
    <Form form={form} submitLabel="Create key" {...props}>
      <TextInput label="Name" placeholder="Such as Website" data-autofocus {...form.getInputProps('name')} />
      <Checkbox.Group
        label="Permissions"
        description="A key never has more than you do, and stops working if you leave the team."
        {...form.getInputProps('permissions')}
      >
        <Stack gap={8} my={4}>
          {KEY_PERMISSIONS.filter(can).map((permission) => (
            <Checkbox key={permission} value={permission} label={PERMISSION_LABELS[permission]} />
          ))}
        </Stack>
      </Checkbox.Group>
    </Form>
  );
}
