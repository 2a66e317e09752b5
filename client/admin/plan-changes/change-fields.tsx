import type { ComponentType, ReactNode } from 'react';
import type { ChangeType } from '../../../shared/payments/plan-change-schemas.ts';
import type { FieldsProps } from './fields-props.ts';
import { CancelFields, GiftAmountFields } from './gift-change-fields.tsx';
import { ForgiveFields, PaymentFields, ReversalFields, TotalFields } from './money-fields.tsx';
import {
  NextDateFields,
  PauseFields,
  PostponeFields,
  RespreadFields,
  SkipFields,
} from './schedule-fields.tsx';

const FIELDS: Partial<Record<ChangeType, ComponentType<FieldsProps>>> = {
  pause: PauseFields,
  changeNextDate: NextDateFields,
  postpone: PostponeFields,
  skip: SkipFields,
  respread: RespreadFields,
  forgive: ForgiveFields,
  changeAmount: GiftAmountFields,
  cancel: CancelFields,
  changeTotal: TotalFields,
  recordPayment: PaymentFields,
  reversePayment: ReversalFields,
};

export function ChangeFields(props: FieldsProps): ReactNode {
  const Fields = FIELDS[props.form.values.type];
  return Fields && <Fields {...props} />;
}
