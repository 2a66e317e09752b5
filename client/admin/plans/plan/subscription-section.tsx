import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { notifying } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';

export function SubscriptionSection({ planId }: { planId: string }): ReactNode {
  const can = useCan();
  const query = trpc.subscriptions.get.useQuery({ planId });
  const save = trpc.subscriptions.setPosting.useMutation(notifying('Saved.'));
  return (
    <QueryState query={query}>
      {({ providerName, postsByItself }) => (
        <Section
          title="Subscription"
          description={`${providerName} charges this gift and retries it. Changes made here go to ${providerName} first. The donor can change how it is paid in their portal.`}
        >
          <Switch
            label="Post its payments automatically"
            description="When this is off, each payment waits in the review queue."
            checked={save.isPending ? save.variables.postsByItself : postsByItself}
            disabled={!can('payments.record')}
            onChange={({ target }) => save.mutate({ planId, postsByItself: target.checked })}
          />
        </Section>
      )}
    </QueryState>
  );
}
