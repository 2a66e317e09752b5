import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import mark from './mark.svg';

export function Brand({ name }: { name: string }): ReactNode {
  return (
    <Group gap={10} wrap="nowrap" miw={0}>
      <img src={mark} alt="" width={28} height={28} />
      <Text fw={650} lh={1.25} lineClamp={2}>
        {name}
      </Text>
    </Group>
  );
}
