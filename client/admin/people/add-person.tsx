import { Button, Checkbox, Modal, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { personDraft } from '../../../shared/people/person-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { Form } from '../ui/fields/form.tsx';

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
      <TextInput label="Name" autoComplete="off" data-autofocus {...form.getInputProps('name')} />
      <TextInput
        label="E-mail"
        description="The one that they will use on your forms. Nothing is sent to it now."
        type="email"
        autoComplete="off"
        {...form.getInputProps('email')}
      />
      <TextInput label="Phone (optional)" type="tel" autoComplete="off" {...form.getInputProps('phone')} />
      <Checkbox
        label="Switch on payment plans"
        description="For plans that are offered only to people who are switched on."
        {...form.getInputProps('paymentPlanEnabled', { type: 'checkbox' })}
      />
    </Form>
  );
}
