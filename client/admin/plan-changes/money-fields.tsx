import { NativeSelect, type NativeSelectProps, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { offlineMethodName } from '../../../shared/gateways/describe-method.ts';
import { offlineMethod } from '../../../shared/plans/contribution-schemas.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { useSession } from '../api/session.ts';
import { Day } from '../ui/dates.tsx';
import { AmountInput } from '../ui/fields/amount-input.tsx';
import { RadioList } from '../ui/fields/radio-list.tsx';
import { Money } from '../ui/money.tsx';
import type { FieldsProps } from './fields-props.ts';

function MethodSelect(props: NativeSelectProps): ReactNode {
  const { locale } = useSession().org;
  const methods = offlineMethod.options.map((value) => ({ value, label: offlineMethodName(value, locale) }));
  return <NativeSelect label="Paid by" data={methods} {...props} />;
}

export function ForgiveFields({ plan, field }: FieldsProps): ReactNode {
  return (
    <>
      <AmountInput label="Amount" currency={plan.currency} data-autofocus {...field('amountCents')} />
      <RadioList
        label="Record it as"
        options={{ scholarship: 'A scholarship', write_off: 'A write-off' }}
        {...field('kind')}
      />
      <RadioList
        label="The payer makes"
        options={{ end: 'Fewer payments', all: 'Smaller payments' }}
        {...field('takeFrom')}
      />
    </>
  );
}

export function TotalFields({ plan, field }: FieldsProps): ReactNode {
  const { money } = formatsOf(useSession().org.locale, plan.currency);
  const effect = plan.isDynamicShrink
    ? 'is shared among the unpaid installments'
    : 'is made at the end of the plan';
  return (
    <AmountInput
      label="New total"
      description={`It is ${money(plan.orderTotalCents)} now. The change ${effect}.`}
      currency={plan.currency}
      data-autofocus
      {...field('totalAmountCents')}
    />
  );
}

export function PaymentFields({ plan, field }: FieldsProps): ReactNode {
  return (
    <>
      <AmountInput
        label="Amount"
        description={
          plan.kind === 'recurring'
            ? 'It covers the oldest gift first. More than is due makes that gift larger.'
            : 'It covers the oldest installments first.'
        }
        currency={plan.currency}
        data-autofocus
        {...field('amountCents')}
      />
      <MethodSelect {...field('method')} />
      <TextInput label="Date received" type="date" {...field('receivedOn')} />
    </>
  );
}

export function ReversalFields({ plan, form }: FieldsProps): ReactNode {
  const payment = plan.contributions.find(({ id }) => id === form.values.contributionId);
  if (!payment) return null;
  return (
    <div>
      <Text fw={600}>
        <Money cents={payment.amountCents} currency={payment.currency} /> · {payment.methodDescription} ·{' '}
        <Day date={payment.receivedOn} />
      </Text>
      <Text c="dimmed">
        Reverse a payment that was entered by mistake. If you are handing money back, refund it instead.
      </Text>
    </div>
  );
}
