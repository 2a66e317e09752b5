import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { Page } from '../../ui/pages/page.tsx';
import { PasswordSection } from './password-section.tsx';
import { TwoFactorSection } from './two-factor-section.tsx';

export function AccountPage(): ReactNode {
  const { name, email } = useSession().user;
  return (
    <Page title="Your account" subtitle={name === email ? email : `${name} · ${email}`}>
      <Stack gap="lg" maw={760}>
        <PasswordSection />
        <TwoFactorSection />
      </Stack>
    </Page>
  );
}
