import { Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { v4 } from 'uuid';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import { trpc } from '../api/trpc.ts';
import { QueryState } from '../ui/query-state.tsx';
import { actionLabel } from './action-wording.ts';
import { ChangeForm, type ChangeFormProps } from './change-form.tsx';
import type { Choice } from './typed-change.ts';

/** The one dialog for every change to a plan. Each opening is one request, however often it is confirmed. */
export function useChangeDialog(
  planId: string,
  kind?: PlanKind,
): [dialog: ReactNode, open: (choice: Choice) => void] {
  const [opening, setOpening] = useState<{ choice: Choice; requestKey: string } | null>(null);
  const [isOpen, { open, close }] = useDisclosure();
  const dialog = (
    <Modal
      opened={isOpen}
      onClose={close}
      title={opening && actionLabel(opening.choice.type, kind)}
      size={860}
    >
      {opening && <LoadedForm key={opening.requestKey} planId={planId} {...opening} onClose={close} />}
    </Modal>
  );
  return [
    dialog,
    (choice) => {
      setOpening({ choice, requestKey: v4() });
      open();
    },
  ];
}

function LoadedForm({ planId, ...form }: Omit<ChangeFormProps, 'plan'> & { planId: string }): ReactNode {
  return (
    <QueryState query={trpc.plans.get.useQuery({ id: planId })}>
      {(plan) => <ChangeForm plan={plan} {...form} />}
    </QueryState>
  );
}
