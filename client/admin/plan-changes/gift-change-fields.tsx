import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { describeRhythm } from '../../../shared/plans/frequency.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { useSession } from '../api/session.ts';
import { AmountInput } from '../ui/fields/amount-input.tsx';
import { RadioList } from '../ui/fields/radio-list.tsx';
import type { FieldsProps } from './fields-props.ts';

export function GiftAmountFields({ plan, field }: FieldsProps): ReactNode {
  const { money } = formatsOf(useSession().org.locale, plan.currency);
  const rhythm = plan.kind === 'recurring' ? ` ${describeRhythm(plan)}` : '';
  return (
    <AmountInput
      label="New amount"
      description={`It is ${money(plan.installmentAmountCents)}${rhythm} now.`}
      currency={plan.currency}
      data-autofocus
      {...field('amountCents')}
    />
  );
}

/** Only a recurring gift can carry on until a date. */
export function CancelFields({ plan, form, field }: FieldsProps): ReactNode {
  if (plan.kind !== 'recurring') return null;
  return (
    <>
      <RadioList label="When" options={{ now: 'Now', dated: 'From a date' }} {...field('ending')} />
      {form.values.ending === 'dated' && <TextInput label="Cancel from" type="date" {...field('on')} />}
    </>
  );
}
