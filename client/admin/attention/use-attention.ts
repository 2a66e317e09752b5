import { keepPreviousData } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { AttentionFilter } from '../../../shared/notifications/attention-schemas.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import type { Query } from '../ui/query-state.tsx';

type AttentionList = Outputs['attention']['list'];
export type Item = AttentionList['rows'][number];

/** The navigation's count is read again with the list, so that the two agree. */
export function useAttention(filter: AttentionFilter): Query<AttentionList> {
  const list = trpc.attention.list.useQuery(filter, { placeholderData: keepPreviousData });
  const utils = trpc.useUtils();
  useEffect(() => void utils.attention.count.invalidate(), [utils, list.dataUpdatedAt]);
  return list;
}
