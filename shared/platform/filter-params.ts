// A filter as it stands in a URL, for the screens and for downloads.
import type { z } from 'zod';

export type FilterValues = Partial<Record<string, string | number | boolean>>;

export function filterToParams(filter: FilterValues): URLSearchParams {
  return new URLSearchParams(
    Object.entries(filter).flatMap(([name, value]): [string, string][] =>
      value === undefined ? [] : [[name, String(value)]],
    ),
  );
}

/** Each parameter as the text, number or flag that the schema takes, and the names of those that it refuses. */
export function filterFromParams(
  schema: z.ZodType,
  params: URLSearchParams,
): { given: FilterValues; refused: string[] } {
  const readings = [...params]
    .filter(([, text]) => text !== '')
    .map(([name, text]) => {
      const value = [text, Number(text), text === 'true'].find(
        (each) => schema.safeParse({ [name]: each }).success,
      );
      return [name, value] as const;
    });
  return {
    given: Object.fromEntries(readings.filter(([, value]) => value !== undefined)),
    refused: readings.filter(([, value]) => value === undefined).map(([name]) => name),
  };
}
