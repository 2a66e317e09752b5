import { Button, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyButton } from '../../ui/copy-button.tsx';

export function BackupCodes({ codes, onClose }: { codes: string[]; onClose: () => void }): ReactNode {
  const grouped = codes.map((code) => code.replace(/\d{4}(?!$)/g, '$&-'));
  return (
    <Stack>
      <Text>
        <strong>Save these backup codes somewhere safe.</strong> If you lose your phone, they are your only
        way to sign in. Each works once, and they are not shown again.
      </Text>
      <SimpleGrid
        component="ul"
        aria-label="Backup codes"
        cols={2}
        spacing={6}
        m={0}
        p="md"
        bg="gray.0"
        bdrs={6}
      >
        {grouped.map((code) => (
          <Text key={code} component="li" display="block" ff="monospace" ta="center">
            {code}
          </Text>
        ))}
      </SimpleGrid>
      <Group justify="space-between">
        <CopyButton label="Copy codes" text={grouped.join('\n')} />
        <Button onClick={onClose}>I have saved them</Button>
      </Group>
    </Stack>
  );
}
