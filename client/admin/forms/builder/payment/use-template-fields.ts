import type { UseFormReturnType } from '@mantine/form';
import { hasErrorUnder } from '../problems.ts';
import { type TypedForm, useTypedForm } from '../typed-form.ts';
import { isInUse } from './settings-in-use.ts';
import type { Setting, TypedPaymentBlock, TypedTemplate } from './typed-template.ts';

export interface TemplateProps {
  block: TypedPaymentBlock;
  template: TypedTemplate;
  /** Where the template stands in the form, such as `blocks.2.templates.0`. */
  path: string;
}

interface TemplateFieldAccess {
  field: (setting: Setting) => ReturnType<UseFormReturnType<TypedForm>['getInputProps']>;
  pathOf: (setting: Setting) => string;
  shows: (setting: Setting) => boolean;
  hasError: (setting: Setting) => boolean;
  change: (changes: Partial<TypedTemplate>) => void;
}

export function useTemplateFields({ block, template, path }: TemplateProps): TemplateFieldAccess {
  const form = useTypedForm();
  const pathOf = (setting: Setting): string => `${path}.${setting}`;
  return {
    pathOf,
    field: (setting) => form.getInputProps(pathOf(setting)),
    shows: (setting) => isInUse(setting, template, block),
    hasError: (setting) => hasErrorUnder(form.errors, pathOf(setting)),
    change: (changes) => form.setFieldValue(path, { ...template, ...changes }),
  };
}
