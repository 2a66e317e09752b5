import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTypedForm } from './typed-form.ts';

export function Toggle({ path, ...text }: { path: string; label: string; description?: string }): ReactNode {
  const form = useTypedForm();
  return (
    <Switch
      {...text}
      // Mantine puts the description inside the label, where it would become part of the name.
      aria-label={text.label}
      aria-invalid={path in form.errors}
      {...form.getInputProps(path, { type: 'checkbox' })}
    />
  );
}
