import { NativeSelect, Radio, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { type RetryPolicy, retryPolicy } from '../../../../shared/orgs/settings-schemas.ts';
import { LONGEST_PAYDAY_WAIT_DAYS, PAYDAYS } from '../../../../shared/payments/paydays.ts';
import { retryDaysOf } from '../../../../shared/payments/retry-days.ts';
import { trpc } from '../../api/trpc.ts';
import { Form } from '../../ui/fields/form.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { UnsavedGuard } from '../../ui/fields/unsaved-guard.tsx';
import { Notice } from '../../ui/notice.tsx';
import { notify } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';

export function RetrySection(): ReactNode {
  return (
    <Section title="Retries" description="What happens when an automatic payment is declined.">
      <QueryState query={trpc.settings.retryPolicy.useQuery()}>
        {(policy) => <RetryForm policy={policy} />}
      </QueryState>
    </Section>
  );
}

function readDays(typed: string): ReturnType<typeof retryPolicy.shape.retryDays.safeParse> {
  return retryPolicy.shape.retryDays.safeParse(
    typed
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number),
  );
}

function describeRetries(days: number[]): string {
  const list = new Intl.ListFormat('en-GB').format(days.map(String));
  return `A declined payment is tried again ${list} ${list === '1' ? 'day' : 'days'} after it first failed.`;
}

function RetryForm({ policy }: { policy: RetryPolicy }): ReactNode {
  const setPolicy = trpc.settings.setRetryPolicy.useMutation();
  const form = useForm({
    initialValues: { ...policy, retryDays: policy.retryDays.join(', ') },
    validate: { retryDays: (typed) => readDays(typed).error?.issues[0]?.message },
  });
  const retryDays = readDays(form.values.retryDays).data;
  const { retryBackoff } = form.values;
  const isList = retryBackoff === 'list';

  async function save(values: typeof form.values): Promise<void> {
    await setPolicy.mutateAsync(retryPolicy.parse({ ...values, retryDays }));
    form.resetDirty(values);
    notify('Retry policy saved. It applies from the next decline.');
  }
  return (
    <>
      <Form form={form} onSubmit={save} submitLabel="Save retry policy">
        <RadioList
          label="When to try again"
          options={{ list: 'On the days that I list', exponential: 'After a wait that doubles each time' }}
          {...form.getInputProps('retryBackoff')}
          onChange={(value) =>
            form.setValues(
              value === 'list'
                ? { retryBackoff: 'list', retryDays: policy.retryDays.join(', ') }
                : { retryBackoff: 'exponential', retryDays: String(retryDays?.[0] ?? 1) },
            )
          }
        />
        <TextInput
          label={isList ? 'Days on which to try again' : 'Days before the first retry'}
          description={
            isList
              ? 'Counted from the first decline, such as 1, 3, 7.'
              : 'Later waits stop growing at 30 days.'
          }
          styles={{ wrapper: { maxWidth: 240 } }}
          {...form.getInputProps('retryDays')}
        />
        {retryDays && (
          <Notice tone="info">
            {describeRetries(retryDaysOf({ retryDays, retryBackoff }))} Each form sets how many retries its
            plans get{isList && ', and any beyond these come a week apart'}. A card reported lost or stolen is
            never tried again.
          </Notice>
        )}
        <NativeSelect
          label="Usual payday"
          description={`After a decline for insufficient funds, the retry waits until the day after it. It never waits past the plan’s next payment, or more than ${LONGEST_PAYDAY_WAIT_DAYS} days. The payer is e-mailed the date.`}
          data={Object.entries(PAYDAYS).map(([value, label]) => ({ value, label }))}
          styles={{ wrapper: { maxWidth: 340 } }}
          {...form.getInputProps('retryPayday')}
        />
        <Radio.Group label="When the last try fails" {...form.getInputProps('retryEndStatus')}>
          <Stack gap="xs" mt={4}>
            <Radio
              value="failed"
              label="Mark the plan as failed"
              description="It starts again by itself when the payer pays or gives a new payment method."
            />
            <Radio
              value="paused"
              label="Pause the plan"
              description="Nothing more is charged until it is resumed."
            />
          </Stack>
        </Radio.Group>
      </Form>
      <UnsavedGuard isDirty={form.isDirty()} />
    </>
  );
}
