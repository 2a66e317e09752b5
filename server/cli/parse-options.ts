import type { z } from 'zod';
import { AppError } from '../platform/errors.ts';

/** Reports each problem under the flag or variable that the operator typed. */
export function parseOptions<Output>(
  schema: z.ZodType<Output>,
  values: object,
  names: Record<string, string>,
): Output {
  const parsed = schema.safeParse(values);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(
    ({ path, message }) => `${names[path.join('.')] ?? path.join('.')}: ${message}`,
  );
  throw new AppError('invalid', problems.join('\n'));
}
