import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

/** Unlike Mantine's other fields, its password field does not say by itself that it is invalid. */
export function SecretInput(props: PasswordInputProps): ReactNode {
  return <PasswordInput aria-invalid={Boolean(props.error)} visibilityToggleFocusable {...props} />;
}
