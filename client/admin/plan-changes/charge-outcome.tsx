import { Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ChangeResult } from '../../../shared/payments/plan-change-schemas.ts';
import { Notice } from '../ui/notice.tsx';

/** A charge that brought no money must not pass by in a message that fades. */
export function needsReading({ outcome }: ChangeResult): boolean {
  return outcome === 'declined' || outcome === 'processing';
}

export function ChargeOutcome({
  outcome,
  message,
  onClose,
}: ChangeResult & { onClose: () => void }): ReactNode {
  const isDeclined = outcome === 'declined';
  return (
    <Stack>
      <Notice tone={isDeclined ? 'error' : 'warning'}>
        <Text fw={600}>{isDeclined ? 'The charge was declined' : 'The money has not arrived yet'}</Text>
        {message}
      </Notice>
      {isDeclined && (
        <Text>Nothing was collected. With their update link, the payer can give another payment method.</Text>
      )}
      <Button ml="auto" autoFocus onClick={onClose}>
        Done
      </Button>
    </Stack>
  );
}
