import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Paging } from '../../../shared/schemas/values.ts';
import { useSession } from '../api/session.ts';

interface PagerProps {
  total: number;
  filter: Paging;
  turnTo: (page: number) => void;
}

export function Pager({ total, filter: { page, pageSize }, turnTo }: PagerProps): ReactNode {
  const { locale } = useSession().org;
  const last = Math.min(page * pageSize, total);
  const [from, to, of] = [(page - 1) * pageSize + 1, last, total].map((count) =>
    count.toLocaleString(locale),
  );
  return (
    <Group justify="space-between" mt="sm">
      <Text c="dimmed" role="status">
        {from}–{to} of {of}
      </Text>
      {total > pageSize && (
        <Group component="nav" aria-label="Pages" gap="xs">
          <Button variant="default" size="xs" disabled={page === 1} onClick={() => turnTo(page - 1)}>
            Previous
          </Button>
          <Button variant="default" size="xs" disabled={last >= total} onClick={() => turnTo(page + 1)}>
            Next
          </Button>
        </Group>
      )}
    </Group>
  );
}
