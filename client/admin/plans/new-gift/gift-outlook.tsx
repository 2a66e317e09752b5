import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeRepetition } from '../../../../shared/plans/frequency.ts';
import { formatsOf } from '../../../../shared/platform/formats.ts';
import { useSession } from '../../api/session.ts';
import { Section } from '../../ui/pages/section.tsx';
import { giftTermsOf, type TypedGift } from './typed-gift.ts';

const NEXT_STEPS: Record<TypedGift['collection'], string> = {
  automatic:
    'It has a link where they review the gift, authorize it and add a payment method. Nothing is charged until they do.',
  manual:
    'The pledge is active at once. Whenever a gift is due they get a link to pay, and you can record a check instead.',
};

/** What the terms come to, as they are typed. */
export function GiftOutlook({ typed }: { typed: TypedGift }): ReactNode {
  const { org } = useSession();
  const { money, date } = formatsOf(org.locale, org.currency);
  const terms = giftTermsOf(typed, org);
  const email = typed.payer.email.trim();
  return (
    <Stack gap="lg" pos="sticky" top="var(--sticky-top)">
      <Section title="Schedule">
        {terms ? (
          <div>
            <Text fw={600}>
              {money(terms.amountCents)}{' '}
              {terms.kind === 'recurring' ? describeRepetition(terms, date) : 'once'}
            </Text>
            <Text c="dimmed">
              {terms.kind === 'recurring' ? 'The first gift' : 'It'} is due on {date(terms.startDate)}.
            </Text>
          </div>
        ) : (
          <Text c="dimmed">The schedule appears here once the amount and the dates are complete.</Text>
        )}
      </Section>
      <Section title="What the donor is sent">
        <Text>
          An e-mail with this schedule goes to {email ? <b>{email}</b> : 'the donor'}.{' '}
          {NEXT_STEPS[typed.collection]}
        </Text>
      </Section>
    </Stack>
  );
}
