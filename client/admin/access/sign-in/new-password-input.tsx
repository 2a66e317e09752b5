import type { PasswordInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { SecretInput } from '../../ui/fields/secret-input.tsx';

export function NewPasswordInput(props: PasswordInputProps): ReactNode {
  return (
    <SecretInput
      autoComplete="new-password"
      description={`At least ${LIMITS.passwordMin} characters. A few unrelated words work well.`}
      {...props}
    />
  );
}
