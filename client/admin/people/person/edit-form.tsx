import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { personUpdate } from '../../../../shared/people/person-schemas.ts';
import type { PersonFormProps } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';
import { ContactFields } from '../contact-fields.tsx';

export function EditForm({ person: { id, name, email, phone }, onClose }: PersonFormProps): ReactNode {
  const update = trpc.people.update.useMutation({ onSuccess: () => notify('Details saved.') });
  const form = useForm({
    initialValues: { id, name, email: email ?? '', phone: phone ?? '' },
    validate: schemaResolver(personUpdate),
  });
  return (
    <Form
      form={form}
      submitLabel="Save"
      onSubmit={(values) => update.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <ContactFields
        inputProps={form.getInputProps}
        emailDescription="Receipts, reminders and pay links for all their plans go here. If you change it, the old address is told and earlier pay links stop working."
      />
    </Form>
  );
}
