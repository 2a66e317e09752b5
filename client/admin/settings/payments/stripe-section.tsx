import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../api/session.ts';
import { PATHS } from '../../paths.ts';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { StoredKeys } from './stored-keys.tsx';
import { StripeKeysForm } from './stripe-keys-form.tsx';

function describeConnection(stripe: { livemode: boolean } | null): string {
  if (!stripe) return 'Not connected. Copy the keys from the API keys page of your Stripe account.';
  return stripe.livemode
    ? 'Connected. Payments move real money.'
    : 'Connected with test keys. No real money moves.';
}

export function StripeSection(): ReactNode {
  const { stripe } = useSession().org;
  const [isReplacing, replacing] = useDisclosure();
  const [saved, setSaved] = useState<{ verified: boolean } | null>(null);
  return (
    <Section
      title="Stripe"
      description={describeConnection(stripe)}
      action={stripe && <StatusBadge status={stripe.livemode ? 'live' : 'test'} />}
    >
      {stripe && !isReplacing ? (
        <>
          {saved && <KeysSaved verified={saved.verified} />}
          <StoredKeys
            provider="stripe"
            facts={[
              ['Publishable key', `Ends in ${stripe.publishableKey.slice(-4)}`],
              ['Secret key', 'Stored encrypted, and never shown'],
              ['Webhook signing secret', stripe.hasWebhookSecret ? 'Stored encrypted' : 'Not set'],
            ]}
            onReplace={replacing.open}
          />
        </>
      ) : (
        <StripeKeysForm
          onCancel={stripe ? replacing.close : undefined}
          onSaved={(result) => {
            setSaved(result);
            replacing.close();
          }}
        />
      )}
    </Section>
  );
}

function KeysSaved({ verified }: { verified: boolean }): ReactNode {
  return verified ? (
    <Notice tone="success">
      Stripe accepted the keys. Your <TextLink to={PATHS.forms}>forms</TextLink> can now take payments.
    </Notice>
  ) : (
    <Notice tone="warning">The keys are saved, but Stripe could not be asked whether they work.</Notice>
  );
}
