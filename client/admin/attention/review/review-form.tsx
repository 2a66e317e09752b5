import { Button, Divider, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { REVIEW_REASONS } from '../../../../shared/payments/review.ts';
import type { ReviewRow } from '../../../../shared/payments/review-schemas.ts';
import { formatsOf } from '../../../../shared/platform/formats.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { Facts } from '../../ui/facts.tsx';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { Form } from '../../ui/fields/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify, notifyFailure, notifying } from '../../ui/notify.ts';
import { type Candidate, LineCandidates } from './line-candidates.tsx';
import { PersonField } from './person-field.tsx';
import { SourceTitle } from './source-title.tsx';

interface Props {
  item: ReviewRow;
  onClose: () => void;
}

export function ReviewForm({ item, onClose }: Props): ReactNode {
  const { id, currency } = item;
  const { money } = formatsOf(useSession().org.locale, currency);
  const form = useForm({
    initialValues: {
      personId: item.person?.id ?? '',
      planId: item.plan?.id ?? '',
      fundId: item.fundId ?? '',
      campaignId: item.campaignId ?? '',
      softCreditPersonId: item.softCredit?.id ?? '',
      receivedOn: item.receivedOn,
    },
    validate: { personId: (value) => (value ? null : 'Choose who gave this.') },
  });
  const { personId, planId, fundId, campaignId, softCreditPersonId, receivedOn } = form.values;
  const adjusted = {
    id,
    receivedOn,
    personId: personId || null,
    planId: planId || null,
    fundId: fundId || null,
    campaignId: campaignId || null,
    softCreditPersonId: softCreditPersonId || null,
  };
  const [picked, setPicked] = useState({ person: item.person, plan: item.plan, count: 0 });
  const isFromBank = item.source === 'bank_statement';
  const plans =
    trpc.people.get.useQuery({ id: personId }, { enabled: personId !== '' }).data?.plans ??
    (picked.plan && planId ? [picked.plan] : []);
  const adjust = trpc.review.adjust.useMutation();
  const post = trpc.review.post.useMutation();
  const unset = planId ? 'As on the plan' : 'None';

  function choose({ person, plan }: Candidate): void {
    setPicked({ person, plan, count: picked.count + 1 });
    form.setValues({ personId: person.id, planId: plan?.id ?? '' });
  }

  async function submit(): Promise<void> {
    await adjust.mutateAsync(adjusted);
    await post.mutateAsync({ id });
    notify(`${money(item.amountCents)} is posted.`);
    onClose();
  }

  return (
    <Stack>
      <Facts
        facts={[
          ['Amount', money(item.amountCents)],
          ['Name given', !isFromBank && item.payerName],
          [
            'Source',
            <>
              <SourceTitle source={item.source} /> · {item.batch}
            </>,
          ],
          ['Reference', !isFromBank && item.externalReference],
          ['Reason', REVIEW_REASONS[item.reason]],
        ]}
      />
      {isFromBank && <LineCandidates id={id} chosen={form.values} onChoose={choose} />}
      {item.lastError && <Notice tone="warning">{item.lastError}</Notice>}
      <Form form={form} onSubmit={submit} submitLabel={`Post ${money(item.amountCents)}`}>
        <PersonField
          key={picked.count}
          label="Person"
          initial={picked.person}
          error={form.errors.personId}
          onChange={(chosen) => form.setValues({ personId: chosen, planId: '' })}
        />
        <NativeSelect
          label="Plan"
          data={optionsOf('None: a gift by itself', plans)}
          {...form.getInputProps('planId')}
        />
        <FieldPair>
          <NativeSelect
            label="Fund"
            data={optionsOf(unset, trpc.funds.list.useQuery().data)}
            {...form.getInputProps('fundId')}
          />
          <NativeSelect
            label="Campaign"
            data={optionsOf(unset, trpc.campaigns.list.useQuery().data)}
            {...form.getInputProps('campaignId')}
          />
        </FieldPair>
        <PersonField
          label="Soft credit"
          initial={item.softCredit}
          error={form.errors.softCreditPersonId}
          onChange={(chosen) => form.setFieldValue('softCreditPersonId', chosen)}
        />
        <TextInput label="Date received" type="date" {...form.getInputProps('receivedOn')} />
        <Text c="dimmed">
          Posting records this money for good.{' '}
          {item.isHistory
            ? 'It is an earlier payment, so no receipt is sent.'
            : 'It is receipted like any other payment.'}
        </Text>
      </Form>
      <Divider />
      <Group gap="xs">
        <Button
          variant="default"
          size="xs"
          onClick={() => adjust.mutate(adjusted, closing('Saved. It is still waiting.', onClose))}
        >
          Save for later
        </Button>
        {item.status === 'waiting' && <OtherActions item={item} onClose={onClose} />}
      </Group>
    </Stack>
  );
}

function OtherActions({ item: { id }, onClose }: Props): ReactNode {
  const dismiss = trpc.review.dismiss.useMutation(
    closing('Dismissed. Nothing is posted or refunded.', onClose),
  );
  const retry = trpc.review.retry.useMutation({
    onError: notifyFailure,
    onSuccess: ({ isPosted }) => {
      notify(isPosted ? 'It matches now, and is posted.' : 'It still needs review.');
      onClose();
    },
  });
  return (
    <>
      <Button variant="default" size="xs" loading={retry.isPending} onClick={() => retry.mutate({ id })}>
        Retry matching
      </Button>
      <Button variant="default" size="xs" loading={dismiss.isPending} onClick={() => dismiss.mutate({ id })}>
        Dismiss
      </Button>
    </>
  );
}

function closing(message: string, onClose: () => void): ReturnType<typeof notifying> {
  return {
    onError: notifyFailure,
    onSuccess: () => {
      notify(message);
      onClose();
    },
  };
}

function optionsOf(
  none: string,
  rows: { id: string; name: string; archived?: boolean }[] = [],
): { value: string; label: string }[] {
  return [
    { value: '', label: none },
    ...rows.filter(({ archived }) => !archived).map(({ id, name }) => ({ value: id, label: name })),
  ];
}
