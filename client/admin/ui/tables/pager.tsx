import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Paging } from '../../../../shared/platform/value-schemas.ts';
import { useSession } from '../../api/session.ts';

interface PagerProps {
  /** Null where the end is too far off to have been counted. */
  total: number | null;
  filter: Paging;
  turnTo: (page: number) => void;
}

export function Pager({ total, filter: { page, pageSize }, turnTo }: PagerProps): ReactNode {
  const { locale } = useSession().org;
  const end = total ?? Infinity;
  const last = Math.min(page * pageSize, end);
  const [from, to] = [(page - 1) * pageSize + 1, last].map((count) => count.toLocaleString(locale));
  return (
    <Group justify="space-between" mt="sm">
      <Text c="dimmed" role="status">
        {from}–{to}
        {total !== null && ` of ${total.toLocaleString(locale)}`}
      </Text>
      {end > pageSize && (
        <Group component="nav" aria-label="Pages" gap="xs">
          <Button variant="default" size="xs" disabled={page === 1} onClick={() => turnTo(page - 1)}>
            Previous
          </Button>
          <Button variant="default" size="xs" disabled={last >= end} onClick={() => turnTo(page + 1)}>
            Next
          </Button>
        </Group>
      )}
    </Group>
  );
}
