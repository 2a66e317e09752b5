import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';

export function AttentionCount(): ReactNode {
  const { data: count } = trpc.attention.count.useQuery();
  if (!count) return null;
  return (
    <Badge component="span" color="red.7" size="sm" px={6} fz={11}>
      {count}
    </Badge>
  );
}
