import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { SettingsPage } from '../ui/pages/settings-page.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { ConnectionSection } from './connection-section.tsx';
import { JournalSection } from './journal-section.tsx';
import { MappingSection } from './mapping-section.tsx';
import { useReturnFromXero } from './use-return-from-xero.ts';

const BUSY_REFRESH_MS = 2000;
const QUIET_REFRESH_MS = 15_000;

export function AccountingPage(): ReactNode {
  const arrival = useReturnFromXero();
  const query = trpc.xero.get.useQuery(undefined, {
    refetchInterval: ({ state: { data } }) =>
      data?.stage === 'syncing' &&
      (data.isDue || data.counts.waiting > 0 ? BUSY_REFRESH_MS : QUIET_REFRESH_MS),
  });
  return (
    <SettingsPage title="Accounting">
      <QueryState query={query}>
        {(xero) => (
          <>
            <ConnectionSection xero={xero} arrival={arrival} />
            {(xero.stage === 'mapping' || xero.stage === 'syncing') && (
              <MappingSection key={xero.tenant?.id} xero={xero} />
            )}
          </>
        )}
      </QueryState>
      <JournalSection />
    </SettingsPage>
  );
}
