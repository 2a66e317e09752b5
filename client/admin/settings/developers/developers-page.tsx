import type { ReactNode } from 'react';
import { useCan } from '../../api/use-can.ts';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';
import { ApiKeysSection } from './api-keys-section.tsx';
import { AttemptHookSection } from './attempt-hook-section.tsx';
import { WebhooksSection } from './webhooks-section.tsx';

export function DevelopersPage(): ReactNode {
  const can = useCan();
  return (
    <SettingsPage title="Developers">
      <ApiKeysSection />
      {can('payments.record') && <AttemptHookSection />}
      <WebhooksSection />
    </SettingsPage>
  );
}
