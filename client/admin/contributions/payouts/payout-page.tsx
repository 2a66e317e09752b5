import type { ReactNode } from 'react';
import type { PayoutDetail } from '../../../../shared/payments/payout-schemas.ts';
import { formatDate } from '../../../../shared/platform/format-date.ts';
import { formatMoney } from '../../../../shared/platform/money.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useProvider } from '../../api/use-provider.ts';
import { PATHS } from '../../paths.ts';
import { ExportButton } from '../../ui/lists/export-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { RecordPage } from '../../ui/pages/record-page.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { CheckPayoutsButton } from './check-payouts-button.tsx';
import { FundsSection } from './funds-section.tsx';
import { LinesSection } from './lines-section.tsx';
import { badgeOf, hasLines } from './payout-wording.ts';

export function PayoutPage({ id }: { id: string }): ReactNode {
  const { locale } = useSession().org;
  const providerNamed = useProvider();
  return (
    <RecordPage
      title="Payout"
      parent={{ label: 'Payouts', to: PATHS.payouts }}
      query={trpc.payouts.get.useQuery({ id })}
      heading={(payout) => ({
        title: `${formatMoney(payout.amountCents, payout.currency, locale)} payout`,
        subtitle: [
          providerNamed(payout.provider).title,
          formatDate(payout.arrivesOn, locale),
          payout.reference,
        ]
          .filter(Boolean)
          .join(' · '),
        status: <StatusBadge status={badgeOf(payout)} />,
        actions: (
          <>
            {(payout.openLineCount > 0 || !hasLines(payout)) && <CheckPayoutsButton />}
            <ExportButton list="payouts" filter={{ payoutId: id }} label="Export by fund" />
          </>
        ),
      })}
    >
      {(payout) => (
        <>
          {payout.status === 'failed' && <Failure payout={payout} />}
          <Standing payout={payout} />
          {hasLines(payout) && (
            <>
              <FundsSection payout={payout} />
              <LinesSection payout={payout} />
            </>
          )}
        </>
      )}
    </RecordPage>
  );
}

function Failure({ payout: { failureReason, resentInId, provider } }: { payout: PayoutDetail }): ReactNode {
  const { title } = useProvider()(provider);
  return (
    <Notice tone={resentInId ? 'info' : 'error'}>
      This payout did not reach your bank. {failureReason}{' '}
      {resentInId ? (
        <>
          Its money went into <TextLink to={PATHS.payout(resentInId)}>a later payout</TextLink>.
        </>
      ) : (
        `Check your bank details in ${title}, which holds the money meanwhile.`
      )}
    </Notice>
  );
}

function Standing({ payout }: { payout: PayoutDetail }): ReactNode {
  const { openLineCount: count, breakdown } = payout;
  const { title, whyNoBreakdown } = useProvider()(payout.provider);
  if (!hasLines(payout))
    return (
      <Notice tone="info">What is in this payout has not come from {title} yet. It will appear here.</Notice>
    );
  if (count === 0) return null;
  if (breakdown === 'unavailable') {
    return (
      <Notice tone="warning">
        {title} does not say what is in this payout, as happens when one is {whyNoBreakdown}. Explain it
        below.
      </Notice>
    );
  }
  return (
    <Notice tone="warning">
      {count === 1 ? '1 line does' : `${count} lines do`} not match your contributions. If news of a payment
      is only late, its line will match by itself. Otherwise, look it up in {title} and explain it below.
    </Notice>
  );
}
