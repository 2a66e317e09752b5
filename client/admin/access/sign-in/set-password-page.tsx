import { Button, Text } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { Link, useParams } from 'react-router';
import { z } from 'zod';
import { password } from '../../../../shared/orgs/org-schemas.ts';
import { setPassword } from '../../api/auth.ts';
import { PATHS } from '../../paths.ts';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { LonePage } from '../../ui/pages/lone-page.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { NewPasswordInput } from './new-password-input.tsx';

export function SetPasswordPage(): ReactNode {
  const { token = '' } = useParams();
  const form = useForm({ initialValues: { password: '' }, validate: schemaResolver(z.object({ password })) });
  const [isSet, setIsSet] = useState(false);

  if (isSet) {
    return (
      <LonePage title="Password saved">
        <Notice tone="success">You can now sign in with your new password.</Notice>
        <Button component={Link} to={PATHS.signIn} replace>
          Sign in
        </Button>
      </LonePage>
    );
  }
  return (
    <LonePage title="Choose a password">
      <Form
        form={form}
        submitLabel="Save password"
        hasWideButton
        onSubmit={(values) => setPassword(token, values.password).then(() => setIsSet(true))}
      >
        <NewPasswordInput label="New password" {...form.getInputProps('password')} />
      </Form>
      <Text ta="center">
        <TextLink to={PATHS.forgotPassword}>Ask for a new link</TextLink>
      </Text>
    </LonePage>
  );
}
