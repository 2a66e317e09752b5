import { Stack } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import { Page } from './page.tsx';
import { SectionTabs } from './section-tabs.tsx';

/** The frame that the pages of Settings share. */
export function SettingsPage({ children, ...page }: ComponentProps<typeof Page>): ReactNode {
  return (
    <Page {...page}>
      <SectionTabs section="settings" />
      <Stack gap="lg" maw={760}>
        {children}
      </Stack>
    </Page>
  );
}
