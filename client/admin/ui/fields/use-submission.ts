import type { UseFormReturnType } from '@mantine/form';
import { type RefObject, useEffect, useState } from 'react';
import { failureOf } from '../../api/failure.ts';

interface Submission<Values> {
  /** Checks the form, then runs the action. Whatever goes wrong, what was typed stays. */
  submit: (action: (values: Values) => unknown) => Promise<void>;
  isBusy: boolean;
  /** The message is null when the fields themselves say what is wrong. */
  refusal: { message: string | null } | null;
}

function holds(values: unknown, [key, ...rest]: string[]): boolean {
  if (key === undefined) return true;
  if (typeof values !== 'object' || values === null || !(key in values)) return false;
  return holds(Reflect.get(values, key), rest);
}

/** Puts the server's messages beside their fields, and takes the focus to the first of them inside `area`. */
export function useSubmission<Values>(
  form: UseFormReturnType<Values>,
  area: RefObject<HTMLElement | null>,
): Submission<Values> {
  const [isBusy, setIsBusy] = useState(false);
  const [refusal, setRefusal] = useState<Submission<Values>['refusal']>(null);

  useEffect(() => {
    if (refusal) area.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  }, [refusal, area]);

  async function submit(action: (values: Values) => unknown): Promise<void> {
    if (isBusy) return;
    setIsBusy(true);
    setRefusal(null);
    try {
      // A schema answers with a promise, although the form's type does not say so.
      const { hasErrors } = await Promise.resolve(form.validate());
      if (hasErrors) setRefusal({ message: null });
      else await action(form.getValues());
    } catch (error) {
      const { message, fields } = failureOf(error);
      const isShownByField = Object.keys(fields).some((path) => holds(form.getValues(), path.split('.')));
      form.setErrors(fields);
      setRefusal({ message: isShownByField ? null : message });
    } finally {
      setIsBusy(false);
    }
  }
  return { submit, isBusy, refusal };
}
