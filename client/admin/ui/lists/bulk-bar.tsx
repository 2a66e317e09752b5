import { Button, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Selection } from '../tables/use-selection.ts';

export function BulkBar<Row>({
  selection,
  children,
}: {
  selection: Selection<Row>;
  children: ReactNode;
}): ReactNode {
  const { rows, isFull, clear } = selection;
  if (rows.length === 0) return null;
  return (
    <Paper
      component="section"
      aria-label="Selected rows"
      pos="sticky"
      bottom={12}
      p="xs"
      pl="md"
      bd="var(--line)"
      shadow="md"
      radius="var(--card-radius)"
      style={{ zIndex: 1 }}
    >
      <Group justify="space-between" gap="xs">
        <Group gap="xs">
          <Text fw={600} role="status">
            {rows.length} selected{isFull && ', the most at one time'}
          </Text>
          <Button variant="subtle" size="xs" onClick={clear}>
            Clear
          </Button>
        </Group>
        <Group gap="xs">{children}</Group>
      </Group>
    </Paper>
  );
}
