import { Button, Modal, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { describeRhythm } from '../../../../shared/plans/frequency.ts';
import type { GiftApproval, SuggestionRow } from '../../../../shared/reports/suggestion-schemas.ts';
import { Refusal } from '../../api/failure.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { AmountInput, amountText, readAmount } from '../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';

interface Props {
  personId: string;
  donor: string;
  gift: NonNullable<SuggestionRow['gift']>;
}

const COLLECTION = {
  manual: 'They pay each gift themselves',
  automatic: 'Invite them to have it charged automatically',
};

const EFFECTS = {
  manual:
    'is e-mailed the schedule now, and a link to pay whenever a gift is due. Nothing is ever charged automatically. Gifts made on a form do not count toward it.',
  automatic:
    'is e-mailed an invitation now. Nothing is charged until they authorize the gift and add a payment method.',
};

export function ApproveGift(props: Props): ReactNode {
  const [isOpen, { open, close }] = useDisclosure();
  return (
    <>
      <Button size="xs" onClick={open}>
        Approve as an agreement
      </Button>
      <Modal opened={isOpen} onClose={close} title="Approve a recurring gift">
        <ApprovalForm {...props} onCancel={close} />
      </Modal>
    </>
  );
}

function ApprovalForm({ personId, donor, gift, onCancel }: Props & { onCancel: () => void }): ReactNode {
  const { currency, today } = useSession().org;
  const navigate = useNavigate();
  const approve = trpc.suggestions.approveGift.useMutation();
  const form = useForm<
    Record<'name' | 'amountCents' | 'startDate', string> & Pick<GiftApproval, 'collection'>
  >({
    initialValues: {
      name: 'Regular gift',
      amountCents: amountText(gift.amountCents, currency),
      startDate: gift.startDate,
      collection: 'manual',
    },
  });

  async function submit(typed: typeof form.values): Promise<void> {
    const amount = readAmount(typed.amountCents, currency);
    if ('error' in amount) throw new Refusal('Check the marked fields.', { amountCents: amount.error });
    const { id } = await approve.mutateAsync({ ...typed, personId, amountCents: amount.amountCents });
    notify(`The gift is created, and its e-mail is on its way to ${donor}.`);
    await navigate(PATHS.plan(id));
  }
  return (
    <Form form={form} onSubmit={submit} onCancel={onCancel} submitLabel="Create and e-mail the gift">
      <TextInput label="Gift name" {...form.getInputProps('name')} />
      <FieldPair>
        <AmountInput
          label={`Amount ${describeRhythm(gift)}`}
          currency={currency}
          {...form.getInputProps('amountCents')}
        />
        <TextInput label="Next gift" type="date" min={today} {...form.getInputProps('startDate')} />
      </FieldPair>
      <RadioList label="Collection" options={COLLECTION} {...form.getInputProps('collection')} />
      <Notice tone="info">
        {donor} {EFFECTS[form.values.collection]}
      </Notice>
    </Form>
  );
}
