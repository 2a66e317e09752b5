import type { FormErrors } from '@mantine/form';
import type { ZodError } from 'zod';
import type { Problems } from '../../api/failure.ts';

/** The first message for each field. A question's options are all typed in one field, and so are a plan's percentages. */
export function problemsOf(error: ZodError | undefined): Problems {
  const problems: Problems = {};
  for (const { path, message } of error?.issues ?? []) {
    problems[path.join('.').replace(/\b(options|sharesBasisPoints)\.\d+$/, '$1')] ??= message;
  }
  return problems;
}

export function hasErrorUnder(errors: FormErrors, path: string): boolean {
  return Object.keys(errors).some((each) => each === path || each.startsWith(`${path}.`));
}

export function problemsUnder(path: string, problems: Problems): Problems {
  return Object.fromEntries(Object.entries(problems).map(([key, message]) => [`${path}.${key}`, message]));
}
