import { Radio, type RadioGroupProps, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

interface RadioListProps extends Omit<RadioGroupProps, 'children'> {
  /** Labels by value. */
  options: Record<string, ReactNode>;
}

export function RadioList({ options, ...group }: RadioListProps): ReactNode {
  return (
    <Radio.Group {...group}>
      <Stack gap="xs" mt={4}>
        {Object.entries(options).map(([value, label]) => (
          <Radio key={value} value={value} label={label} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
