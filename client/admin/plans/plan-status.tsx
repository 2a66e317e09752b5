import { Flex } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlanRow } from '../../../shared/plans/plan-schemas.ts';
import { StatusBadge } from '../ui/status-badge.tsx';

export function PlanStatus({ plan }: { plan: Pick<PlanRow, 'status' | 'pastDue'> }): ReactNode {
  return (
    <Flex display="inline-flex" gap={4} wrap="wrap">
      <StatusBadge status={plan.status} />
      {plan.pastDue && <StatusBadge status="past_due" />}
    </Flex>
  );
}
