import { Button, Checkbox, Modal } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { personDraft } from '../../../shared/people/person-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { Form } from '../ui/fields/form.tsx';
import { IconPlus } from '../ui/icons.tsx';
import { ContactFields } from './contact-fields.tsx';

export function AddPerson(): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  return (
    <>
      <Button leftSection={<IconPlus size={16} aria-hidden />} onClick={open}>
        Add person
      </Button>
      <Modal opened={isOpen} onClose={close} title="Add a person">
        <NewPersonForm onCancel={close} />
      </Modal>
    </>
  );
}

function NewPersonForm({ onCancel }: { onCancel: () => void }): ReactNode {
  const navigate = useNavigate();
  const create = trpc.people.create.useMutation();
  const form = useForm({
    initialValues: { name: '', email: '', phone: '', paymentPlanEnabled: false },
    validate: schemaResolver(personDraft),
  });
  return (
    <Form
      form={form}
      submitLabel="Add person"
      onSubmit={(values) => create.mutateAsync(values).then(({ id }) => navigate(PATHS.person(id)))}
      onCancel={onCancel}
    >
      <ContactFields
        inputProps={form.getInputProps}
        emailDescription="The one that they will use on your forms. Nothing is sent to it now."
      />
      <Checkbox
        label="Switch on payment plans"
        description="For plans that are offered only to people who are switched on."
        {...form.getInputProps('paymentPlanEnabled', { type: 'checkbox' })}
      />
    </Form>
  );
}
