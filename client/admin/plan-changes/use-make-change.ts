import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type {
  ChangeRequest,
  ChangeResult,
  PlanChange,
} from '../../../shared/payments/plan-change-schemas.ts';
import { mayHaveRun, Refusal } from '../api/failure.ts';
import { trpc } from '../api/trpc.ts';

const NO_REPLY =
  'No answer came, so this may or may not have been done. Look at the plan, or press the button again: it will not be done twice.';

type Confirmed = ChangeRequest & PlanChange;

export function useMakeChange(): UseMutationResult<ChangeResult, Error, Confirmed> {
  const utils = trpc.useUtils();
  return useMutation({
    mutationFn: (confirmed: Confirmed) => {
      // Each type of change has the procedure of the same name, which TypeScript cannot follow through a union.
      const mutate = utils.client.plans[confirmed.type].mutate as (input: Confirmed) => Promise<ChangeResult>;
      return mutate(confirmed).catch((error: unknown) => {
        throw mayHaveRun(error) ? new Refusal(NO_REPLY) : error;
      });
    },
    // A refusal often means that the plan has moved on behind the dialog.
    onError: () => void utils.plans.invalidate(),
  });
}
