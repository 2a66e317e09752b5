import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';
import { ClassificationsSection } from './classifications-section.tsx';
import { LogoSection } from './logo-section.tsx';
import { OrgSection } from './org-section.tsx';
import { StripeSection } from './stripe-section.tsx';
import { WebhookSection } from './webhook-section.tsx';

export function SettingsPage(): ReactNode {
  return (
    <Page title="Settings">
      <Stack gap="lg" maw={760}>
        <OrgSection />
        <LogoSection />
        <StripeSection />
        <WebhookSection />
        <ClassificationsSection kind="fund" />
        <ClassificationsSection kind="category" />
        <ClassificationsSection kind="campaign" />
      </Stack>
    </Page>
  );
}
