import { NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { BulkResult } from '../../../shared/payments/plan-change-schemas.ts';
import type { GroupRow } from '../../../shared/people/group-schemas.ts';
import type { PersonRow } from '../../../shared/reports/person-list-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { countOf } from '../ui/count-of.ts';
import { BulkAction } from '../ui/lists/bulk-action.tsx';
import { SwitchOffEffect } from './switch-off-effect.tsx';

interface PeopleBulkActionsProps {
  people: PersonRow[];
  groups: GroupRow[];
  /** The group by which the list is filtered. */
  shownGroup: GroupRow | undefined;
  onFinished: () => void;
}

export function PeopleBulkActions({
  people,
  groups,
  shownGroup,
  onFinished,
}: PeopleBulkActionsProps): ReactNode {
  const { locale } = useSession().org;
  const { client } = trpc.useUtils();
  const targets = groups.filter((group) => group !== shownGroup);
  const [chosenId, setChosenId] = useState<string>();
  const groupId = chosenId ?? targets[0]?.id;

  const counted = (count: number): string => countOf(count, 'person', locale, 'people');
  const everyone = counted(people.length);
  const running = people.reduce((sum, person) => sum + person.openPlanCount, 0);
  const personIds = people.filter(({ email }) => email !== null).map(({ id }) => id);
  const skipped = people
    .filter(({ email }) => email === null)
    .map(({ id, name }) => ({ id, name, reason: 'This person has been erased.' }));
  const reporting = (act: () => Promise<number>) => async (): Promise<BulkResult> => ({
    done: personIds.length > 0 ? await act() : 0,
    skipped,
  });
  const switching = (enabled: boolean): (() => Promise<BulkResult>) =>
    reporting(async () => (await client.people.setPlansEnabled.mutate({ personIds, enabled })).changed);

  return (
    <>
      {groupId && (
        <BulkAction
          label="Add to group"
          title={`Add ${everyone} to a group`}
          run={reporting(async () => (await client.groups.addMembers.mutate({ groupId, personIds })).added)}
          describeDone={(count) => `Added ${counted(count)} to the group.`}
          onFinished={onFinished}
        >
          <NativeSelect
            label="Group"
            data={targets.map(({ id, name }) => ({ value: id, label: name }))}
            value={groupId}
            onChange={({ target }) => setChosenId(target.value)}
          />
        </BulkAction>
      )}
      {shownGroup && (
        <BulkAction
          label="Remove from group"
          title={`Remove ${everyone} from “${shownGroup.name}”?`}
          run={reporting(
            async () =>
              (await client.groups.removeMembers.mutate({ groupId: shownGroup.id, personIds })).changed,
          )}
          describeDone={(count) => `Removed ${counted(count)} from the group.`}
          onFinished={onFinished}
        >
          They are no longer offered this group’s plans. Plans that are running carry on.
        </BulkAction>
      )}
      <BulkAction
        label="Switch plans on"
        title={`Switch on payment plans for ${everyone}?`}
        run={switching(true)}
        describeDone={(count) => `Switched on for ${counted(count)}.`}
        onFinished={onFinished}
      >
        They can then choose the plans that are offered only to people who are switched on.
      </BulkAction>
      <BulkAction
        label="Switch plans off"
        title={`Switch off payment plans for ${everyone}?`}
        run={switching(false)}
        describeDone={(count) => `Switched off for ${counted(count)}.`}
        onFinished={onFinished}
      >
        <SwitchOffEffect runningPlans={running} />
      </BulkAction>
    </>
  );
}
