import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { eitherOf } from '../../../../shared/gateways/provider-titles.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { Notice } from '../../ui/notice.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import type { SavedForm } from './typed-form.ts';

/** Who can see the form now, or what stands in the way. */
export function BuilderNotice({
  saved,
  takesPayment,
}: {
  saved: SavedForm | null;
  takesPayment: boolean;
}): ReactNode {
  const { org } = useSession();
  const can = useCan();
  if (takesPayment && !org.providers.some(({ account }) => account)) {
    const choices = eitherOf(org.providers.filter(({ mayConnect }) => mayConnect));
    return (
      <Notice tone="warning">
        This form takes payments. Save it as a draft, then{' '}
        {can('settings.manage') ? (
          <TextLink to={PATHS.paymentSettings}>connect {choices}</TextLink>
        ) : (
          `ask an admin to connect ${choices}`
        )}{' '}
        to publish it.
      </Notice>
    );
  }
  if (saved?.status === 'closed') {
    return <Notice tone="info">This form is closed to new submissions. Its running plans carry on.</Notice>;
  }
  return (
    saved?.status === 'published' && (
      <Notice tone="info">
        This form is live at{' '}
        <Anchor
          href={saved.url}
          target="_blank"
          rel="noreferrer"
          underline="always"
          style={{ overflowWrap: 'anywhere' }}
        >
          {saved.url}
        </Anchor>
        . Changes are live as soon as you save. Plans that payers have already enrolled in never change.
      </Notice>
    )
  );
}
