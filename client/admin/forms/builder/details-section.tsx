import { Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { Fold } from '../../ui/fold.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { useTypedForm } from './typed-form.ts';

export function DetailsSection(): ReactNode {
  const form = useTypedForm();
  return (
    <Section title="Details">
      <TextInput label="Form title" {...form.getInputProps('title')} />
      <Textarea label="Introduction (optional)" {...form.getInputProps('description')} />
      <Fold label="After the form is sent" holdsError={'confirmationMessage' in form.errors}>
        <Textarea
          label="Confirmation message (optional)"
          description="Shown on the confirmation page, such as what to expect next."
          {...form.getInputProps('confirmationMessage')}
        />
      </Fold>
    </Section>
  );
}
