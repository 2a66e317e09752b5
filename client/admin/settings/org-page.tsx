import type { ReactNode } from 'react';
import { useSession } from '../api/session.ts';
import { GiftAidSettingsSection } from '../tax/gift-aid/gift-aid-settings-section.tsx';
import { SettingsPage } from '../ui/pages/settings-page.tsx';
import { LegalSection } from './legal-section.tsx';
import { LogoSection } from './logo-section.tsx';
import { OrgSection } from './org-section.tsx';

export function OrgPage(): ReactNode {
  const { country } = useSession().org;
  return (
    <SettingsPage title="Organization and branding">
      <OrgSection />
      <LogoSection />
      {country === 'GB' && <GiftAidSettingsSection />}
      <LegalSection />
    </SettingsPage>
  );
}
