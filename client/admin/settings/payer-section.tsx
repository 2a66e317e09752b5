import { Checkbox, Code, Group, Input, NativeSelect, Stack } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { PayerPolicyView } from '../../../shared/orgs/settings-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { trpc } from '../api/trpc.ts';
import { CopyButton } from '../ui/copy-button.tsx';
import { FieldPair } from '../ui/fields/field-pair.tsx';
import { Form } from '../ui/fields/form.tsx';
import { notify } from '../ui/notify.ts';
import { Section } from '../ui/pages/section.tsx';
import { QueryState } from '../ui/query-state.tsx';

function upTo(most: number, labelOf: (count: number) => string): { value: string; label: string }[] {
  return Array.from({ length: most + 1 }, (_, count) => ({
    value: String(count),
    label: count === 0 ? 'None' : labelOf(count),
  }));
}

const REMINDERS = upTo(LIMITS.reminderDays, (days) => `${days} ${days === 1 ? 'day' : 'days'} before`);
const RETRIES = upTo(LIMITS.retries, (count) => `Up to ${count}`);

export function PayerSection(): ReactNode {
  return (
    <Section title="Payers" description="What payers are sent, and what they may do for themselves.">
      <QueryState query={trpc.settings.payerPolicy.useQuery()}>
        {(policy) => <PayerForm {...policy} />}
      </QueryState>
    </Section>
  );
}

function PayerForm({ portalUrl, ...policy }: PayerPolicyView): ReactNode {
  const setPolicy = trpc.settings.setPayerPolicy.useMutation();
  const form = useForm({
    initialValues: {
      ...policy,
      reminderDaysBefore: String(policy.reminderDaysBefore),
      maxRetryAttempts: String(policy.maxRetryAttempts),
    },
  });

  async function save(values: typeof form.values): Promise<void> {
    await setPolicy.mutateAsync({
      ...values,
      reminderDaysBefore: Number(values.reminderDaysBefore),
      maxRetryAttempts: Number(values.maxRetryAttempts),
    });
    form.resetDirty(values);
    notify('Payer settings saved.');
  }
  return (
    <Form form={form} onSubmit={save} submitLabel="Save payer settings">
      <Input.Wrapper
        label="Portal address"
        labelElement="div"
        description="Link to it from your website. Payers enter their e-mail address there, and get their own link."
      >
        <Group gap="xs" mt={6}>
          <Code flex="1 1 260px" px="xs" py={6} style={{ overflowWrap: 'anywhere' }}>
            {portalUrl}
          </Code>
          <CopyButton label="Copy portal address" text={portalUrl} />
        </Group>
      </Input.Wrapper>
      <Input.Wrapper
        label="In the portal"
        labelElement="div"
        description="A gift can always be changed or canceled. Fees are owed, so you decide."
      >
        <Stack gap="xs" mt={8}>
          <Checkbox
            label="Payers may pause, skip or move fee payments"
            {...form.getInputProps('payersMayRescheduleFees', { type: 'checkbox' })}
          />
          <Checkbox
            label="Payers may cancel a plan for fees"
            {...form.getInputProps('payersMayCancelFees', { type: 'checkbox' })}
          />
        </Stack>
      </Input.Wrapper>
      <FieldPair>
        <NativeSelect
          label="Reminder"
          description="For new gifts, and new plans that staff set up."
          data={REMINDERS}
          {...form.getInputProps('reminderDaysBefore')}
        />
        <NativeSelect
          label="Retries after a decline"
          description="For new gifts, and new plans that staff set up."
          data={RETRIES}
          {...form.getInputProps('maxRetryAttempts')}
        />
      </FieldPair>
    </Form>
  );
}
