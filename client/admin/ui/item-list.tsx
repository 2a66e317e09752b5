import { Box, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** A short list inside a section, where a table would be too much. */
export function ItemList({ children }: { children: ReactNode }): ReactNode {
  return (
    <Stack component="ul" gap={0} m={0} mb={-8} p={0}>
      {children}
    </Stack>
  );
}

interface ItemProps {
  name: ReactNode;
  detail?: ReactNode;
  /** Stands at the end of the line. */
  children?: ReactNode;
}

export function Item({ name, detail, children }: ItemProps): ReactNode {
  return (
    <Group component="li" gap="xs" wrap="nowrap" py={8} style={{ borderTop: 'var(--line)' }}>
      <Box flex={1} miw={0}>
        <Text fw={500}>{name}</Text>
        {detail && (
          <Text c="dimmed" size="xs">
            {detail}
          </Text>
        )}
      </Box>
      {children}
    </Group>
  );
}
