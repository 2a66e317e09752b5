import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { email as emailAddress } from '../../../../shared/platform/value-schemas.ts';
import { signIn } from '../../api/auth.ts';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';
import { CodeStep } from './code-step.tsx';

const credentials = z.object({ email: emailAddress, password: z.string().min(1, 'Enter your password.') });

interface SignInFormProps {
  email?: string;
  onSignedIn: () => unknown;
}

export function SignInForm({ email = '', onSignedIn }: SignInFormProps): ReactNode {
  const form = useForm({ initialValues: { email, password: '' }, validate: schemaResolver(credentials) });
  const [needsCode, setNeedsCode] = useState(false);

  async function submit(values: typeof form.values): Promise<void> {
    const reply = await signIn(values.email.trim(), values.password);
    if (reply.needsCode) setNeedsCode(true);
    else await onSignedIn();
  }

  if (needsCode) return <CodeStep onSignedIn={onSignedIn} onStartOver={() => setNeedsCode(false)} />;
  return (
    <Form form={form} submitLabel="Sign in" hasWideButton onSubmit={submit}>
      <TextInput label="E-mail" type="email" autoComplete="username" {...form.getInputProps('email')} />
      <SecretInput label="Password" autoComplete="current-password" {...form.getInputProps('password')} />
    </Form>
  );
}
