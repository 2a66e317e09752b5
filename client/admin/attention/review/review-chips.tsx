import { Button, Group, Stack, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { REVIEW_STATUSES, sourceTitles } from '../../../../shared/payments/review.ts';
import type { ReviewFilter } from '../../../../shared/payments/review-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import type { UrlFilter } from '../../ui/lists/use-url-filter.ts';

export function ReviewChips({
  filtering: { filter, set },
}: {
  filtering: UrlFilter<ReviewFilter>;
}): ReactNode {
  const titles = sourceTitles(useSession().org.providers);
  const { status, source, batch } = filter;
  const { sources = [], batches = [] } =
    trpc.review.summary.useQuery({ status, source }, { placeholderData: keepPreviousData }).data ?? {};
  return (
    <Stack gap="xs">
      <Chips
        label="Show"
        chosen={status}
        options={Object.entries(REVIEW_STATUSES)}
        onChoose={(value) => set({ status: value, source: '', batch: '' })}
      />
      <Chips
        label="Source"
        chosen={source}
        options={sources.map(({ value, count }) => [value, `${titles[value] ?? value} (${count})`])}
        onChoose={(value) => set({ source: value, batch: '' })}
      />
      <Chips
        label="Batch"
        chosen={batch}
        options={batches.map(({ value, count }) => [value, `${value} (${count})`])}
        onChoose={(value) => set({ batch: value })}
      />
    </Stack>
  );
}

interface ChipsProps {
  label: string;
  chosen: string | undefined;
  options: [value: string, text: string][];
  onChoose: (value: string) => void;
}

function Chips({ label, chosen, options, onChoose }: ChipsProps): ReactNode {
  if (options.length === 0) return null;
  return (
    <Group role="group" aria-label={label} gap={6}>
      <Text c="dimmed" size="xs" w={48} aria-hidden>
        {label}
      </Text>
      {options.map(([value, text]) => (
        <Button
          key={value}
          size="compact-sm"
          radius="xl"
          px="sm"
          fw={500}
          variant={value === chosen ? 'filled' : 'default'}
          aria-pressed={value === chosen}
          onClick={() => onChoose(value === chosen ? '' : value)}
        >
          {text}
        </Button>
      ))}
    </Group>
  );
}
