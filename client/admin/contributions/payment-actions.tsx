import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { ExcludeAction } from '../tax/gift-aid/exclude-action.tsx';
import { ReceiptLink } from './receipt-link.tsx';
import { RefundAction } from './refund/refund-action.tsx';
import { ReverseAction } from './reverse-action.tsx';

export function PaymentActions({ payment }: { payment: ContributionRow }): ReactNode {
  return (
    <Box display="inline-flex" style={{ gap: 6 }}>
      <ExcludeAction payment={payment} />
      <ReverseAction payment={payment} />
      <RefundAction payment={payment} />
      <ReceiptLink payment={payment} />
    </Box>
  );
}
