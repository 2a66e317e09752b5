import { Checkbox, Stack, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { EVENT_LABELS, EVENT_TYPES } from '../../../../shared/notifications/events.ts';
import {
  type EndpointDraft,
  endpointDraft,
  type EndpointEdit,
} from '../../../../shared/notifications/webhook-endpoint-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';

interface EndpointFormProps {
  /** Without it, a new one is added. */
  existing?: EndpointEdit;
  onSecret: (secret: string) => void;
  onClose: () => void;
}

export function EndpointForm({ existing, onSecret, onClose }: EndpointFormProps): ReactNode {
  const create = trpc.webhookEndpoints.create.useMutation({ onSuccess: ({ secret }) => onSecret(secret) });
  const update = trpc.webhookEndpoints.update.useMutation();
  const form = useForm<EndpointDraft>({
    initialValues: existing ?? { url: '', eventTypes: EVENT_TYPES, isEnabled: true },
    validate: schemaResolver(endpointDraft),
  });
  async function save(draft: EndpointDraft): Promise<void> {
    await (existing ? update.mutateAsync({ ...draft, id: existing.id }) : create.mutateAsync(draft));
    onClose();
  }
  return (
    <Form form={form} onSubmit={save} submitLabel={existing ? 'Save' : 'Add endpoint'} onCancel={onClose}>
      <TextInput
        label="Address"
        type="url"
        placeholder="https://example.org/webhooks"
        data-autofocus
        {...form.getInputProps('url')}
      />
      <Checkbox.Group label="Events to send" {...form.getInputProps('eventTypes')}>
        <Stack gap="xs" my={6}>
          {EVENT_TYPES.map((type) => (
            <Checkbox key={type} value={type} label={EVENT_LABELS[type]} />
          ))}
        </Stack>
      </Checkbox.Group>
    </Form>
  );
}
