import type { ReactNode } from 'react';
import { ClassificationsSection } from './classifications-section.tsx';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';

export function ClassificationsPage(): ReactNode {
  return (
    <SettingsPage title="Funds, categories and campaigns">
      <ClassificationsSection kind="fund" />
      <ClassificationsSection kind="category" />
      <ClassificationsSection kind="campaign" />
    </SettingsPage>
  );
}
