import { Text } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';

interface PasswordCheckProps {
  submitLabel: string;
  onSubmit: (password: string) => Promise<void>;
  onCancel: () => void;
  /** Says what will happen. */
  children: ReactNode;
}

export function PasswordCheck({ onSubmit, children, ...buttons }: PasswordCheckProps): ReactNode {
  const form = useForm({
    initialValues: { password: '' },
    validate: { password: isNotEmpty('Enter your password.') },
  });
  return (
    <Form form={form} {...buttons} onSubmit={({ password }) => onSubmit(password)}>
      <Text>{children}</Text>
      <SecretInput
        label="Your password"
        autoComplete="current-password"
        data-autofocus
        {...form.getInputProps('password')}
      />
    </Form>
  );
}
