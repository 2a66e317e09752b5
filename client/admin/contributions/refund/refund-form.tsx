import { Button, List, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { v4 } from 'uuid';
import type { ContributionRow } from '../../../../shared/plans/contribution-schemas.ts';
import { formatMoney } from '../../../../shared/platform/money.ts';
import { failureOf, mayHaveRun, Refusal } from '../../api/failure.ts';
import type { Plan } from '../../api/plan.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { Day } from '../../ui/dates.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';
import { describeRefund } from './describe-refund.ts';
import { RefundFields } from './refund-fields.tsx';
import { amountOf, suggestedRefund } from './typed-refund.ts';

export interface RefundFormProps {
  payment: ContributionRow;
  plan: Plan | null;
  suggestedCents?: number;
  onClose: () => void;
}

const NO_REPLY =
  'No answer came, so this refund may or may not have been made. Press the button again to find out: it will not refund twice.';

export function RefundForm({ payment: current, plan, suggestedCents, onClose }: RefundFormProps): ReactNode {
  const { locale } = useSession().org;
  // Both last as long as the dialog, so that pressing again repeats the very same request.
  const [{ payment, requestKey }] = useState(() => ({ payment: current, requestKey: v4() }));
  const [isLocked, setIsLocked] = useState(false);
  const refund = trpc.contributions.refund.useMutation();
  const form = useForm({ initialValues: suggestedRefund(payment, suggestedCents) });

  const read = amountOf(form.values, payment, locale);
  const amountCents = 'error' in read ? 0 : read.amountCents;
  const amount = formatMoney(amountCents, payment.currency, locale);
  const verb = payment.offlineMethod ? 'Record a refund of' : 'Refund';
  const isAllOverpaid = (amountCents || payment.refundableCents) <= payment.overpaidCents;
  const canBeOwed = plan !== null && plan.status !== 'canceled' && !isAllOverpaid;
  const treatment = canBeOwed ? form.values.treatment : 'forgiven';

  async function confirm(): Promise<void> {
    if ('error' in read) throw new Refusal(read.error, { amountCents: read.error });
    const input = {
      contributionId: payment.id,
      requestKey,
      amountCents,
      treatment,
      reason: form.values.reason,
    };
    const { status } = await refund.mutateAsync(input).catch((error: unknown) => {
      if (mayHaveRun(error) || failureOf(error).code === 'CONFLICT') setIsLocked(true);
      throw mayHaveRun(error) ? new Refusal(NO_REPLY) : error;
    });
    if (status === 'unknown') return;
    notify(
      payment.offlineMethod
        ? `A refund of ${amount} is recorded.`
        : `${amount} refunded to ${payment.personName}.`,
    );
    onClose();
  }

  if (refund.data?.status === 'unknown') return <UnknownOutcome amount={amount} onClose={onClose} />;
  return (
    <Form
      form={form}
      submitLabel={amountCents > 0 ? `${verb} ${amount}` : 'Refund'}
      onSubmit={confirm}
      onCancel={onClose}
    >
      <Text c="dimmed">
        {payment.description}, paid on <Day date={payment.receivedOn} />
      </Text>
      <RefundFields form={form} payment={payment} canBeOwed={canBeOwed} isLocked={isLocked} />
      {amountCents > 0 && (
        <List aria-label="What will happen" size="sm" spacing={4} bg="gray.0" bdrs={6} p="sm" pl={28}>
          {describeRefund({ amountCents, treatment, payment, plan }, locale).map((effect) => (
            <List.Item key={effect}>{effect}</List.Item>
          ))}
        </List>
      )}
    </Form>
  );
}

function UnknownOutcome({ amount, onClose }: { amount: string; onClose: () => void }): ReactNode {
  return (
    <Stack>
      <div role="alert">
        <Notice tone="warning">
          The payment provider has not said whether this refund of {amount} went through. Do not refund it
          another way.
        </Notice>
      </div>
      <Text>
        Pledgeline keeps asking, and records the refund once it is confirmed. If there is still no answer in
        15 minutes, it appears under Needs attention.
      </Text>
      <Button ml="auto" autoFocus onClick={onClose}>
        Done
      </Button>
    </Stack>
  );
}
