import type { UseFormReturnType } from '@mantine/form';
import type { ComponentType, ReactNode } from 'react';
import type { ChangeType } from '../../../shared/schemas/plan-change.ts';
import type { Plan } from '../plan/plan.ts';
import { ForgiveFields, PaymentFields, ReversalFields } from './money-fields.tsx';
import {
  NextDateFields,
  PauseFields,
  PostponeFields,
  RespreadFields,
  SkipFields,
} from './schedule-fields.tsx';
import type { TypedChange } from './typed-change.ts';

type ChangeForm = UseFormReturnType<TypedChange>;

export interface FieldsProps {
  plan: Plan;
  form: ChangeForm;
  /** An input's props, with whatever the preview has found wrong with it. */
  field: (name: keyof TypedChange) => ReturnType<ChangeForm['getInputProps']>;
}

const FIELDS: Partial<Record<ChangeType, ComponentType<FieldsProps>>> = {
  pause: PauseFields,
  changeNextDate: NextDateFields,
  postpone: PostponeFields,
  skip: SkipFields,
  respread: RespreadFields,
  forgive: ForgiveFields,
  recordPayment: PaymentFields,
  reversePayment: ReversalFields,
};

export function ChangeFields(props: FieldsProps): ReactNode {
  const Fields = FIELDS[props.form.values.type];
  return Fields && <Fields {...props} />;
}
