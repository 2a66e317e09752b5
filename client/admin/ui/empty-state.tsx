import { Stack, Text, ThemeIcon, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Icon } from './icons.tsx';

interface EmptyStateProps {
  icon: Icon;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

export function EmptyState({ icon: Picture, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <Stack align="center" ta="center" gap="xs" px="md" py={56} bg="gray.0" bdrs="var(--card-radius)">
      <ThemeIcon variant="light" size={44} radius="xl">
        <Picture size={22} strokeWidth={1.7} aria-hidden />
      </ThemeIcon>
      <Title order={2}>{title}</Title>
      <Text c="dimmed" maw={420} mb={action ? 'xs' : 0}>
        {children}
      </Text>
      {action}
    </Stack>
  );
}
