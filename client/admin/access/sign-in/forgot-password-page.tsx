import { Text, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { z } from 'zod';
import { email } from '../../../../shared/platform/value-schemas.ts';
import { requestPasswordReset } from '../../api/auth.ts';
import { PATHS } from '../../paths.ts';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { TextLink } from '../../ui/text-link.tsx';

export function ForgotPasswordPage(): ReactNode {
  const form = useForm({ initialValues: { email: '' }, validate: schemaResolver(z.object({ email })) });
  const [sentTo, setSentTo] = useState<string | null>(null);

  async function send(address: string): Promise<void> {
    await requestPasswordReset(address);
    setSentTo(address);
  }
  return (
    <LonePage title="Reset your password" intro="We e-mail you a link at which you choose a new one.">
      {sentTo ? (
        <Notice tone="success">
          If {sentTo} belongs to a member of staff, a link is on its way. It works once, for an hour.
        </Notice>
      ) : (
        <Form
          form={form}
          submitLabel="Send link"
          hasWideButton
          onSubmit={(values) => send(values.email.trim())}
        >
          <TextInput label="E-mail" type="email" autoComplete="username" {...form.getInputProps('email')} />
        </Form>
      )}
      <Text ta="center">
        <TextLink to={PATHS.signIn}>Back to sign in</TextLink>
      </Text>
    </LonePage>
  );
}
