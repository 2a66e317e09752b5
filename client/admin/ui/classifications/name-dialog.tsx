import { Modal, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { type Classification, classificationDraft } from '../../../../shared/orgs/org-schemas.ts';
import { Form } from '../fields/form.tsx';
import { type Kind, KINDS } from './kinds.ts';

interface NameFormProps {
  kind: Kind;
  /** Without it, a new one is added. */
  existing?: Classification;
  onSaved?: (saved: Classification) => void;
  onClose: () => void;
}

export function NameDialog({ isOpen, ...props }: NameFormProps & { isOpen: boolean }): ReactNode {
  return (
    <Modal
      opened={isOpen}
      onClose={props.onClose}
      title={`${props.existing ? 'Rename' : 'New'} ${props.kind}`}
    >
      <NameForm {...props} />
    </Modal>
  );
}

function NameForm({ kind, existing, onSaved, onClose }: NameFormProps): ReactNode {
  const { api, meaning } = KINDS[kind];
  const save = api.save.useMutation({ onSuccess: onSaved });
  const form = useForm({
    initialValues: { name: existing?.name ?? '' },
    validate: schemaResolver(classificationDraft),
  });
  return (
    <Form
      form={form}
      submitLabel={existing ? 'Rename' : `Add ${kind}`}
      onSubmit={({ name }) => save.mutateAsync({ ...existing, name }).then(onClose)}
      onCancel={onClose}
    >
      <TextInput label="Name" description={meaning} data-autofocus {...form.getInputProps('name')} />
    </Form>
  );
}
