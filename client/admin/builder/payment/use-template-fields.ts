import type { UseFormReturnType } from '@mantine/form';
import { type TypedForm, useTypedForm } from '../typed-form.ts';
import { isInUse, type Setting, type TypedTemplate } from './typed-template.ts';

export interface TemplateProps {
  template: TypedTemplate;
  /** Where the template stands in the form, such as `blocks.2.templates.0`. */
  path: string;
}

interface TemplateFieldAccess {
  field: (setting: Setting) => ReturnType<UseFormReturnType<TypedForm>['getInputProps']>;
  pathOf: (setting: Setting) => string;
  shows: (setting: Setting) => boolean;
  hasError: (setting: Setting) => boolean;
}

export function useTemplateFields({ template, path }: TemplateProps): TemplateFieldAccess {
  const form = useTypedForm();
  const pathOf = (setting: Setting): string => `${path}.${setting}`;
  return {
    pathOf,
    field: (setting) => form.getInputProps(pathOf(setting)),
    shows: (setting) => isInUse(setting, template),
    hasError: (setting) => pathOf(setting) in form.errors,
  };
}
