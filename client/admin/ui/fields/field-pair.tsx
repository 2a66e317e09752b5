import { Box } from '@mantine/core';
import type { ReactNode } from 'react';

/** Side by side where there is room. */
export function FieldPair({ children }: { children: ReactNode }): ReactNode {
  const gridTemplateColumns = 'repeat(auto-fit, minmax(max(180px, 40%), 1fr))';
  return (
    <Box display="grid" style={{ gridTemplateColumns, gap: 'var(--mantine-spacing-md)' }}>
      {children}
    </Box>
  );
}
