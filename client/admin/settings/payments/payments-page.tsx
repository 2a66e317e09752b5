import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { SettingsPage } from '../../ui/pages/settings-page.tsx';
import { PayerSection } from '../payer-section.tsx';
import { GoCardlessSection } from './gocardless-section.tsx';
import { RetrySection } from './retry-section.tsx';
import { StripeSection } from './stripe-section.tsx';
import { SubscriptionsSection } from './subscriptions-section.tsx';
import { WebhookSection } from './webhook-section.tsx';

export function PaymentsPage(): ReactNode {
  const { stripe, gocardless } = useSession().org;
  return (
    <SettingsPage title="Payment settings">
      <StripeSection />
      {(stripe !== null || gocardless === null) && <WebhookSection />}
      <GoCardlessSection />
      <SubscriptionsSection />
      <RetrySection />
      <PayerSection />
    </SettingsPage>
  );
}
