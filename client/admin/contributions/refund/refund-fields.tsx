import { Stack, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../../shared/plans/contribution-schemas.ts';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { AmountInput } from '../../ui/fields/amount-input.tsx';
import { RadioList } from '../../ui/fields/radio-list.tsx';
import { Money } from '../../ui/money.tsx';
import type { TypedRefund } from './typed-refund.ts';

interface RefundFieldsProps {
  form: UseFormReturnType<TypedRefund>;
  payment: ContributionRow;
  canBeOwed: boolean;
  isLocked: boolean;
}

export function RefundFields({ form, payment, canBeOwed, isLocked }: RefundFieldsProps): ReactNode {
  const { refundableCents, currency } = payment;
  const whole = (
    <>
      {refundableCents === payment.amountCents ? 'The whole payment' : 'All that is left'},{' '}
      <Money cents={refundableCents} currency={currency} />
    </>
  );
  return (
    <Stack renderRoot={(root) => <fieldset {...root} disabled={isLocked} />} bd={0} m={0} p={0} miw={0}>
      <RadioList label="How much" options={{ whole, part: 'Part of it' }} {...form.getInputProps('extent')} />
      {form.values.extent === 'part' && (
        <AmountInput label="Amount" currency={currency} {...form.getInputProps('amountCents')} />
      )}
      {canBeOwed && (
        <RadioList
          label="On the plan"
          options={{ forgiven: 'Forgive this amount', owed: 'The payer owes it again' }}
          {...form.getInputProps('treatment')}
        />
      )}
      <TextInput
        label="Reason (optional)"
        description="For your records. The payer does not see it."
        maxLength={LIMITS.shortText}
        {...form.getInputProps('reason')}
      />
    </Stack>
  );
}
