import { Box, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useId } from 'react';

interface SectionProps {
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, action, children }: SectionProps): ReactNode {
  const titleId = useId();
  return (
    <Paper
      component="section"
      aria-labelledby={titleId}
      bd="var(--line)"
      radius="var(--card-radius)"
      p={{ base: 'md', sm: 'lg' }}
      miw={0}
    >
      <Stack>
        <Box>
          <Group justify="space-between" gap="xs">
            <Title order={2} id={titleId}>
              {title}
            </Title>
            {action}
          </Group>
          {description && (
            <Text c="dimmed" mt={2}>
              {description}
            </Text>
          )}
        </Box>
        {children}
      </Stack>
    </Paper>
  );
}
