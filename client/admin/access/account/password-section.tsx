import { schemaResolver, useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { password } from '../../../../shared/orgs/org-schemas.ts';
import { changePassword } from '../../api/auth.ts';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { SecretInput } from '../../ui/fields/secret-input.tsx';
import { notify } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { NewPasswordInput } from '../sign-in/new-password-input.tsx';

const passwords = z.object({ current: z.string().min(1, 'Enter your current password.'), next: password });

export function PasswordSection(): ReactNode {
  const form = useForm({ initialValues: { current: '', next: '' }, validate: schemaResolver(passwords) });

  async function save({ current, next }: typeof form.values): Promise<void> {
    await changePassword(current, next);
    form.reset();
    notify('Password changed.');
  }
  return (
    <Section title="Password" description="Changing it signs you out everywhere else.">
      <Form form={form} submitLabel="Change password" onSubmit={save}>
        <FieldPair>
          <SecretInput
            label="Current password"
            autoComplete="current-password"
            {...form.getInputProps('current')}
          />
          <NewPasswordInput label="New password" {...form.getInputProps('next')} />
        </FieldPair>
      </Form>
    </Section>
  );
}
