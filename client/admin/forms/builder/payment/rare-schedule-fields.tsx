import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { TemplateSettings } from '../../../../../shared/forms/template-schemas.ts';
import { startChoiceOf } from '../../../../../shared/plans/plan-dates.ts';
import { useSession } from '../../../api/session.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { Toggle } from '../toggle.tsx';
import { LabeledSelect } from './labeled-select.tsx';
import { readTemplate } from './read-template.ts';
import { SettingsFold } from './settings-fold.tsx';
import type { Setting } from './typed-template.ts';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const FOLDED: Setting[] = [
  'split',
  'installmentAmountCents',
  'sharesBasisPoints',
  'firstInstallmentAmountCents',
  'startChoice',
  'lateJoin',
  'chargeDaysBefore',
  'isDynamicShrink',
];

const SPLITS: Record<TemplateSettings['split'], string> = {
  even: 'Evenly',
  fixed_amount: 'By a fixed amount',
  percentages: 'By percentages',
};
const START_CHOICES: Record<TemplateSettings['startChoice'], string> = {
  none: 'No choice',
  now_or_in_one_month: 'Now or in one month',
  day_of_month: 'The day of the month',
};
const LATE_JOINS: Record<TemplateSettings['lateJoin'], string> = {
  collect_today: 'Collect them at checkout',
  spread: 'Spread them over the rest',
};

export function RareScheduleFields(props: TemplateProps): ReactNode {
  const { org } = useSession();
  const { field, pathOf, shows, change } = useTemplateFields(props);
  const { template, block } = props;
  const { terms } = readTemplate(template, block, org);
  const isChoiceIdle = terms && startChoiceOf(terms, org.today) !== terms.startChoice;

  // A count left over from an even split would cut a fixed amount short.
  const chooseSplit = (split: string): void =>
    change({ split, ...(split === 'fixed_amount' && { installmentCount: '' }) });
  return (
    <SettingsFold {...props} label="More schedule options" settings={FOLDED}>
      <LabeledSelect
        label="Split the balance"
        labels={SPLITS}
        {...field('split')}
        onChange={({ target }) => chooseSplit(target.value)}
      />
      {shows('installmentAmountCents') && (
        <AmountInput
          label="Amount of each installment"
          description="There are as many as the balance needs."
          currency={org.currency}
          {...field('installmentAmountCents')}
        />
      )}
      {shows('sharesBasisPoints') && (
        <TextInput
          label="Percentages"
          description="One for each installment, such as 50/25/25. They divide what is left after any down payment."
          {...field('sharesBasisPoints')}
        />
      )}
      {shows('firstInstallmentAmountCents') && (
        <AmountInput
          label="First installment amount (optional)"
          description="If it differs from the others."
          currency={org.currency}
          {...field('firstInstallmentAmountCents')}
        />
      )}
      {shows('startChoice') && (
        <LabeledSelect
          label="Payer’s choice of start"
          description={
            isChoiceIdle && 'Payers are not asked: the first installment is a month or more away already.'
          }
          labels={START_CHOICES}
          {...field('startChoice')}
        />
      )}
      {shows('lateJoin') && (
        <LabeledSelect
          label="Installments that a late joiner missed"
          labels={LATE_JOINS}
          {...field('lateJoin')}
        />
      )}
      {shows('chargeDaysBefore') && (
        <TextInput
          label="Days to charge before the due date"
          description="Enter 0 to charge on the day."
          inputMode="numeric"
          {...field('chargeDaysBefore')}
        />
      )}
      <Toggle
        path={pathOf('isDynamicShrink')}
        label="Spread a changed total over the unpaid installments"
        description="When this is off, a change that staff make to the total falls on the end of the plan."
      />
    </SettingsFold>
  );
}
