import { NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSession } from '../api/session.ts';
import { trpc } from '../api/trpc.ts';
import { ReclassifyAction } from '../contributions/reclassify-action.tsx';
import { countOf } from '../ui/count-of.ts';
import { BulkAction } from '../ui/lists/bulk-action.tsx';

const PERIODS = Array.from({ length: 12 }, (_, index) => index + 1);

export function PlanBulkActions({ ids, onFinished }: { ids: string[]; onFinished: () => void }): ReactNode {
  const { locale } = useSession().org;
  const api = trpc.useUtils().client.plans;
  const [periods, setPeriods] = useState(1);
  const plans = (count: number): string => countOf(count, 'plan', locale);
  return (
    <>
      <BulkAction
        label="Send link"
        title={`Send the payment link for ${plans(ids.length)}?`}
        run={() => api.bulkSendLink.mutate({ ids })}
        describeDone={(count) => `Sent the link for ${plans(count)}.`}
        onFinished={onFinished}
      >
        Each payer gets an e-mail with a link at which they can pay or change their payment method. No one is
        charged now.
      </BulkAction>
      <BulkAction
        label="Postpone"
        title={`Postpone ${plans(ids.length)}?`}
        run={() => api.bulkPostpone.mutate({ ids, periods })}
        describeDone={(count) => `Postponed ${plans(count)}.`}
        onFinished={onFinished}
      >
        <Text>
          Every unpaid installment of each plan moves later. Amounts stay the same, and each payer is told by
          e-mail.
        </Text>
        <NativeSelect
          label="Move later by"
          description="A period is a month on a monthly plan, and a week on a weekly one."
          data={PERIODS.map((count) => ({ value: String(count), label: countOf(count, 'period', locale) }))}
          value={periods}
          onChange={({ target }) => setPeriods(Number(target.value))}
        />
      </BulkAction>
      <ReclassifyAction
        ids={ids}
        counted={plans}
        reclassify={(input) => api.bulkReclassify.mutate(input)}
        onFinished={onFinished}
      >
        This applies to each plan and its payments still to come. Payments already received stay as they are:
        reclassify those under Contributions.
      </ReclassifyAction>
    </>
  );
}
