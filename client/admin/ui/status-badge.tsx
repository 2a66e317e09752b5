import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FormStatus, InstallmentStatus, PlanStatus } from '../../../shared/statuses.ts';

type Status = PlanStatus | InstallmentStatus | FormStatus | 'past_due' | 'live' | 'test' | 'archived';

const STATUSES: Record<Status, { label: string; color: 'gray' | 'pine' | 'yellow' | 'red' }> = {
  active: { label: 'Active', color: 'pine' },
  archived: { label: 'Archived', color: 'gray' },
  canceled: { label: 'Canceled', color: 'gray' },
  closed: { label: 'Closed', color: 'gray' },
  completed: { label: 'Completed', color: 'gray' },
  draft: { label: 'Draft', color: 'yellow' },
  failed: { label: 'Failed', color: 'red' },
  live: { label: 'Live mode', color: 'pine' },
  paid: { label: 'Paid', color: 'pine' },
  past_due: { label: 'Past due', color: 'yellow' },
  paused: { label: 'Paused', color: 'yellow' },
  pending: { label: 'Pending', color: 'yellow' },
  processing: { label: 'Processing', color: 'yellow' },
  published: { label: 'Published', color: 'pine' },
  scheduled: { label: 'Scheduled', color: 'gray' },
  skipped: { label: 'Skipped', color: 'gray' },
  test: { label: 'Test mode', color: 'yellow' },
};

export function statusLabel(status: Status): string {
  return STATUSES[status].label;
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const { label, color } = STATUSES[status];
  return (
    <Box
      component="span"
      display="inline-block"
      bg={`${color}.1`}
      c={`${color}.8`}
      bdrs={5}
      px={7}
      fz="xs"
      fw={600}
      lh="20px"
      style={{ whiteSpace: 'nowrap' }}
    >
      {label}
    </Box>
  );
}
