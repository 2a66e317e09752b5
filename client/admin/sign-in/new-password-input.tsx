import { PasswordInput, type PasswordInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { LIMITS } from '../../../shared/limits.ts';

export function NewPasswordInput(props: PasswordInputProps): ReactNode {
  return (
    <PasswordInput
      autoComplete="new-password"
      description={`At least ${LIMITS.passwordMin} characters. A few unrelated words work well.`}
      {...props}
    />
  );
}
