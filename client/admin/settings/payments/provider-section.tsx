import { useDisclosure } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import type { ProviderSetup, ProviderSummary } from '../../../../shared/gateways/provider-schemas.ts';
import { PATHS } from '../../paths.ts';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { KeysForm } from './keys-form.tsx';
import { StoredKeys } from './stored-keys.tsx';
import { WebhookEndpoint } from './webhook-endpoint.tsx';

interface ProviderSectionProps {
  provider: ProviderSummary;
  setup: ProviderSetup;
  /** No other provider's section is on the page. */
  isAlone: boolean;
}

function describeConnection({ account }: ProviderSummary, { wording }: ProviderSetup): string {
  if (!account) return `Not connected. ${wording.howToConnect}`;
  return account.livemode ? wording.whenLive : wording.whenTesting;
}

export function ProviderSection({ provider, setup, isAlone }: ProviderSectionProps): ReactNode {
  const { name, title, account } = provider;
  const { fields, wording } = setup;
  const [isReplacing, replacing] = useDisclosure();
  const [saved, setSaved] = useState<{ verified: boolean } | null>(null);
  return (
    <Section
      title={title}
      description={describeConnection(provider, setup)}
      action={account && <StatusBadge status={account.livemode ? 'live' : 'test'} />}
    >
      {account && !isReplacing ? (
        <>
          {saved?.verified && (
            <Notice tone="success">
              {wording.accepted} Your <TextLink to={PATHS.forms}>forms</TextLink> {wording.formsNow}
            </Notice>
          )}
          {saved?.verified === false && <Notice tone="warning">{wording.unverified}</Notice>}
          <StoredKeys provider={name} fields={fields} account={account} onReplace={replacing.open} />
        </>
      ) : (
        <KeysForm
          provider={provider}
          fields={fields}
          onCancel={account ? replacing.close : undefined}
          onSaved={(result) => {
            setSaved(result);
            replacing.close();
          }}
        />
      )}
      <WebhookEndpoint provider={provider} setup={setup} isAlone={isAlone} />
    </Section>
  );
}
