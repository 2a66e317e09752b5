import { Checkbox, Stack, TextInput } from '@mantine/core';
import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { PERMISSION_LABELS, PERMISSIONS } from '../../../../shared/access/permissions.ts';
import { type RoleDraft, roleDraft, type RoleView } from '../../../../shared/access/team-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { Form } from '../../ui/fields/form.tsx';
import { notify } from '../../ui/notify.ts';

interface RoleFormProps {
  /** Without it, a new one is added. */
  existing?: RoleView;
  onClose: () => void;
}

export function RoleForm({ existing, onClose }: RoleFormProps): ReactNode {
  const can = useCan();
  const save = trpc.team.saveRole.useMutation({
    onSuccess: (_, { name }) => notify(`The role ${name} was saved.`),
  });
  const form = useForm<RoleDraft>({
    initialValues: existing ?? { name: '', permissions: [] },
    validate: schemaResolver(roleDraft),
  });
  return (
    <Form
      form={form}
      submitLabel="Save role"
      onSubmit={(role) => save.mutateAsync(role).then(onClose)}
      onCancel={onClose}
    >
      <TextInput
        label="Name"
        placeholder="Such as Front desk"
        data-autofocus
        {...form.getInputProps('name')}
      />
      <Checkbox.Group
        label="Permissions"
        description={existing && 'Changes apply at once to everyone who has this role.'}
        {...form.getInputProps('permissions')}
      >
        <Stack gap={8} mt={4}>
          {PERMISSIONS.filter(can).map((permission) => (
            <Checkbox key={permission} value={permission} label={PERMISSION_LABELS[permission]} />
          ))}
        </Stack>
      </Checkbox.Group>
    </Form>
  );
}
