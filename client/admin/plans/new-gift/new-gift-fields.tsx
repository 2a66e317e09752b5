import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GiftFrequency } from '../../../../shared/plans/frequency.ts';
import { useSession } from '../../api/session.ts';
import { useCan } from '../../api/use-can.ts';
import { ClassificationSelect } from '../../ui/classifications/classification-select.tsx';
import { AmountInput } from '../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { PersonPicker } from '../../ui/fields/person-picker.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import type { GiftForm } from './typed-gift.ts';

const PERIODS: { value: GiftFrequency; label: string }[] = [
  { value: 'weekly', label: 'Weeks' },
  { value: 'monthly', label: 'Months' },
  { value: 'quarterly', label: 'Quarters' },
  { value: 'yearly', label: 'Years' },
];

const COLLECTION = {
  automatic: 'Charge them automatically, once they authorize it',
  manual: 'Remind them, and e-mail them a link to pay',
};

export function GiftTermsFields({ form }: { form: GiftForm }): ReactNode {
  const { currency, today } = useSession().org;
  const isRecurring = form.values.kind === 'recurring';
  return (
    <Section title="Gift">
      <RadioList
        label="How often"
        options={{ recurring: 'Recurring', one_off: 'Once, on a date' }}
        {...form.getInputProps('kind')}
      />
      <FieldPair>
        <TextInput label="Gift name" placeholder="Such as Building fund" {...form.getInputProps('name')} />
        <AmountInput
          label={isRecurring ? 'Amount of each gift' : 'Amount'}
          currency={currency}
          {...form.getInputProps('amountCents')}
        />
        {isRecurring && (
          <>
            <TextInput label="Repeat every" inputMode="numeric" {...form.getInputProps('intervalCount')} />
            <NativeSelect label="Period" data={PERIODS} {...form.getInputProps('frequency')} />
          </>
        )}
        <TextInput
          label={isRecurring ? 'First gift' : 'Date'}
          type="date"
          min={today}
          {...form.getInputProps('startDate')}
        />
        {isRecurring && (
          <TextInput label="End date (optional)" type="date" min={today} {...form.getInputProps('endDate')} />
        )}
      </FieldPair>
      <RadioList label="Collection" options={COLLECTION} {...form.getInputProps('collection')} />
    </Section>
  );
}

export function GiftFilingFields({ form }: { form: GiftForm }): ReactNode {
  const can = useCan();
  return (
    <Section
      title="Bookkeeping"
      description="Each contribution starts with these, and can be reclassified later."
    >
      <FieldPair>
        <ClassificationSelect kind="fund" {...form.getInputProps('fundId')} />
        <ClassificationSelect kind="campaign" {...form.getInputProps('campaignId')} />
        <ClassificationSelect kind="category" {...form.getInputProps('categoryId')} />
      </FieldPair>
      {can('people.view') && (
        <PersonPicker
          label="Soft credit (optional)"
          description="Someone else to recognize for this gift, such as a spouse. Receipts stay the donor’s."
          error={form.errors.softCreditPersonId}
          onChange={(id) => form.setFieldValue('softCreditPersonId', id)}
        />
      )}
    </Section>
  );
}
