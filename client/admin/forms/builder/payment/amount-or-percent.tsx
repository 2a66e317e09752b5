import type { ReactNode } from 'react';
import { useSession } from '../../../api/session.ts';
import { AmountInput } from '../../../ui/fields/amount-input.tsx';
import { FieldPair } from '../../../ui/fields/field-pair.tsx';
import { useTypedForm } from '../typed-form.ts';
import { LabeledSelect } from './labeled-select.tsx';
import { PercentInput } from './percent-input.tsx';
import { type TemplateProps, useTemplateFields } from './use-template-fields.ts';

const UNITS = { amount: 'An amount', percent: 'A percentage' };

interface AmountOrPercentProps extends TemplateProps {
  of: 'downPayment' | 'discount';
  label: string;
  description: string;
}

export function AmountOrPercent({ of, label, description, ...props }: AmountOrPercentProps): ReactNode {
  const { currency } = useSession().org;
  const form = useTypedForm();
  const { field } = useTemplateFields(props);
  return (
    <FieldPair>
      {props.template[`${of}Unit`] === 'amount' ? (
        <AmountInput
          label={`${label} amount`}
          description={description}
          currency={currency}
          {...field(`${of}AmountCents`)}
        />
      ) : (
        <PercentInput
          label={`${label} percentage`}
          description={description}
          {...field(`${of}BasisPoints`)}
        />
      )}
      <LabeledSelect
        label={`${label} as`}
        labels={UNITS}
        {...form.getInputProps(`${props.path}.${of}Unit`)}
      />
    </FieldPair>
  );
}
