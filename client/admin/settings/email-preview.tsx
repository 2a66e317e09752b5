import { Box, Group, Paper, Switch, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { Outputs } from '../api/trpc.ts';

export function EmailPreview({ subject, html, text }: Outputs['settings']['previewEmail']): ReactNode {
  const [isPlain, { toggle }] = useDisclosure();
  return (
    <Paper
      component="section"
      aria-label="Preview"
      bd="var(--line)"
      radius="var(--card-radius)"
      style={{ overflow: 'hidden' }}
    >
      <Group p="md" gap="xs" style={{ borderBottom: 'var(--line)' }}>
        <Box flex="1 1 240px" miw={0}>
          <Text c="dimmed" size="xs">
            Subject
          </Text>
          <Text fw={600}>{subject}</Text>
        </Box>
        <Switch label="Plain text" checked={isPlain} onChange={toggle} />
      </Group>
      {isPlain ? (
        <Text
          p="md"
          ff="monospace"
          size="xs"
          lh={1.6}
          style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}
        >
          {text}
        </Text>
      ) : (
        // A new frame for each e-mail, or each would add a step to the browser's history.
        <Box
          key={html}
          component="iframe"
          title="The e-mail as it arrives"
          sandbox=""
          srcDoc={html}
          display="block"
          w="100%"
          h={640}
          bd={0}
        />
      )}
    </Paper>
  );
}
