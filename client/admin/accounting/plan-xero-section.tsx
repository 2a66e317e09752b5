import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import type { XeroState } from '../../../shared/accounting/xero-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { Moment } from '../ui/dates.tsx';
import { Facts } from '../ui/facts.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { SyncButton } from './sync-progress.tsx';

const MEANINGS: Record<XeroState, string> = {
  synced: 'At the last sync, the amount due in Xero was this plan’s balance.',
  waiting: 'Its latest changes go with the next sync. A pending plan goes once it has begun.',
  failed: 'Xero is behind on this plan. Its payments are not affected.',
  earlier: 'This plan was over before the books in Xero began.',
};

export function PlanXeroSection({ planId }: { planId: string }): ReactNode {
  const { data: xero } = trpc.xero.planState.useQuery({ planId });
  if (!xero) return null;
  const { state, url, reference, syncedAt, error } = xero;
  const invoice = url && (
    <Anchor href={url} target="_blank" rel="noreferrer" underline="always">
      {reference}
    </Anchor>
  );
  return (
    <Section
      title="Xero"
      description={MEANINGS[state]}
      action={<StatusBadge status={state === 'waiting' ? state : `xero_${state}`} />}
    >
      {error && <Notice tone="warning">{error}</Notice>}
      {(url ?? syncedAt) && (
        <Facts
          facts={[
            ['Invoice', invoice],
            ['Last in step', syncedAt && <Moment instant={syncedAt} />],
          ]}
        />
      )}
      {state === 'failed' && (
        <div>
          <SyncButton label="Try again" />
        </div>
      )}
    </Section>
  );
}
