import { Checkbox, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

interface TickListProps {
  label: string;
  description: ReactNode;
  items: { id: string; name: string }[];
  /** Stands for ticked items that are not in the list, so that they can be seen and unticked. */
  missingLabel: string;
  value?: string[];
  error?: ReactNode;
  onChange: (ids: string[]) => void;
}

export function TickList({
  items,
  missingLabel,
  value = [],
  label,
  description,
  error,
  onChange,
}: TickListProps): ReactNode {
  const missing = value
    .filter((id) => !items.some((item) => item.id === id))
    .map((id) => ({ id, name: missingLabel }));
  return (
    <Checkbox.Group label={label} description={description} error={error} value={value} onChange={onChange}>
      <Stack gap="xs" my={4}>
        {[...items, ...missing].map(({ id, name }) => (
          <Checkbox key={id} value={id} label={name} aria-invalid={Boolean(error)} />
        ))}
      </Stack>
    </Checkbox.Group>
  );
}
