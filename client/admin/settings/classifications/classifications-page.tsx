import type { ReactNode } from 'react';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';
import { ClassificationsSection } from './classifications-section.tsx';

export function ClassificationsPage(): ReactNode {
  return (
    <SettingsPage title="Funds, categories and campaigns">
      <ClassificationsSection kind="fund" />
      <ClassificationsSection kind="category" />
      <ClassificationsSection kind="campaign" />
    </SettingsPage>
  );
}
