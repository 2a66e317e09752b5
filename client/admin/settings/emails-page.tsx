import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { EMAIL_KINDS, type EmailKind } from '../../../shared/notifications/email-kinds.ts';
import { emailKindRef } from '../../../shared/orgs/settings-schemas.ts';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { useGiftAid } from '../tax/gift-aid/use-gift-aid.ts';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { notifying } from '../ui/notify.ts';
import { SettingsPage } from '../ui/pages/settings-page.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { EmailPreview } from './email-preview.tsx';
import { ReceiptPolicySection } from './receipt-policy-section.tsx';

const choice = z.object({ kind: emailKindRef.shape.kind.default('plan_confirmation') });

const OPTIONS = Object.entries(EMAIL_KINDS).map(([value, label]) => ({ value, label }));

export function EmailsPage(): ReactNode {
  const giftAid = useGiftAid();
  const { filter, set } = useUrlFilter(choice);
  const preview = trpc.settings.previewEmail.useQuery(filter, { placeholderData: keepPreviousData });
  return (
    <SettingsPage title="E-mails">
      <ReceiptPolicySection />
      <Text c="dimmed">
        Everything that Pledgeline sends for you, in your own logo and color. The names and amounts here are
        made up.
      </Text>
      <Group align="flex-end" gap="xs">
        <NativeSelect
          label="E-mail"
          flex="1 1 240px"
          data={OPTIONS.filter(({ value }) => giftAid !== null || value !== 'gift_aid')}
          value={filter.kind}
          onChange={({ target }) => set({ kind: target.value })}
        />
        <SendTestButton kind={filter.kind} />
      </Group>
      <QueryState query={preview}>{(email) => <EmailPreview {...email} />}</QueryState>
    </SettingsPage>
  );
}

function SendTestButton({ kind }: { kind: EmailKind }): ReactNode {
  const { email } = useSession().user;
  const send = trpc.settings.sendTestEmail.useMutation(notifying(`A test is on its way to ${email}.`));
  return (
    <Button variant="default" loading={send.isPending} onClick={() => send.mutate({ kind })}>
      Send me a test
    </Button>
  );
}
