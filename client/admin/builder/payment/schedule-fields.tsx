import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { TemplateSettings } from '../../../../shared/schemas/template.ts';
import { useSession } from '../../api/session.ts';
import { AmountInput } from '../../ui/amount-input.tsx';
import { FieldPair } from '../../ui/field-pair.tsx';
import { FrequencySelect } from '../../ui/frequency-select.tsx';
import { Toggle } from '../toggle.tsx';
import { ScheduleSummary } from './schedule-summary.tsx';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const START_LABELS: Record<TemplateSettings['startTiming'], string> = {
  immediate: 'Immediately after submission',
  specific_date: 'On a specific date',
  first_of_next_month: 'On the first day of next month',
};

function optionsOf(labels: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function ScheduleFields(props: TemplateProps): ReactNode {
  const { currency } = useSession().org;
  const { field, pathOf, shows } = useTemplateFields(props);
  const { startTiming, downPaymentRequired } = props.template;
  const immediateStart = downPaymentRequired
    ? 'The down payment is due at checkout, and the first installment one period later.'
    : 'The first installment is due at checkout.';
  return (
    <>
      <Toggle path={pathOf('downPaymentRequired')} label="Require a down payment" />
      {shows('downPaymentAmountCents') && (
        <AmountInput
          label="Down payment amount"
          description="Paid at checkout. It counts toward the total."
          currency={currency}
          {...field('downPaymentAmountCents')}
        />
      )}
      <FieldPair>
        <TextInput label="Number of installments" inputMode="numeric" {...field('installmentCount')} />
        <FrequencySelect {...field('frequency')} />
      </FieldPair>
      <NativeSelect
        label="Installments start"
        description={startTiming === 'immediate' && immediateStart}
        data={optionsOf(START_LABELS)}
        {...field('startTiming')}
      />
      {shows('startDate') && (
        <TextInput
          label="Date of the first installment"
          description="Someone who joins after this date pays the missed installments at checkout."
          type="date"
          {...field('startDate')}
        />
      )}
      <ScheduleSummary template={props.template} />
    </>
  );
}
