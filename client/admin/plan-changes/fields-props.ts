import type { UseFormReturnType } from '@mantine/form';
import type { Plan } from '../api/plan.ts';
import type { TypedChange } from './typed-change.ts';

type ChangeForm = UseFormReturnType<TypedChange>;

export interface FieldsProps {
  plan: Plan;
  form: ChangeForm;
  /** An input's props, with whatever the preview has found wrong with it. */
  field: (name: keyof TypedChange) => ReturnType<ChangeForm['getInputProps']>;
}
