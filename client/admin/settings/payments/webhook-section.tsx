import { List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { STRIPE_EVENT_TYPES } from '../../../../shared/gateways/stripe-events.ts';
import { useSession } from '../../api/session.ts';
import { Copyable } from '../../ui/copyable.tsx';
import { Fold } from '../../ui/fold.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { ReceivedEvents } from './received-events.tsx';

export function WebhookSection(): ReactNode {
  const { stripe, webhookUrl } = useSession().org;
  return (
    <Section
      title="Stripe webhook"
      description="Add this address as a webhook endpoint in Stripe, so that refunds and disputes show up here at once."
    >
      <Copyable label="Copy address" text={webhookUrl} />
      {stripe && !stripe.hasWebhookSecret && (
        <Notice tone="warning">
          Without a signing secret, every event from Stripe is refused: refunds and disputes show up late, and
          replaced cards not at all. Copy the endpoint’s secret from Stripe, then choose Replace keys above.
        </Notice>
      )}
      <Fold label="Events to send">
        <Text c="dimmed">Select these {STRIPE_EVENT_TYPES.length} when Stripe asks. Others are ignored.</Text>
        <List listStyleType="none" p={0} ff="monospace" size="xs" spacing={4} style={{ columns: '280px' }}>
          {STRIPE_EVENT_TYPES.map((type) => (
            <List.Item key={type}>{type}</List.Item>
          ))}
        </List>
      </Fold>
      <Fold label="Events received">
        <ReceivedEvents />
      </Fold>
    </Section>
  );
}
