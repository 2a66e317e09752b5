import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTypedForm } from './typed-form.ts';

/** A message that belongs to no single field. A refused save takes the focus to it, as it would to a field. */
export function Problem({ path }: { path: string }): ReactNode {
  const message = useTypedForm().errors[path];
  return (
    message && (
      <Text role="alert" size="xs" c="var(--mantine-color-error)" aria-invalid tabIndex={-1}>
        {message}
      </Text>
    )
  );
}
