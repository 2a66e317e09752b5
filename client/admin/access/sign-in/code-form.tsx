import { TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { verifyCode } from '../../api/auth.ts';
import { Form } from '../../ui/fields/form.tsx';

const FIELDS = {
  totp: {
    label: 'Code',
    description: 'The six digits that your authenticator app shows for Pledgeline.',
  },
  'backup-code': {
    label: 'Backup code',
    description: 'One of the codes that you saved. Each works once.',
  },
};

interface CodeFormProps {
  source: keyof typeof FIELDS;
  submitLabel: string;
  onVerified: () => unknown;
}

export function CodeForm({ source, submitLabel, onVerified }: CodeFormProps): ReactNode {
  const form = useForm({ initialValues: { code: '' }, validate: { code: isNotEmpty('Enter the code.') } });
  return (
    <Form
      form={form}
      submitLabel={submitLabel}
      hasWideButton
      onSubmit={({ code }) => verifyCode(source, code).then(onVerified)}
    >
      <TextInput
        {...FIELDS[source]}
        inputMode="numeric"
        autoComplete="one-time-code"
        autoFocus
        {...form.getInputProps('code')}
      />
    </Form>
  );
}
