import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { invitationAcceptance, type InvitationView } from '../../../../shared/access/team-schemas.ts';
import { signIn } from '../../api/auth.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Form } from '../../ui/fields/form.tsx';
import { NewPasswordInput } from '../sign-in/new-password-input.tsx';

export function JoinAsNewcomer({
  token,
  invitation,
}: {
  token: string;
  invitation: InvitationView;
}): ReactNode {
  const { email, orgId } = invitation;
  const accept = trpc.invitation.accept.useMutation();
  const form = useForm({
    initialValues: { token, name: '', password: '' },
    validate: schemaResolver(invitationAcceptance),
  });

  async function join(values: typeof form.values): Promise<void> {
    await accept.mutateAsync(values);
    // The link is used up by now. Should signing in fail, the dashboard sends them to the sign-in page.
    await signIn(email, values.password).finally(() => location.replace(PATHS.homeOf(orgId)));
  }
  return (
    <Form form={form} onSubmit={join} submitLabel="Accept invitation" hasWideButton>
      <TextInput
        label="E-mail"
        description="You will sign in with this address."
        autoComplete="username"
        variant="filled"
        value={email}
        readOnly
      />
      <TextInput label="Your name" autoComplete="name" {...form.getInputProps('name')} />
      <NewPasswordInput label="Password" {...form.getInputProps('password')} />
    </Form>
  );
}
