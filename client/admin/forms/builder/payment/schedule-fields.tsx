import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { FrequencySelect } from '../../../ui/fields/frequency-select.tsx';
import { Toggle } from '../toggle.tsx';
import { AmountOrPercent } from './amount-or-percent.tsx';
import { FixedDates } from './fixed-dates.tsx';
import { LabeledSelect } from './labeled-select.tsx';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const START_LABELS: Record<TemplateSettings['startTiming'], string> = {
  immediate: 'Immediately after submission',
  specific_date: 'On a specific date',
  first_of_next_month: 'On the first day of next month',
};

export function ScheduleFields(props: TemplateProps): ReactNode {
  const { field, pathOf, shows } = useTemplateFields(props);
  const { startTiming, downPaymentRequired, split, lateJoin, installmentCount, endDate } = props.template;
  const immediateStart = downPaymentRequired
    ? 'The down payment is due at checkout, and the first installment one period later.'
    : 'The first installment is due at checkout.';
  const lateJoiner =
    lateJoin === 'spread'
      ? 'Someone who joins late has the missed installments spread over the rest.'
      : 'Someone who joins late pays the missed installments at checkout.';
  const count =
    split === 'fixed_amount'
      ? { label: 'Most installments (optional)', description: 'The last one takes whatever is left.' }
      : {
          label: 'Number of installments',
          description:
            endDate &&
            (installmentCount ? 'Fewer, if the end date comes first.' : 'As many as fit by the end date.'),
        };
  return (
    <>
      <Toggle path={pathOf('downPaymentRequired')} label="Require a down payment" />
      {downPaymentRequired && (
        <AmountOrPercent
          {...props}
          of="downPayment"
          label="Down payment"
          description="Paid at checkout, toward the total."
        />
      )}
      <FieldPair>
        <FrequencySelect withFixedDates {...field('frequency')} />
        {shows('intervalDays') && (
          <TextInput label="Days between payments" inputMode="numeric" {...field('intervalDays')} />
        )}
        {shows('installmentCount') && (
          <TextInput {...count} inputMode="numeric" {...field('installmentCount')} />
        )}
        {shows('endDate') && <TextInput label="End date (optional)" type="date" {...field('endDate')} />}
      </FieldPair>
      {shows('fixedDates') && <FixedDates {...props} description={lateJoiner} />}
      {shows('startTiming') && (
        <LabeledSelect
          label="Installments start"
          description={startTiming === 'immediate' && immediateStart}
          labels={START_LABELS}
          {...field('startTiming')}
        />
      )}
      {shows('startDate') && (
        <TextInput
          label="Date of the first installment"
          description={lateJoiner}
          type="date"
          {...field('startDate')}
        />
      )}
    </>
  );
}
