import { Text, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

export function PercentInput(input: TextInputProps): ReactNode {
  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      rightSection={
        <Text size="xs" c="dimmed">
          %
        </Text>
      }
      rightSectionPointerEvents="none"
      {...input}
    />
  );
}
