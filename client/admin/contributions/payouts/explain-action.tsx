import { Modal, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import {
  MOST_NOTE_CHARACTERS,
  type PayoutLineRow,
  type PayoutRow,
} from '../../../../shared/payments/payout-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useProvider } from '../../api/use-provider.ts';
import { ClassificationSelect } from '../../ui/classifications/classification-select.tsx';
import { Facts } from '../../ui/facts.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { Money } from '../../ui/money.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';
import { LINE_KINDS } from './payout-wording.ts';

interface ExplainProps {
  line: PayoutLineRow;
  payout: PayoutRow;
}

export function ExplainAction(props: ExplainProps): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  return (
    <>
      <RowButton label={props.line.isOpen ? 'Explain' : 'Edit'} onClick={open} />
      <Modal opened={isOpen} onClose={close} title="Explain this line">
        <ExplainForm {...props} onClose={close} />
      </Modal>
    </>
  );
}

function ExplainForm({ line, payout, onClose }: ExplainProps & { onClose: () => void }): ReactNode {
  const { title } = useProvider()(payout.provider);
  const explain = trpc.payouts.explainLine.useMutation();
  const form = useForm({ initialValues: { fundId: line.chosenFundId ?? '', note: line.note ?? '' } });
  const save = ({ fundId, note }: typeof form.values): Promise<void> =>
    explain.mutateAsync({ id: line.id, fundId: fundId || null, note }).then(onClose);
  return (
    <Form form={form} submitLabel="Save" onSubmit={save} onCancel={onClose}>
      <Facts
        facts={[
          [LINE_KINDS[line.kind], <Money cents={line.amountCents} currency={payout.currency} />],
          [`Find it in ${title} as`, line.gatewayId ?? payout.gatewayPayoutId],
        ]}
      />
      <ClassificationSelect kind="fund" {...form.getInputProps('fundId')} />
      <Textarea
        label="Note"
        description="What it was for. Leave out people’s names."
        maxLength={MOST_NOTE_CHARACTERS}
        {...form.getInputProps('note')}
      />
      <Text c="dimmed">
        The line counts toward this fund in payouts. No contribution is recorded, and no receipt is sent.
      </Text>
    </Form>
  );
}
