import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { MOST_POSTPONED_PERIODS } from '../../../shared/payments/plan-change-schemas.ts';
import { spanOf } from '../../../shared/plans/frequency.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { owedOn, waitingInstallments } from '../api/plan.ts';
import { useSession } from '../api/session.ts';
import { useCan } from '../api/use-can.ts';
import { countOf } from '../ui/count-of.ts';
import { FrequencySelect } from '../ui/fields/frequency-select.tsx';
import { RadioList } from '../ui/fields/radio-list.tsx';
import type { FieldsProps } from './fields-props.ts';

export function PauseFields({ form, field }: FieldsProps): ReactNode {
  return (
    <>
      <RadioList
        label="How long"
        options={{ open: 'Until someone resumes it', dated: 'Until a date' }}
        {...field('length')}
      />
      {form.values.length === 'dated' && <TextInput label="Resume on" type="date" {...field('until')} />}
    </>
  );
}

export function NextDateFields({ form, field }: FieldsProps): ReactNode {
  return (
    <>
      <TextInput label="New date" type="date" {...field('date')} />
      <Checkbox
        label="Move the later payments too"
        {...form.getInputProps('moveRest', { type: 'checkbox' })}
      />
    </>
  );
}

export function PostponeFields({ plan, field }: FieldsProps): ReactNode {
  const { locale } = useSession().org;

  const options = Array.from({ length: MOST_POSTPONED_PERIODS }, (_, index) => ({
    value: String(index + 1),
    label: countOf(...spanOf(plan, index + 1), locale),
  }));
  return <NativeSelect label="Postpone by" data={options} {...field('periods')} />;
}

export function SkipFields({ plan, field }: FieldsProps): ReactNode {
  const can = useCan();
  const isGift = plan.kind === 'recurring';
  const { money, date } = formatsOf(useSession().org.locale, plan.currency);
  const options = waitingInstallments(plan).map((each) => ({
    value: each.id,
    label: `${date(each.dueDate)} · ${money(owedOn(each))}`,
  }));
  return (
    <>
      <NativeSelect label={isGift ? 'Gift' : 'Installment'} data={options} {...field('installmentId')} />
      {!isGift && can('payments.forgive') && (
        <RadioList
          label="What becomes of it"
          options={{ move_to_end: 'It moves to the end of the plan', forgive: 'It is forgiven' }}
          {...field('how')}
        />
      )}
    </>
  );
}

export function RespreadFields({ form, field }: FieldsProps): ReactNode {
  return (
    <>
      <TextInput label="Number of installments" inputMode="numeric" {...field('installmentCount')} />
      <FrequencySelect {...field('frequency')} />
      {form.values.frequency === 'every_n_days' && (
        <TextInput label="Days between payments" inputMode="numeric" {...field('intervalDays')} />
      )}
      <TextInput label="First due date" type="date" {...field('firstDueDate')} />
    </>
  );
}
