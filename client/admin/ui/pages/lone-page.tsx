import { Box, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Brand } from '../brand.tsx';
import { usePageTitle } from './page.tsx';

interface LonePageProps {
  title: string;
  intro?: string;
  children: ReactNode;
}

/** The frame of a page that is seen before signing in. */
export function LonePage({ title, intro, children }: LonePageProps): ReactNode {
  usePageTitle(title);
  return (
    <Box component="main" bg="gray.0" mih="100dvh" px="md" py={{ base: 'xl', sm: '10vh' }}>
      <Stack maw={440} mx="auto" gap="lg">
        <Brand name="Pledgeline" />
        <Paper withBorder radius="var(--card-radius)" shadow="xs" p={{ base: 'lg', xs: 'xl' }}>
          <Stack>
            <Stack gap={6}>
              <Title order={1}>{title}</Title>
              {intro && <Text c="dimmed">{intro}</Text>}
            </Stack>
            {children}
          </Stack>
        </Paper>
      </Stack>
    </Box>
  );
}
