import { Box, List, Stack, Text, Title } from '@mantine/core';
import { type ReactNode, useId } from 'react';
import type { ProviderSetup, ProviderSummary } from '../../../../shared/gateways/provider-schemas.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { Fold } from '../../ui/fold.tsx';
import { Notice } from '../../ui/notice.tsx';

interface WebhookEndpointProps {
  provider: ProviderSummary;
  setup: ProviderSetup;
  isAlone: boolean;
}

export function WebhookEndpoint({
  provider: { title, account, webhookUrl },
  setup: { events, mustSelectEvents, wording },
  isAlone,
}: WebhookEndpointProps): ReactNode {
  const titleId = useId();
  return (
    <Stack component="section" aria-labelledby={titleId} pt="md" style={{ borderTop: 'var(--line)' }}>
      <Box>
        <Title order={3} id={titleId}>
          {title} webhook
        </Title>
        <Text c="dimmed" mt={2}>
          {wording.whyWebhook}
        </Text>
      </Box>
      <Copyable label={isAlone ? 'Copy address' : `Copy ${title} address`} text={webhookUrl} />
      {account && !account.hasWebhookSecret && <Notice tone="warning">{wording.withoutWebhookSecret}</Notice>}
      {mustSelectEvents && (
        <Fold label="Events to send">
          <Text c="dimmed">
            Select these {events.length} when {title} asks. Others are ignored.
          </Text>
          <List listStyleType="none" p={0} ff="monospace" size="xs" spacing={4} style={{ columns: '280px' }}>
            {events.map(({ type }) => (
              <List.Item key={type}>{type}</List.Item>
            ))}
          </List>
        </Fold>
      )}
    </Stack>
  );
}
