import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { groupDraft, type GroupRow } from '../../../../shared/people/group-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';

export function GroupNameForm({ group, onClose }: { group?: GroupRow; onClose: () => void }): ReactNode {
  const save = trpc.groups.save.useMutation();
  const form = useForm({ initialValues: { name: group?.name ?? '' }, validate: schemaResolver(groupDraft) });
  return (
    <Form
      form={form}
      submitLabel={group ? 'Rename' : 'Add group'}
      onSubmit={({ name }) => save.mutateAsync({ id: group?.id, name }).then(onClose)}
      onCancel={onClose}
    >
      <TextInput
        label="Name"
        description="A form never shows it to payers."
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('name')}
      />
    </Form>
  );
}
