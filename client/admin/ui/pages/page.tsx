import { Anchor, Box, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { IconChevronLeft } from '../icons.tsx';

interface PageProps {
  title: string;
  subtitle?: ReactNode;
  status?: ReactNode;
  parent?: { label: string; to: string };
  actions?: ReactNode;
  children: ReactNode;
}

export function usePageTitle(title: string): void {
  useDocumentTitle(`${title} · Pledgeline`);
}

export function Page({ title, subtitle, status, parent, actions, children }: PageProps): ReactNode {
  usePageTitle(title);
  return (
    <Stack gap="lg">
      <Group justify="space-between" align="flex-end" gap="sm">
        <Box miw={0} maw="100%">
          {parent && (
            <Anchor component={Link} to={parent.to} fw={500} display="inline-flex" py={2} ml={-4}>
              <IconChevronLeft size={16} style={{ alignSelf: 'center' }} aria-hidden />
              {parent.label}
            </Anchor>
          )}
          <Group gap="4px 12px" mih={36}>
            <Title order={1} maw="100%">
              {title}
            </Title>
            {status}
          </Group>
          {subtitle && <Text c="dimmed">{subtitle}</Text>}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
