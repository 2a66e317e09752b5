import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSession } from '../../api/session.ts';
import { ClassificationSelect } from '../../ui/classifications/classification-select.tsx';
import { AmountInput } from '../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../ui/fields/field-pair.tsx';
import { FrequencySelect } from '../../ui/fields/frequency-select.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { TemplateSelect } from './template-select.tsx';
import type { PlanForm } from './typed-plan.ts';

const PURPOSES = [
  { value: 'fee', label: 'Fee, such as tuition' },
  { value: 'gift', label: 'Gift, such as a pledge' },
];

const COLLECTION = {
  automatic: 'Charge their card or bank account automatically',
  manual: 'E-mail them a link to pay each installment',
};

export function PayerFields({
  form,
  isDonor,
}: {
  form: Pick<PlanForm, 'getInputProps'>;
  isDonor?: boolean;
}): ReactNode {
  return (
    <Section
      title={isDonor ? 'Donor' : 'Payer'}
      description={`If you already know this e-mail address, the ${isDonor ? 'gift' : 'plan'} joins that person’s record.`}
    >
      <TextInput label="Name" autoComplete="off" {...form.getInputProps('payer.name')} />
      <FieldPair>
        <TextInput label="E-mail" type="email" autoComplete="off" {...form.getInputProps('payer.email')} />
        <TextInput
          label="Phone (optional)"
          type="tel"
          autoComplete="off"
          {...form.getInputProps('payer.phone')}
        />
      </FieldPair>
    </Section>
  );
}

export function TermsFields({ form }: { form: PlanForm }): ReactNode {
  const { currency } = useSession().org;
  return (
    <Section title="Terms">
      <TemplateSelect onChoose={form.setValues} />
      <TextInput
        label="Plan name"
        description="The payer sees it in e-mails and on receipts."
        {...form.getInputProps('name')}
      />
      <FieldPair>
        <AmountInput label="Total" currency={currency} {...form.getInputProps('totalAmountCents')} />
        <AmountInput
          label="Down payment (optional)"
          currency={currency}
          {...form.getInputProps('downPaymentAmountCents')}
        />
        <TextInput
          label="Number of installments"
          inputMode="numeric"
          {...form.getInputProps('installmentCount')}
        />
        <FrequencySelect {...form.getInputProps('frequency')} />
        {form.values.frequency === 'every_n_days' && (
          <TextInput
            label="Days between payments"
            inputMode="numeric"
            {...form.getInputProps('intervalDays')}
          />
        )}
        <TextInput label="First due date" type="date" {...form.getInputProps('firstDueDate')} />
      </FieldPair>
      <RadioList label="Collection" options={COLLECTION} {...form.getInputProps('collection')} />
    </Section>
  );
}

export function FilingFields({ form }: { form: PlanForm }): ReactNode {
  return (
    <Section title="Bookkeeping">
      <FieldPair>
        <NativeSelect label="Gift or fee" data={PURPOSES} {...form.getInputProps('purpose')} />
        <ClassificationSelect kind="fund" {...form.getInputProps('fundId')} />
        <ClassificationSelect kind="category" {...form.getInputProps('categoryId')} />
        <ClassificationSelect kind="campaign" {...form.getInputProps('campaignId')} />
      </FieldPair>
    </Section>
  );
}
