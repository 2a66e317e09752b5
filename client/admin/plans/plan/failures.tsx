import { Box, List } from '@mantine/core';
import type { ReactNode } from 'react';
import { DayOf } from '../../ui/dates.tsx';
import type { Line } from './installment-lines.ts';

/** The latest trouble with an installment, which opens to every decline that it has met. */
export function Failures({ line: { retryCount = 0, lastError, failures = [] } }: { line: Line }): ReactNode {
  const latest = [retryCount > 0 && retryCount, lastError ?? failures.at(-1)?.reason]
    .filter(Boolean)
    .join(' · ');
  if (failures.length === 0) return latest;
  return (
    <details>
      <Box component="summary" style={{ cursor: 'pointer' }}>
        {latest}
      </Box>
      <List size="xs" c="dimmed" mt={4} spacing={2} listStyleType="none" pl={0}>
        {failures.map(({ at, reason }, index) => (
          <List.Item key={index}>
            <DayOf instant={at} />: {reason}
          </List.Item>
        ))}
      </List>
    </details>
  );
}
