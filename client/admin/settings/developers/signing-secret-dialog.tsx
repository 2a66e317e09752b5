import { Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyButton } from '../../ui/copy-button.tsx';

export function SigningSecretDialog({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <Modal opened onClose={onClose} closeOnClickOutside={false} title="Signing secret">
      <Stack>
        <Text>
          Copy it now: it is not shown again. The receiver checks each delivery with it, using any Standard
          Webhooks library.
        </Text>
        <Code px="xs" py={6} style={{ overflowWrap: 'anywhere' }}>
          {secret}
        </Code>
        <Group justify="space-between">
          <CopyButton label="Copy secret" text={secret} />
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
