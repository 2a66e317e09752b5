import { Box, Skeleton } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import type { BarsProps } from './bars.tsx';

const Bars = lazy(async () => ({ default: (await import('./bars.tsx')).Bars }));

/** Always goes with a table of the same figures. */
export function Chart({ label, ...bars }: BarsProps & { label: string }): ReactNode {
  return (
    <Box role="img" aria-label={`Bar chart: ${label}. The table below has its figures.`} h={260}>
      <Suspense fallback={<Skeleton h="100%" />}>
        <Bars {...bars} />
      </Suspense>
    </Box>
  );
}
