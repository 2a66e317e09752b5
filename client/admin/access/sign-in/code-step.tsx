import { Button, Group, Stack } from '@mantine/core';
import { useToggle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { CodeForm } from './code-form.tsx';

interface CodeStepProps {
  onSignedIn: () => unknown;
  onStartOver: () => void;
}

export function CodeStep({ onSignedIn, onStartOver }: CodeStepProps): ReactNode {
  const [source, switchSource] = useToggle(['totp', 'backup-code'] as const);
  return (
    <Stack gap="sm">
      <CodeForm key={source} source={source} submitLabel="Verify" onVerified={onSignedIn} />
      <Group justify="space-between" gap="xs">
        <Button variant="transparent" size="compact-sm" px={0} onClick={() => switchSource()}>
          {source === 'totp' ? 'Use a backup code' : 'Use your app'}
        </Button>
        <Button variant="transparent" size="compact-sm" px={0} onClick={onStartOver}>
          Start over
        </Button>
      </Group>
    </Stack>
  );
}
