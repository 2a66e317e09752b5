import type { FormErrors } from '@mantine/form';
import type { ZodError } from 'zod';
import type { Problems } from '../api/failure.ts';

/** The first message for each field. A block's options are all typed in one field. */
export function problemsOf(error: ZodError | undefined): Problems {
  const problems: Problems = {};
  for (const { path, message } of error?.issues ?? []) {
    problems[path.join('.').replace(/\.options\.\d+$/, '.options')] ??= message;
  }
  return problems;
}

export function hasErrorUnder(errors: FormErrors, path: string): boolean {
  return Object.keys(errors).some((each) => each === path || each.startsWith(`${path}.`));
}
