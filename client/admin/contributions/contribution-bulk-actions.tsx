import type { ReactNode } from 'react';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { countOf } from '../ui/count-of.ts';
import { BulkAction } from '../ui/lists/bulk-action.tsx';
import { ReclassifyAction } from './reclassify-action.tsx';

export function ContributionBulkActions({
  ids,
  onFinished,
}: {
  ids: string[];
  onFinished: () => void;
}): ReactNode {
  const { locale } = useSession().org;
  const api = trpc.useUtils().client.contributions;
  return (
    <>
      <BulkAction
        label="Resend receipts"
        title={`Resend ${countOf(ids.length, 'receipt', locale)}?`}
        run={() => api.bulkResendReceipt.mutate({ ids })}
        describeDone={(count) => `Resent ${countOf(count, 'receipt', locale)}.`}
        onFinished={onFinished}
      >
        Each payer gets the receipt, whatever the receipt policy, at their present e-mail address. Refunds,
        and payments of which some went back, are skipped.
      </BulkAction>
      <ReclassifyAction
        ids={ids}
        counted={(count) => countOf(count, 'contribution', locale)}
        reclassify={(input) => api.bulkReclassify.mutate(input)}
        onFinished={onFinished}
      >
        A payment and its refunds move together, and reports of past months change with them. Amounts and
        dates stay the same.
      </ReclassifyAction>
    </>
  );
}
