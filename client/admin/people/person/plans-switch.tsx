import { Switch } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { notify, notifyFailure } from '../../ui/notify.ts';
import { SwitchOffEffect } from '../switch-off-effect.tsx';

export function PlansSwitch({ person }: { person: Person }): ReactNode {
  const canEdit = useCan()('people.edit');
  const [isWarning, warning] = useDisclosure();
  const change = trpc.people.setPlansEnabled.useMutation({
    onSuccess: (_result, { enabled }) => notify(`Payment plans are switched ${enabled ? 'on' : 'off'}.`),
    onError: notifyFailure,
    onSettled: warning.close,
  });
  const set = (enabled: boolean): void => change.mutate({ personIds: [person.id], enabled });
  const runningPlans = person.plans.filter(
    ({ status }) => status !== 'completed' && status !== 'canceled',
  ).length;
  return (
    <div>
      <Switch
        label="Payment plans switched on"
        description="For plans that are offered only to people who are switched on."
        checked={change.isPending ? change.variables.enabled : person.paymentPlanEnabled}
        disabled={!canEdit}
        onChange={({ target }) =>
          !target.checked && runningPlans > 0 ? warning.open() : set(target.checked)
        }
      />
      <ConfirmDialog
        isOpen={isWarning}
        title={`Switch off payment plans for ${person.name}?`}
        confirmLabel="Switch off"
        progress={{ isPending: change.isPending, error: null }}
        onConfirm={() => set(false)}
        onCancel={warning.close}
      >
        <SwitchOffEffect runningPlans={runningPlans} />
      </ConfirmDialog>
    </div>
  );
}
