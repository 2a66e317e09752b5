import type { ReactNode } from 'react';
import type { ProviderSetup } from '../../../../shared/gateways/provider-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { Fold } from '../../ui/fold.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { PayerSection } from '../payer-section.tsx';
import { ProviderSection } from './provider-section.tsx';
import { ReceivedEvents } from './received-events.tsx';
import { RetrySection } from './retry-section.tsx';
import { SubscriptionsSection } from './subscriptions-section.tsx';

export function PaymentsPage(): ReactNode {
  return (
    <SettingsPage title="Payment settings">
      <QueryState query={trpc.settings.providers.useQuery()}>
        {(setups) => (
          <>
            <ProviderSections setups={setups} />
            <SubscriptionsSection />
            <RetrySection />
            <PayerSection />
          </>
        )}
      </QueryState>
    </SettingsPage>
  );
}

function ProviderSections({ setups }: { setups: ProviderSetup[] }): ReactNode {
  const shown = useSession().org.providers.filter(
    ({ account, mayConnect }) => account !== null || mayConnect,
  );
  return (
    <>
      {shown.map((provider) => {
        const setup = setups.find(({ name }) => name === provider.name);
        return (
          setup && (
            <ProviderSection
              key={provider.name}
              provider={provider}
              setup={setup}
              isAlone={shown.length === 1}
            />
          )
        );
      })}
      {shown.some(({ account }) => account) && (
        <Section title="Provider events" description="What has arrived by webhook, newest first.">
          <Fold label="Events received">
            <ReceivedEvents known={setups.flatMap(({ events }) => events)} />
          </Fold>
        </Section>
      )}
    </>
  );
}
