import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { ATTENTION } from '../../../shared/attention.ts';
import { useAttention } from './use-attention.ts';

export function AttentionCount(): ReactNode {
  const { data } = useAttention();
  if (!data?.total) return null;
  const isUrgent = data.rows.some(({ kind }) => ATTENTION[kind].severity === 'urgent');
  return (
    <Badge component="span" color={isUrgent ? 'red.7' : 'gray.7'} size="sm" px={6} fz={11}>
      {data.total}
    </Badge>
  );
}
