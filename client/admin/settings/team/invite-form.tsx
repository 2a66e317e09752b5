import { TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { invitationDraft } from '../../../../shared/access/team-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';
import { RoleChoice } from './role-choice.tsx';
import { type Team, useManageableRoles } from './team.ts';

export function InviteForm({ team, onClose }: { team: Team; onClose: () => void }): ReactNode {
  const invite = trpc.team.invite.useMutation({
    onSuccess: (_, { email }) => notify(`An invitation is on its way to ${email}.`),
  });
  const role = useManageableRoles(team).find(({ id }) => id === 'viewer')?.id ?? '';
  const form = useForm({ initialValues: { email: '', role }, validate: schemaResolver(invitationDraft) });
  return (
    <Form
      form={form}
      submitLabel="Send invitation"
      onSubmit={(values) => invite.mutateAsync(values).then(onClose)}
      onCancel={onClose}
    >
      <TextInput
        label="E-mail"
        description="They get a link with which to join."
        type="email"
        autoComplete="off"
        data-autofocus
        {...form.getInputProps('email')}
      />
      <RoleChoice team={team} {...form.getInputProps('role')} />
    </Form>
  );
}
