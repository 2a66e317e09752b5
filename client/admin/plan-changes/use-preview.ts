import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, skipToken } from '@tanstack/react-query';
import type { ChangePreview, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { failureOf, type Problems } from '../api/failure.ts';
import type { Plan } from '../api/plan.ts';
import { trpc } from '../api/trpc.ts';
import { readChange, type TypedChange } from './typed-change.ts';

const TYPING_PAUSE_MS = 250;

export interface LivePreview {
  /** The latest answer, which stays on screen while the next one is on its way. */
  shown: { change: PlanChange; preview: ChangePreview } | null;
  /** What is shown answers exactly what is typed, so it may be confirmed. */
  isCurrent: boolean;
  isLoading: boolean;
  problems: Problems;
  /** Why the change cannot be made, where no field is to blame. */
  refusal: string | null;
  refresh: () => void;
}

/** `isHeld` keeps the preview as it was confirmed, since asking again would apply the change on top of itself. */
export function usePreview(plan: Plan, typed: TypedChange, isHeld: boolean): LivePreview {
  const [settled] = useDebouncedValue(typed, TYPING_PAUSE_MS);
  const { change, problems } = readChange(settled, plan);
  const query = trpc.plans.preview.useQuery(change ? { planId: plan.id, change } : skipToken, {
    enabled: change !== null && !isHeld,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const failure = query.error && failureOf(query.error);
  const isSettled = JSON.stringify(readChange(typed, plan).change) === JSON.stringify(change);
  const shown = change && query.data && !failure ? { change, preview: query.data } : null;
  return {
    shown,
    isCurrent: shown !== null && isSettled && !query.isFetching && !query.isPlaceholderData,
    isLoading: query.isFetching,
    problems: isSettled ? { ...problems, ...failure?.fields } : {},
    refusal: failure && Object.keys(failure.fields).length === 0 ? failure.message : null,
    refresh: () => void query.refetch(),
  };
}
