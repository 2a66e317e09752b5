import { Group, Skeleton, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Currency } from '../../../../shared/platform/money.ts';
import { useSession } from '../../api/session.ts';
import { countOf } from '../count-of.ts';
import { Money } from '../money.tsx';

type Sum<Key extends string> = Record<Key, number> & { currency: Currency; count?: number };

interface ListTotalsProps<Key extends string> {
  noun: string;
  plural?: string;
  /** `count` is given where some rows have no currency, or several. */
  query: { data?: { count?: number; sums: Sum<NoInfer<Key>>[] }; error: unknown };
  labels: Partial<Record<Key, string>>;
}

/** What every matching row adds up to, on a line for each currency. */
export function ListTotals<Key extends string>({
  noun,
  plural,
  query,
  labels,
}: ListTotalsProps<Key>): ReactNode {
  const { locale } = useSession().org;
  if (query.error) return <Text c="dimmed">The totals could not be loaded.</Text>;
  if (!query.data) return <Skeleton height={20} width="50%" mb="sm" />;
  const { sums } = query.data;
  const count = query.data.count ?? sums.reduce((all, sum) => all + (sum.count ?? 0), 0);
  return (
    <Group role="group" aria-label="Totals" justify="space-between" align="flex-start" gap="2px 24px" mb="sm">
      <Text fw={600}>{countOf(count, noun, locale, plural)}</Text>
      <Stack gap={2}>
        {sums.map((sum) => (
          <Group key={sum.currency} gap="2px 20px">
            {(Object.keys(labels) as Key[]).map((key) => (
              <Text key={key} c="dimmed">
                {labels[key]}{' '}
                <Text span fw={600} c="var(--mantine-color-text)">
                  <Money cents={sum[key]} currency={sum.currency} />
                </Text>
              </Text>
            ))}
          </Group>
        ))}
      </Stack>
    </Group>
  );
}
