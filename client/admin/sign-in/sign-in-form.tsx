import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { email as emailAddress } from '../../../shared/schemas/values.ts';
import { signIn } from '../api/auth.ts';
import { Form } from '../ui/form.tsx';
import { SecretInput } from '../ui/secret-input.tsx';

const credentials = z.object({ email: emailAddress, password: z.string().min(1, 'Enter your password.') });

interface SignInFormProps {
  email?: string;
  onSignedIn: () => unknown;
}

export function SignInForm({ email = '', onSignedIn }: SignInFormProps): ReactNode {
  const form = useForm({ initialValues: { email, password: '' }, validate: schemaResolver(credentials) });
  return (
    <Form
      form={form}
      submitLabel="Sign in"
      hasWideButton
      onSubmit={(values) => signIn(values.email.trim(), values.password).then(onSignedIn)}
    >
      <TextInput label="E-mail" type="email" autoComplete="username" {...form.getInputProps('email')} />
      <SecretInput label="Password" autoComplete="current-password" {...form.getInputProps('password')} />
    </Form>
  );
}
