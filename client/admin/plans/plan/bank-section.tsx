import { Button, Checkbox, Modal, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { BANK_REFERENCE_LENGTH, proposeReference } from '../../../../shared/incoming/bank-reference.ts';
import type { Plan } from '../../api/plan.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { Facts } from '../../ui/facts.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';

export function BankSection({ plan }: { plan: Plan }): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  const canEdit = useCan()('payment_plans.edit') && plan.status !== 'completed' && plan.status !== 'canceled';
  const isSet = plan.bankReference !== null || plan.isStandingOrder;
  if (plan.collection !== 'manual' || (!isSet && !canEdit)) return null;
  const action = canEdit && (
    <Button variant="default" size="xs" onClick={open}>
      {isSet ? 'Change reference' : 'Set a reference'}
    </Button>
  );
  return (
    <Section
      title="Bank transfers"
      description="With a reference, this plan’s payments are recognized when you import a bank statement."
      action={action}
    >
      {isSet && (
        <Facts
          facts={[
            ['Bank reference', plan.bankReference ?? 'None'],
            ['Standing order', plan.isStandingOrder ? 'Yes, so no reminders or links to pay are sent' : 'No'],
          ]}
        />
      )}
      <Modal opened={isOpen} onClose={close} title="Bank transfers">
        <BankForm plan={plan} onClose={close} />
      </Modal>
    </Section>
  );
}

function BankForm({ plan, onClose }: { plan: Plan; onClose: () => void }): ReactNode {
  const save = trpc.plans.setBankDetails.useMutation();
  const form = useForm({
    initialValues: {
      bankReference: plan.bankReference ?? proposeReference(plan.donorName, plan.id),
      isStandingOrder: plan.isStandingOrder,
    },
  });
  async function submit(values: typeof form.values): Promise<void> {
    await save.mutateAsync({ ...values, planId: plan.id });
    notify('Saved.');
    onClose();
  }
  return (
    <Form form={form} onSubmit={submit} onCancel={onClose} submitLabel="Save">
      <TextInput
        label="Bank reference"
        description="If the payer uses one already, enter that. They see it in their portal, and when a payment is due."
        maxLength={BANK_REFERENCE_LENGTH.most}
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('bankReference')}
      />
      <Checkbox
        label="They pay by standing order"
        description="They are sent no reminders and no links to pay, so that they do not pay twice."
        {...form.getInputProps('isStandingOrder', { type: 'checkbox' })}
      />
    </Form>
  );
}
