import { keepPreviousData } from '@tanstack/react-query';
import { type AttentionFilter, attentionFilter } from '../../../shared/schemas/attention.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import type { Query } from '../ui/query-state.tsx';

type AttentionList = Outputs['attention']['list'];
export type Item = AttentionList['rows'][number];

/** The navigation's count reads the same first page as the list, so the two never disagree. */
export function useAttention(filter: AttentionFilter = attentionFilter.parse({})): Query<AttentionList> {
  return trpc.attention.list.useQuery(filter, { placeholderData: keepPreviousData });
}
