import type { ReactNode } from 'react';
import { type Currency, formatMoney } from '../../../shared/platform/money.ts';
import { useSession } from '../api/session.ts';

export function Money({ cents, currency }: { cents: number; currency: Currency }): ReactNode {
  const { locale } = useSession().org;
  return (
    <span style={{ fontVariantNumeric: 'tabular-nums', whiteSpace: 'nowrap' }}>
      {formatMoney(cents, currency, locale)}
    </span>
  );
}
